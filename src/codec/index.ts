export type { EncodeOptions, SaveOptions } from './encode';
export * as lss16 from './lss16/index';
export type { ImageType } from './types';
