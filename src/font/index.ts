export { type CacheStatistics, cache, type Versions, versions } from './engine';
export { type Axis, Face, type FaceListing, type FaceOptions, type NamedInstance } from './face';
export type {
  GlyphChoice,
  GlyphMetrics,
  GlyphMetricsOptions,
  OutlineOptions,
  RasterGlyph,
  RasterizeOptions,
} from './glyph';
export type { FontMetrics } from './metrics';
export type { FontOptions, FontSize, Hinting, Subpixel, Weight } from './options';
export { Path, type PathCommand } from './path';
