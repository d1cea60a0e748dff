import type * as Stream from 'node:stream';
import { addon } from '../../core/addon';
import { argument, invalid, object } from '../../core/options';
import { Decoder } from './decoder';
import { encode, type Header, headerSchema } from './image';

const HEADER_BYTES = 56;
const CHUNK_PIXELS = 65536;

/** Passes each chunk, and then null, to `step`, and gives out what that yields. */
function transformWith(step: (chunk: Uint8Array | null) => Iterable<Uint8Array>): Stream.Transform {
  // Required here, so that importing the library does not pay for it.
  const { Transform }: typeof Stream = require('node:stream');
  const run = (chunk: Uint8Array | null, done: Stream.TransformCallback): void => {
    let pieces: Uint8Array[];
    try {
      pieces = [...step(chunk)];
    } catch (error) {
      done(error as Error);
      return;
    }
    for (const piece of pieces) stream.push(piece);
    done();
  };
  const stream = new Transform({ transform: (chunk, _, done) => run(chunk, done), flush: (done) => run(null, done) });
  return stream;
}

/** From the bytes of a file to its indices. It emits `'header'` before the first of them. */
export function createDecodeStream(): Stream.Transform {
  const decoder = new Decoder();
  const buffer = new Uint8Array(CHUNK_PIXELS);
  const stream = transformWith(function* (chunk) {
    for (let input = chunk, full = true; full; ) {
      const known = decoder.header;
      const { consumed, pixels } = decoder.decode(input, buffer);
      const { header } = decoder;
      if (header && header !== known) {
        // One chunk may hold the whole image, and its pixels wait in memory until they are read.
        addon.checkImageSize(header.width, header.height);
        stream.emit('header', header);
      }
      if (pixels > 0) yield buffer.slice(0, pixels);
      input &&= input.subarray(consumed);
      full = pixels === buffer.length;
    }
  });
  return stream;
}

/** From indices, row after row and split anywhere, to the bytes of a file. */
export function createEncodeStream(header: Header): Stream.Transform {
  const checked = object(headerSchema, ['width', 'height', 'palette'])(header, argument('header'));
  const { width, height } = checked;
  const palette = new Uint8Array(checked.palette);
  const row = new Uint8Array(width);
  let taken = 0;
  return transformWith(function* (chunk) {
    const total = taken + (chunk?.length ?? 0);
    if (chunk ? total > width * height : total < width * height) {
      throw invalid(`An LSS16 image of ${width} x ${height} needs ${width * height} indices; got ${total}.`);
    }
    for (let rest = chunk; rest?.length; ) {
      const part = rest.subarray(0, width - (taken % width));
      row.set(part, taken % width);
      taken += part.length;
      rest = rest.subarray(part.length);
      if (taken % width !== 0) continue;
      // Rows are independent, so each is encoded as an image of its own; the first lends its header.
      const file = encode({ width, height: 1, palette, indices: row });
      new DataView(file.buffer).setUint16(6, height, true);
      yield taken === width ? file : file.subarray(HEADER_BYTES);
    }
  });
}
