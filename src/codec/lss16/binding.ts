import { bindingOf } from '../../core/addon';
import type { Unshared } from '../../core/arrays';

export type HeaderFields = [width: number, height: number, palette: Unshared<Uint8Array>];

/** binding/codec_lss16.cc */
interface Lss16Binding {
  newLss16Decoder(): Uint8Array;
  decodeLss16Piece(
    state: Uint8Array,
    input: Uint8Array | undefined,
    pixels: Uint8Array,
  ): [consumed: number, pixels: number, hasHeader: boolean, ended: boolean];
  readLss16Header(state: Uint8Array): HeaderFields;
  decodeLss16Indices(file: Uint8Array): [header: HeaderFields, indices: Unshared<Uint8Array>];
  encodeLss16Indices(
    ...args: [width: number, height: number, palette: Uint8Array, indices: Uint8Array]
  ): Unshared<Uint8Array>;
}

export const native: Lss16Binding = bindingOf();
