import { bindingOf, type Handle } from '../core/addon';
import type { PackedColor } from '../core/color';
import type { Edges } from '../core/geometry';
import type { ImageArguments } from '../image/pixels';

/** In the order of native/sdl/texture.h. */
export const TEXTURE_KINDS = ['color', 'mask', 'frame'] as const;

/** The fields of native/sdl/events.h. */
export interface RawEvent {
  type: string;
  window: number;
  x: number;
  y: number;
  id: number;
  amount: number;
  flag: boolean;
  modifiers: number;
  name: string;
  code: string;
}

/** The fields of Sprite in native/sdl/texture.h. */
export type SpriteArguments = [
  ...source: Edges,
  ...target: Edges,
  degrees: number,
  pivotX: number,
  pivotY: number,
  flips: number,
  tint: PackedColor,
  additive: boolean,
];

interface SdlBinding {
  sdlLoad(count: number, ...candidates: string[]): [path: string, major: number, minor: number, patch: number];
  sdlOpenWindow(
    title: string,
    width: number,
    height: number,
    resizable: boolean,
    fullscreen: boolean,
    highDpi: boolean,
    vsync: boolean,
    drivers: string,
  ): Handle;
  sdlDescribeWindow(window: Handle): [id: number, renderer: string, fullscreen: boolean];
  sdlMeasureWindow(window: Handle): [width: number, height: number, pointsAcross: number, pointsDown: number];
  sdlSetTitle(window: Handle, title: string): void;
  sdlSetFullscreen(window: Handle, fullscreen: boolean): void;
  sdlSetSize(window: Handle, width: number, height: number): void;
  sdlBegin(window: Handle, ...args: [...area: Edges, blank: boolean]): void;
  sdlFill(window: Handle, ...args: [...rectangle: Edges, color: PackedColor]): void;
  sdlShow(window: Handle): void;
  sdlMakeTexture(window: Handle, width: number, height: number, kind: number, smooth: boolean): Handle;
  sdlUpdateTexture(texture: Handle, ...args: [...ImageArguments, ...Edges]): void;
  sdlDrawTexture(texture: Handle, ...sprite: SpriteArguments): void;
  sdlPoll(): RawEvent[];
  sdlStartTextInput(...field: Edges | []): void;
  sdlStopTextInput(): void;
}

export const sdl = bindingOf<SdlBinding>();
