import { aSurface } from '../api/checks';
import type { Box } from '../core/geometry';
import { argument, arrayOf, boolean, invalid, readOptions } from '../core/options';
import { NativeResource } from '../core/resource';
import { imageArguments } from '../image/pixels';
import type { Surface } from '../index';
import { sdl, TEXTURE_KINDS } from './binding';
import { rectangle, touchedPixels } from './view';
import type { Window } from './window';

export interface TextureOptions {
  /** Default true; false takes the nearest pixel when it is scaled, for pixel art. */
  smooth?: boolean;
  /** Makes it white, with its alpha (or a 'gray' Surface's grey) as alpha, for tinting. The default for 'alpha'. */
  mask?: boolean;
}

export interface UpdateOptions {
  /** The only parts that have changed since the last time. */
  dirty?: readonly Box[];
}

/** @internal */
export const UPDATE_OPTIONS = { dirty: arrayOf(rectangle) };

/** @internal */
export const surfaceArgument = (value: unknown): Surface => aSurface(value, argument('surface'));

/** A copy of a Surface that one window can draw quickly. `window.createTexture` makes one. */
export class Texture extends NativeResource {
  readonly width: number;
  readonly height: number;
  /** @internal */
  readonly owner: symbol;

  private constructor(window: Window, surface: Surface, kind: (typeof TEXTURE_KINDS)[number], smooth: boolean) {
    const { width, height } = surface.state;
    super(sdl.sdlMakeTexture(window.state, width, height, TEXTURE_KINDS.indexOf(kind), smooth));
    this.width = width;
    this.height = height;
    this.owner = window.identity;
    this.update(surface);
  }

  /** @internal */
  static create(window: Window, given: unknown, options: unknown): Texture {
    const surface = surfaceArgument(given);
    const { mask = surface.format === 'alpha', smooth = true } = readOptions(
      { smooth: boolean, mask: boolean },
      options,
    );
    return new Texture(window, surface, mask ? 'mask' : 'color', smooth);
  }

  /** @internal The texture behind `present(surface)`. */
  static frame(window: Window, surface: Surface, smooth: boolean): Texture {
    return new Texture(window, surface, 'frame', smooth);
  }

  /** Takes the pixels of a Surface of the same size. */
  update(surface: Surface, options?: UpdateOptions): void {
    const { width, height } = surfaceArgument(surface);
    const { dirty = [{ x: 0, y: 0, width, height }] } = readOptions(UPDATE_OPTIONS, options);
    if (width !== this.width || height !== this.height) {
      throw invalid(`The Surface is ${width} × ${height} pixels, but the Texture is ${this.width} × ${this.height}.`);
    }
    const [handle, image] = [this.state, imageArguments(surface.state)];
    for (const part of dirty) sdl.sdlUpdateTexture(handle, ...image, ...touchedPixels(part, this));
  }
}
