export type { Span, Text, TextOptions } from './input';
export { type Affinity, type Caret, Layout } from './layout';
export type { Line, PlacedGlyph, ShapedGlyph } from './lines';
export type { BoundingBox, Measurement, Prefix } from './measure';
export type { LayoutOptions, ShapeOptions } from './options';
