// New pixels: blank, or copied from the caller's.

import { addon } from '../core/addon';
import type { Unshared } from '../core/arrays';
import { type Color, color, unpackColor } from '../core/color';
import { PunchcutError } from '../core/errors';
import {
  argument,
  arrayOf,
  type Check,
  integer,
  invalid,
  isPixelBytes,
  oneOf,
  pixelBytes,
  readOptions,
  reject,
} from '../core/options';
import { FORMATS, isIndexed, type PixelFormat, paletteRoom, rowBytes } from './formats';
import type { Pixels } from './pixels';

/** Colours, or their red, green, blue and alpha bytes in a row. */
export type Palette = readonly Color[] | Uint8Array;

export interface SurfaceOptions {
  /** Default `'rgba'`. */
  format?: PixelFormat;
  /** For an indexed format, which needs one. */
  palette?: Palette;
}

/** Pixels that the caller owns. An `ImageData` is one. */
export interface RawImage extends SurfaceOptions {
  data: Uint8Array | Uint8ClampedArray;
  width: number;
  height: number;
  /** Bytes from one row to the next; by default rows have no padding. */
  stride?: number;
}

const PALETTE = 'from 1 to 256 colours: an array, or a Uint8Array with red, green, blue and alpha for each';

/** Gives a copy, as RGBA bytes. */
export const palette: Check<Unshared<Uint8Array>> = (value, name) => {
  const colors =
    Array.isArray(value) && value.length <= 256
      ? arrayOf(color)(value, name).flatMap(unpackColor)
      : isPixelBytes(value) && value;
  const fits = colors && colors.length >= 4 && colors.length <= 1024 && colors.length % 4 === 0;
  return fits ? new Uint8Array(colors) : reject(name, PALETTE, value);
};

const side = integer({ min: 0 });
const surfaceSchema = { format: oneOf(FORMATS), palette };
const rawSchema = {
  data: pixelBytes,
  width: side,
  height: side,
  stride: side,
  ...surfaceSchema,
};

function checkPalette(format: PixelFormat, colors: Uint8Array | undefined): void {
  if (!isIndexed(format)) {
    if (colors) throw invalid(`Option "palette" is for indexed formats; the format is '${format}'.`);
  } else if (!colors) {
    throw invalid(`The format '${format}' needs the option "palette".`);
  } else if (colors.length / 4 > paletteRoom(format)) {
    throw invalid(`The format '${format}' holds ${paletteRoom(format)} colours; "palette" has ${colors.length / 4}.`);
  }
}

/** Pixels whose bytes are all zero. */
export function newPixels(width: number, height: number, format: PixelFormat, colors?: Unshared<Uint8Array>): Pixels {
  checkPalette(format, colors);
  addon.checkImageSize(width, height);
  try {
    return { data: new Uint8Array(rowBytes(format, width) * height), width, height, format, palette: colors };
  } catch (cause) {
    throw new PunchcutError('OUT_OF_MEMORY', `There is no memory for an image of ${width} x ${height}.`, { cause });
  }
}

export function blankPixels(width: unknown, height: unknown, options: unknown): Pixels {
  const { format = 'rgba', palette: colors } = readOptions(surfaceSchema, options);
  return newPixels(side(width, argument('width')), side(height, argument('height')), format, colors);
}

/** An ImageData or a Surface keeps its fields in getters, beside others that are none of our business. */
function fieldsOf(image: unknown): unknown {
  if (typeof image !== 'object' || image === null || ArrayBuffer.isView(image) || Array.isArray(image)) {
    return reject(argument('image'), 'an object with data, width and height', image);
  }
  const prototype = Object.getPrototypeOf(image);
  if (prototype === null || Object.getPrototypeOf(prototype) === null) return image;
  return Object.fromEntries(Object.keys(rawSchema).map((key) => [key, (image as Record<string, unknown>)[key]]));
}

export function copiedPixels(image: unknown): Pixels {
  const fields = readOptions(rawSchema, fieldsOf(image), ['data', 'width', 'height']);
  const { data, width, height, format = 'rgba' } = fields;
  addon.checkImageSize(width, height);
  const size = rowBytes(format, width);
  const stride = fields.stride ?? size;
  if (stride < size) reject('stride', `at least ${size}, the bytes in a row`, stride);
  // Without a stride, spare bytes point to a wrong format or size.
  const needed = size * height === 0 ? 0 : stride * (height - 1) + size;
  if (data.length < needed || (data.length > needed && fields.stride === undefined)) {
    const hint = data.length > needed ? ' Give "stride" if there is padding.' : '';
    throw invalid(
      `Option "data" must hold ${needed} bytes for ${width} x ${height} '${format}' pixels; got ${data.length}.${hint}`,
    );
  }
  const pixels = newPixels(width, height, format, fields.palette);
  if (needed === 0) return pixels;
  if (stride === size) pixels.data.set(data.subarray(0, needed));
  else for (let y = 0; y < height; y++) pixels.data.set(data.subarray(y * stride, y * stride + size), y * size);
  return pixels;
}
