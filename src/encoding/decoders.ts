import type { ExactEncoding } from './names';

// What Windows-1252 has where Latin-1 has controls. Some versions of Node's TextDecoder take it for Latin-1.
const WINDOWS_ROW = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';

const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = '';
  for (let at = 0; at < bytes.length; at += 4) {
    const value = at + 4 <= bytes.length ? view.getUint32(at, littleEndian) : Infinity;
    text += value <= 0x10ffff ? String.fromCodePoint(value) : '\ufffd';
  }
  return text;
}

/** Decodes a file piece by piece; `more` says that another piece follows. */
export type Decoder = (bytes: Uint8Array, more: boolean) => string;

function utf32Decoder(littleEndian: boolean): Decoder {
  let rest: Uint8Array = new Uint8Array();
  let started = false;
  return (bytes, more) => {
    const all = Buffer.concat([rest, bytes]);
    const end = more ? all.length - (all.length % 4) : all.length;
    const text = decodeUtf32(all.subarray(0, end), littleEndian);
    const isFirst = !started;
    rest = all.subarray(end);
    started ||= end > 0;
    return isFirst ? text.replace(/^\ufeff/, '') : text;
  };
}

export function createDecoder(encoding: ExactEncoding): Decoder {
  if (encoding === 'latin1') return (bytes) => asBuffer(bytes).toString('latin1');
  if (encoding === 'windows-1252') {
    return (bytes) =>
      decodeAs(bytes, 'latin1').replace(/[\x80-\x9f]/g, (control) => WINDOWS_ROW[control.charCodeAt(0) - 0x80]);
  }
  if (encoding.startsWith('utf-32')) return utf32Decoder(encoding === 'utf-32le');
  const decoder = new TextDecoder(encoding);
  return (bytes, more) => decoder.decode(bytes, { stream: more });
}

export const decodeAs = (bytes: Uint8Array, encoding: ExactEncoding): string => createDecoder(encoding)(bytes, false);
