import { argument, bytes as checkBytes, invalid, oneOf } from '../core/options';

const ENCODINGS = [
  'auto',
  'utf-8',
  'utf-16',
  'utf-16le',
  'utf-16be',
  'ucs-2',
  'utf-32',
  'utf-32le',
  'utf-32be',
  'latin1',
  'windows-1252',
] as const;

export type TextEncoding = (typeof ENCODINGS)[number];
export type DetectedEncoding = Exclude<TextEncoding, 'auto' | 'utf-16' | 'ucs-2' | 'utf-32'>;

const MARKS: [DetectedEncoding, number[]][] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

// What Windows-1252 has where Latin-1 has controls. Some versions of Node's TextDecoder take it for Latin-1.
const WINDOWS_ROW = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
const SAMPLE_BYTES = 1 << 16;

const asBuffer = (bytes: Uint8Array): Buffer => Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);

const markOf = (bytes: Uint8Array, family: string): DetectedEncoding | undefined =>
  MARKS.find(([name, mark]) => name.startsWith(family) && mark.every((byte, i) => bytes[i] === byte))?.[0];

function isValid(bytes: Uint8Array, encoding: string, cut: boolean): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes, { stream: cut });
    return true;
  } catch {
    return false;
  }
}

function decodeUtf32(bytes: Uint8Array, littleEndian: boolean): string {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let text = '';
  for (let at = 0; at < bytes.length; at += 4) {
    const value = at + 4 <= bytes.length ? view.getUint32(at, littleEndian) : Infinity;
    text += value <= 0x10ffff ? String.fromCodePoint(value) : '\ufffd';
  }
  return text;
}

function decodeAs(bytes: Uint8Array, encoding: DetectedEncoding): string {
  if (encoding === 'latin1') return asBuffer(bytes).toString('latin1');
  if (encoding === 'windows-1252')
    return decodeAs(bytes, 'latin1').replace(/[\x80-\x9f]/g, (control) => WINDOWS_ROW[control.charCodeAt(0) - 0x80]);
  if (encoding.startsWith('utf-32')) return decodeUtf32(bytes, encoding === 'utf-32le').replace(/^\ufeff/, '');
  return new TextDecoder(encoding).decode(bytes);
}

/** How unlike people's writing a reading is, for each byte: the lowest of the candidates wins. */
function oddness(text: string, byteCount: number, wide: boolean): number {
  const count = (pattern: string): number => text.match(new RegExp(pattern, 'gu'))?.length ?? 0;
  const broken = count('[^\\P{C}\\p{Cf}\\t\\n\\r]|\\ufffd');
  if (!wide) {
    // Accented letters stand among plain ones; symbols from the upper half are rare.
    return (
      (6 * broken + 2 * count('[^\\0-\\x7f\\p{L}\\u00a0‘’“”–—…€£°«»]') + count('(?<=[^\\0-\\x7f])[^\\0-\\x7f]') / 2) /
      byteCount
    );
  }
  const common = count(
    '[\\0-\\u024f\\u0370-\\u06ff\\u0900-\\u0e7f\\u1e00-\\u206f\\u3000-\\u30ff\\uff00-\\uffef\\u{1f000}-\\u{1faff}]',
  );
  const ideographs = count('[\\u4e00-\\u9fff\\uac00-\\ud7a3]');
  // Two ASCII letters read as one ideograph, so those count a little against a reading.
  return (12 * broken + 0.5 * ideographs + 4 * (Array.from(text).length - common - ideographs)) / byteCount;
}

/**
 * The encoding of a text file: by its byte-order mark, or else the likeliest of UTF-8, UTF-16, UTF-32 and Windows-1252.
 * `cut` says that the bytes are only the start of the file.
 */
export function detectEncoding(bytes: Uint8Array, cut = false): DetectedEncoding {
  const marked = markOf(bytes, '');
  if (marked) return marked;
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const narrow = isValid(bytes, 'utf-8', cut) ? 'utf-8' : 'windows-1252';
  const hasControls = sample.some((byte) => byte < 9 || (byte > 13 && byte < 27));
  if (narrow === 'utf-8' && !hasControls) return narrow;

  const candidates: DetectedEncoding[] = [narrow];
  if (cut || bytes.length % 2 === 0) candidates.push('utf-16le', 'utf-16be');
  if (cut || bytes.length % 4 === 0) candidates.push('utf-32le', 'utf-32be');
  const scores = candidates.map(
    (each) =>
      oddness(decodeAs(sample, each), sample.length, each !== 'windows-1252' && each !== 'utf-8') /
      (each === 'utf-8' ? 4 : 1),
  );
  return candidates[scores.indexOf(Math.min(...scores))];
}

/**
 * Bytes as a string. A byte-order mark is dropped, and decides the order of `'utf-16'`, `'ucs-2'` and `'utf-32'`, which
 * are little-endian without one. What cannot be decoded becomes U+FFFD.
 */
export function decodeText(bytes: Uint8Array, encoding: TextEncoding = 'auto'): string {
  checkBytes(bytes, argument('bytes'));
  const chosen = oneOf(ENCODINGS)(encoding, argument('encoding'));
  if (bytes.length > 2 ** 28) throw invalid(`Argument "bytes" holds ${bytes.length} bytes, too many for one string.`);
  if (chosen === 'auto') return decodeAs(bytes, detectEncoding(bytes));
  if (chosen === 'utf-32') return decodeAs(bytes, markOf(bytes, chosen) ?? 'utf-32le');
  return decodeAs(bytes, chosen === 'utf-16' || chosen === 'ucs-2' ? (markOf(bytes, 'utf-16') ?? 'utf-16le') : chosen);
}
