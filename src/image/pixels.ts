import type { Unshared } from '../core/arrays';
import { FORMATS, type PixelFormat } from './formats';

/** What a Surface owns: rows without padding, in a buffer of their own. */
export interface Pixels {
  data: Unshared<Uint8Array>;
  readonly width: number;
  readonly height: number;
  readonly format: PixelFormat;
  /** Red, green, blue and alpha for each index. */
  readonly palette: Unshared<Uint8Array> | undefined;
  /** Nothing can change or free the data, so an async job needs no copy of it. */
  readonly lent?: true;
}

/** The same in anyone's memory. */
type PixelsToRead = Omit<Pixels, 'data'> & { data: Uint8Array };

export type ImageArguments = [
  data: Uint8Array,
  width: number,
  height: number,
  format: number,
  palette: Uint8Array | undefined,
];

/** The pixels as `Call::Image` in binding/call.h reads them. */
export const imageArguments = ({ data, width, height, format, palette }: PixelsToRead): ImageArguments => [
  data,
  width,
  height,
  FORMATS.indexOf(format),
  palette,
];
