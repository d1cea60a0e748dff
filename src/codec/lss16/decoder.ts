import type { PunchcutError } from '../../core/errors';
import { argument, bytes, invalid } from '../../core/options';
import { native } from './binding';
import { type Header, toHeader } from './image';

export interface Progress {
  state: 'running' | 'end';
  /** How many bytes of the input were used. Pass the rest again. */
  consumed: number;
  /** How many indices were written to the start of the output. */
  pixels: number;
}

/** Decodes piece by piece, for any split of the input and the output. */
export class Decoder {
  readonly #state = native.newLss16Decoder();
  #header: Header | undefined;
  #failure: PunchcutError | undefined;

  /** Known by the first pixel. After `LSS16_BAD_IMAGE_SIZE` it holds the size that was refused. */
  get header(): Header | undefined {
    return this.#header;
  }

  /** Writes indices to `pixels`. `input` is `null` after the end of the file. Once it has failed, it keeps failing. */
  decode(input: Uint8Array | null, pixels: Uint8Array): Progress {
    const piece = input === null ? undefined : bytes(input, argument('input'));
    if (bytes(pixels, argument('pixels')).length === 0) throw invalid('Argument "pixels" needs room for one pixel.');
    if (this.#failure) throw this.#failure;
    try {
      const [consumed, count, hasHeader, ended] = native.decodeLss16Piece(this.#state, piece, pixels);
      if (hasHeader) this.#readHeader();
      return { state: ended ? 'end' : 'running', consumed, pixels: count };
    } catch (error) {
      this.#failure = error as PunchcutError;
      if (!/MAGIC|HEADER/.test(this.#failure.code)) this.#readHeader();
      throw error;
    }
  }

  #readHeader(): void {
    this.#header ??= toHeader(native.readLss16Header(this.#state));
  }
}
