export { type CacheStatistics, cache } from './cache';
export { type Axis, Face, type FaceListing, type FaceOptions, type NamedInstance } from './face';
export type { GlyphMetrics, GlyphMetricsOptions, OutlineOptions } from './glyph';
export type { GlyphChoice } from './glyph-choice';
export type { FontMetrics } from './metrics';
export type { FontOptions, FontSize, Hinting, Subpixel, Weight } from './options';
export { Path, type PathCommand } from './path';
export type { RasterGlyph, RasterizeOptions } from './rasterize';
export { type Versions, versions } from './versions';
