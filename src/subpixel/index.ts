export type { Extent, Plane, PlaneData } from '../core/plane';
export {
  convertColorSpace,
  type DesaturateOptions,
  desaturate,
  type PaintOptions,
  paintPlanes,
  type RedistributeOptions,
  redistributeEnergy,
} from './kernels';
export { type Conversion, type ConversionOptions, conversionMatrix } from './matrix';
export type { PanelCell, PanelOptions, PanelPreset } from './panels';
export { reorderRasters, type SplitOptions, type SplitRaster, splitRaster } from './rasters';
export { RenderContext, type RenderContextOptions } from './render-context';
