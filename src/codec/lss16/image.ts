import type { BinaryData, Unshared } from '../../core/arrays';
import { argument, binaryData, bytes, type Check, integer, object, reject } from '../../core/options';
import { type HeaderFields, native } from './binding';

export interface Header {
  width: number;
  height: number;
  /** Red, green and blue from 0 to 255 for 16 colours. The file keeps 6 bits of each. */
  palette: Uint8Array;
}

export interface Image extends Header {
  /** One for each pixel, from 0 to 15. */
  indices: Uint8Array;
}

const palette: Check<Uint8Array> = (value, name) => {
  const { length } = bytes(value, name);
  if (length > 0 && length <= 48 && length % 3 === 0) return value as Uint8Array;
  return reject(name, 'red, green and blue for 1 to 16 colours, so at most 48 bytes', length);
};

export const headerSchema = {
  width: integer({ min: 1, max: 65535 }),
  height: integer({ min: 1, max: 32767 }),
  palette,
};

const wholeImage = object({ ...headerSchema, indices: bytes }, ['width', 'height', 'palette', 'indices']);

export const toHeader = ([width, height, palette]: HeaderFields): Header => ({ width, height, palette });

/** Reads a whole file. Bytes after the image are ignored. */
export function decode(file: BinaryData): Image & Record<'palette' | 'indices', Unshared<Uint8Array>> {
  const [[width, height, palette], indices] = native.decodeLss16Indices(binaryData(file, argument('bytes')));
  return { width, height, palette, indices };
}

export function encode(image: Image): Unshared<Uint8Array> {
  const { width, height, palette, indices } = wholeImage(image, argument('image'));
  return native.encodeLss16Indices(width, height, palette, indices);
}
