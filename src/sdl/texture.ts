import { argument, arrayOf, boolean, instanceOf, invalid, oneOf, readOptions } from '../core/options';
import { NativeResource } from '../core/resource';
import { imageArguments } from '../image/pixels';
import { Surface } from '../index';
import { sdl, TEXTURE_KINDS } from './binding';
import { type Rectangle, rectangle, touchedPixels } from './view';
import type { Window } from './window';

export interface TextureOptions {
  /** How it is scaled: 'smooth', the default, or 'nearest' for pixel art. */
  filter?: 'smooth' | 'nearest';
  /** Makes it white, with its alpha (or a 'gray' Surface's grey) as alpha, for tinting. The default for 'alpha'. */
  mask?: boolean;
}

export interface UpdateOptions {
  /** The only parts that have changed since the last time. */
  dirty?: readonly Rectangle[];
}

/** @internal */
export const filter = oneOf(['smooth', 'nearest']);

/** @internal */
export const UPDATE_OPTIONS = { dirty: arrayOf(rectangle) };

const isSurface = instanceOf<Surface>(() => Surface, 'a Surface');

/** @internal */
export const surfaceArgument = (value: unknown): Surface => isSurface(value, argument('surface'));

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
    const { mask = surface.format === 'alpha', ...rest } = readOptions({ filter, mask: boolean }, options);
    return new Texture(window, surface, mask ? 'mask' : 'color', rest.filter !== 'nearest');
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
