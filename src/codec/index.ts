export type { EncodeOptions, SaveOptions } from './encode';
export type { ImageType } from './types';
