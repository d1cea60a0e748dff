import { decode, decodeAsync, load } from '../codec/decode';
import { type EncodeOptions, encode, encodeAsync, type SaveOptions, save } from '../codec/encode';
import type { ImageType } from '../codec/types';
import { addon } from '../core/addon';
import type { BinaryData, Unshared } from '../core/arrays';
import type { Color } from '../core/color';
import type { FilePath, Source } from '../core/files';
import type { AsyncOptions } from '../core/job';
import { argument, type Check, instanceOf } from '../core/options';
import { Resource } from '../core/resource';
import type { Area } from '../image/area';
import { type ConvertOptions, convert, crop } from '../image/conversion';
import { blankPixels, copiedPixels, type RawImage, type SurfaceOptions } from '../image/create';
import { type BlitOptions, blit, clear, type FillOptions, fill } from '../image/drawing';
import { type PixelFormat, rowBytes } from '../image/formats';
import { Loan } from '../image/loan';
import type { Pixels } from '../image/pixels';
import { type DrawText, drawText } from '../render/draw';

const ADOPT = Symbol('adopt');

/** Pixels in memory that JavaScript owns. */
export class Surface extends Resource<Pixels> {
  readonly width: number;
  readonly height: number;
  readonly format: PixelFormat;
  /** Where the text origin lies, in a Surface that `render` made; otherwise the top left corner. */
  readonly origin: { readonly x: number; readonly y: number };
  /** Once `data` has been handed out, it can change at any time, and so cannot be lent to a job. */
  #dataSeen = false;
  #loan: Loan | undefined;

  /** A surface whose bytes are all zero: clear, or black where the format has no alpha. */
  constructor(width: number, height: number, options?: SurfaceOptions);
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

  /** A copy of the pixels. */
  static from(image: RawImage): Surface {
    return Surface.adopt(copiedPixels(image));
  }

  /** Reads a PNG, JPEG, BMP, PNM or LSS16 file, told by its content, as `'rgba'`. */
  static decode(bytes: BinaryData): Surface {
    return Surface.adopt(decode(bytes));
  }

  /** As `decode`, off the main thread. */
  static async decodeAsync(bytes: BinaryData, options?: AsyncOptions): Promise<Surface> {
    return Surface.adopt(await decodeAsync(bytes, options));
  }

  /** Reads and decodes a file off the main thread. */
  static async load(source: Source, options?: AsyncOptions): Promise<Surface> {
    return Surface.adopt(await load(source, options));
  }

  /** The rows from the top down, without padding. */
  get data(): Unshared<Uint8Array> {
    this.#dataSeen = true;
    return this.state.data;
  }

  /** The bytes in one row. */
  get stride(): number {
    return rowBytes(this.format, this.width);
  }

  /** Red, green, blue and alpha for each index of an indexed format. */
  get palette(): Unshared<Uint8Array> | undefined {
    return this.state.palette;
  }

  /** Paints the surface, or an area of it. A translucent colour blends with what is there. */
  fill(color: Color, options?: FillOptions): this {
    fill(this.state, color, options);
    return this;
  }

  /** Makes the surface, or an area of it, clear; or black, where the format has no alpha. */
  clear(area?: Area): this {
    clear(this.state, area);
    return this;
  }

  /** Draws another surface, or this one, with its top left corner at (x, y). */
  blit(source: Surface, x = 0, y = 0, options?: BlitOptions): this {
    blit(this.state, surface(source, argument('source')).state, x, y, options);
    return this;
  }

  /** Draws text with its origin, or the point that `anchor` names, at (x, y). Returns the box that it drew in. */
  drawText(...args: Parameters<DrawText>): ReturnType<DrawText> {
    return drawText(this.state, ...args);
  }

  /** A copy in another format. */
  convert(format: PixelFormat, options?: ConvertOptions): Surface {
    return Surface.adopt(convert(this.state, format, options), { ...this.origin });
  }

  /** A copy of an area, which must lie inside the surface. */
  crop(area: Area): Surface {
    return Surface.adopt(crop(this.state, area));
  }

  /** The bytes of an image file. */
  encode(type: ImageType = 'png', options?: EncodeOptions): Unshared<Uint8Array> {
    return encode(this.state, type, options);
  }

  /** As `encode`, off the main thread, of the pixels as they are now. */
  async encodeAsync(type: ImageType = 'png', options?: EncodeOptions & AsyncOptions): Promise<Unshared<Uint8Array>> {
    return this.#lendTo((pixels) => encodeAsync(pixels, type, options));
  }

  /** Writes the pixels as they are now to a file, whole or not at all. */
  async save(path: FilePath, options?: SaveOptions): Promise<void> {
    return this.#lendTo((pixels) => save(pixels, path, options));
  }

  /** @internal While a job still reads the pixels, the surface moves on to a copy of them. */
  override get state(): Pixels {
    const pixels = super.state;
    if (!this.#endLoan()) pixels.data = pixels.data.slice();
    return pixels;
  }

  protected release({ data }: Pixels): void {
    if (this.#endLoan()) addon.detachBuffer(data.buffer);
  }

  #lendTo<Result>(job: (pixels: Pixels) => Promise<Result>): Promise<Result> {
    const pixels = super.state;
    if (this.#dataSeen) return job(pixels);
    this.#loan ??= new Loan(pixels);
    return this.#loan.lendTo(job);
  }

  #endLoan(): boolean {
    const loan = this.#loan;
    if (loan === undefined) return true;
    this.#loan = undefined;
    return loan.end();
  }
}

const surface: Check<Surface> = instanceOf(() => Surface, 'a Surface');
