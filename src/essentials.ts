// The exports that drawing text needs. They load at once, and the rest of index.ts on first use.
/// <reference lib="esnext.disposable" preserve="true" />
import { startLogIfAsked } from './core/log';

export { Font } from './api/font';
export { Surface } from './api/surface';
export { acceleration } from './core/acceleration';
export type { BinaryData, Unshared } from './core/arrays';
export type { Color } from './core/color';
export { type ErrorCode, PunchcutError } from './core/errors';
export type { FilePath, Source } from './core/files';
export type { Box, Extent, Point, Transform } from './core/geometry';
export type { AsyncOptions } from './core/job';
export { type Limits, limits } from './core/limits';
export * from './font/index';
export * from './image/index';
export * from './render/index';
export * from './text/index';

startLogIfAsked();
