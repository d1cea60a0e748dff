/// <reference lib="esnext.disposable" preserve="true" />
import { startLogIfAsked } from './core/log';

export { Font } from './api/font';
export { Surface } from './api/surface';
export * from './atlas/index';
export * from './codec/index';
export { acceleration } from './core/acceleration';
export type { Color } from './core/color';
export { type ErrorCode, PunchcutError } from './core/errors';
export type { FilePath, Source } from './core/files';
export type { Box, Extent, Point, Transform } from './core/geometry';
export type { AsyncOptions } from './core/job';
export { type Limits, limits } from './core/limits';
export * from './encoding/index';
export * from './font/index';
export * from './image/index';
export * from './mesh/index';
export * from './palette/index';
export * from './render/index';
export * from './subpixel/index';
export * from './text/index';
export * from './trace/index';

startLogIfAsked();
