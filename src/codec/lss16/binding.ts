import { bindingOf } from '../../core/addon';

export type HeaderFields = [width: number, height: number, palette: Uint8Array];

/** binding/codec_lss16.cc */
interface Lss16Binding {
  newLss16Decoder(): Uint8Array;
  decodeLss16Piece(
    state: Uint8Array,
    input: Uint8Array | undefined,
    pixels: Uint8Array,
  ): [consumed: number, pixels: number, hasHeader: boolean, ended: boolean];
  readLss16Header(state: Uint8Array): HeaderFields;
  decodeLss16Indices(file: Uint8Array): [header: HeaderFields, indices: Uint8Array];
  encodeLss16Indices(...args: [...HeaderFields, indices: Uint8Array]): Uint8Array;
}

export const native: Lss16Binding = bindingOf();
