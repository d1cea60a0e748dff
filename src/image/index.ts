export type { Area } from './area';
export type { ConvertOptions } from './conversion';
export type { Palette, RawImage, SurfaceOptions } from './create';
export type { Blend, BlitOptions, FillOptions } from './drawing';
export type { PixelFormat } from './formats';
