export type { Plane, PlaneData } from '../core/plane';
export {
  convertColorSpace,
  type DesaturateOptions,
  desaturate,
  type PaintPlanesOptions,
  paintPlanes,
  type RedistributeOptions,
  redistributeEnergy,
} from './kernels';
export { type ConversionMatrix, type ConversionMatrixOptions, conversionMatrix } from './matrix';
export type { PanelCell, PanelOptions, PanelPreset } from './panels';
export { reorderRasters, type SplitRaster, type SplitRasterOptions, splitRaster } from './rasters';
export { RenderContext, type RenderContextOptions } from './render-context';
