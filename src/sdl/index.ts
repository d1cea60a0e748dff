/// <reference lib="esnext.disposable" preserve="true" />
export { dataFolder } from './data-folder';
export type { EventOf, EventType, WindowEvent } from './events';
export { loadSdl, type SdlInfo, type SdlOptions } from './library';
export type { Frame, RunOptions } from './loop';
export type { DrawOptions } from './sprite';
export { Texture, type TextureOptions, type UpdateOptions } from './texture';
export { Window, type WindowOptions } from './window';
