export type { Anchor } from './anchor';
export type { Gradient, ImageOptions, InkOptions, TextPaintOptions } from './options';
