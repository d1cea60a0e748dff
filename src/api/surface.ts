import { addon } from '../core/addon';
import { argument, integer, oneOf, readOptions } from '../core/options';
import { Resource } from '../core/resource';
import { FORMATS, type PixelFormat, rowBytes } from '../image/formats';
import type { Pixels } from '../image/pixels';
import { type DrawText, drawText } from '../render/draw';

const side = integer({ min: 0 });
const ADOPT = Symbol('adopt');

/** Pixels in memory that JavaScript owns. */
export class Surface extends Resource<Pixels> {
  readonly width: number;
  readonly height: number;
  readonly format: PixelFormat;
  /** Where the text origin lies, in a Surface that `render` made; otherwise the top left corner. */
  readonly origin: { readonly x: number; readonly y: number };

  constructor(width: number, height: number, options?: { format?: PixelFormat });
  /** @internal */
  constructor(adopt: typeof ADOPT, pixels: Pixels, origin: Surface['origin']);
  constructor(width: unknown, height: unknown, options?: unknown) {
    const pixels = width === ADOPT ? (height as Pixels) : blankPixels(width, height, options);
    super(pixels);
    this.width = pixels.width;
    this.height = pixels.height;
    this.format = pixels.format;
    this.origin = width === ADOPT ? (options as Surface['origin']) : { x: 0, y: 0 };
  }

  /** @internal Takes over pixels without copying or checking them. */
  static adopt(pixels: Pixels, origin: Surface['origin'] = { x: 0, y: 0 }): Surface {
    return new Surface(ADOPT, pixels, origin);
  }

  get data(): Uint8Array {
    return this.state.data;
  }

  /** Draws text with its origin, or the point that `anchor` names, at (x, y). Returns the box that it drew in. */
  drawText(...args: Parameters<DrawText>): ReturnType<DrawText> {
    return drawText(this.state, ...args);
  }

  protected release({ data }: Pixels): void {
    addon.detachBuffer(data.buffer);
  }
}

function blankPixels(givenWidth: unknown, givenHeight: unknown, options: unknown): Pixels {
  const width = side(givenWidth, argument('width'));
  const height = side(givenHeight, argument('height'));
  const { format = 'rgba' } = readOptions({ format: oneOf(FORMATS) }, options);
  addon.checkImageSize(width, height);
  return { data: new Uint8Array(rowBytes(format, width) * height), width, height, format, palette: undefined };
}
