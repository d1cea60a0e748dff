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
  // These are never detected.
  'windows-1250',
  'windows-1251',
  'windows-1253',
  'windows-1254',
  'windows-1255',
  'windows-1256',
  'windows-1257',
  'windows-1258',
  'windows-874',
  'iso-8859-2',
  'iso-8859-15',
  'koi8-r',
  'macintosh',
  'shift_jis',
  'euc-jp',
  'euc-kr',
  'gb18030',
  'big5',
] as const;

export type TextEncoding = (typeof ENCODINGS)[number];
type ExactEncoding = Exclude<TextEncoding, 'auto' | 'utf-16' | 'ucs-2' | 'utf-32'>;

const MARKS: [ExactEncoding, number[]][] = [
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

const markOf = (bytes: Uint8Array, family: string): ExactEncoding | undefined =>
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

const decodeAs = (bytes: Uint8Array, encoding: ExactEncoding): string => createDecoder(encoding)(bytes, false);

const countMatches = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;

/** From the first byte that tells UTF-8 from a code page. */
function sampleBeyondAscii(bytes: Uint8Array): Uint8Array {
  const start = Math.max(0, bytes.findIndex((byte) => byte > 127) - 1);
  return bytes.subarray(start, start + SAMPLE_BYTES);
}

/** A few damaged bytes do not make the rest Windows-1252. */
function isMostlyUtf8(bytes: Uint8Array): boolean {
  const text = decodeAs(sampleBeyondAscii(bytes), 'utf-8');
  return countMatches(text, /[\x80-\ufffc]/g) > 2 * countMatches(text, /\ufffd/g);
}

/** Western letters with accents stand alone or in pairs; the code pages of other scripts make whole words of them. */
function isWestern(bytes: Uint8Array): boolean {
  const text = decodeAs(sampleBeyondAscii(bytes), 'latin1');
  const runs = (text.match(/[\x80-\xff]{4,}/g) ?? []).filter((run) => new Set(run).size > 2 && /[\xc0-\xff]/.test(run));
  return 2 * runs.join('').length <= countMatches(text, /[\x80-\xff]/g);
}

/** How unlike people's writing a reading is, for each byte: the lowest of the candidates wins. */
function oddness(text: string, byteCount: number, wide: boolean): number {
  const count = (pattern: string): number => countMatches(text, new RegExp(pattern, 'gu'));
  const broken = count('[^\\P{C}\\p{Cf}\\t\\n\\r]|\\ufffd');
  if (!wide) {
    // Accented letters stand among plain ones; symbols from the upper half are rare.
    return (
      (6 * broken + 2 * count('[^\\0-\\x7f\\p{L}\\u00a0‘’“”–—…€£°«»]') + count('(?<=[^\\0-\\x7f])[^\\0-\\x7f]') / 2) /
      byteCount
    );
  }
  const common = count(
    '[\\0-\\u024f\\u0370-\\u06ff\\u0900-\\u137f\\u1780-\\u17ff\\u1e00-\\u206f\\u3000-\\u30ff\\uff00-\\uffef\\u{1f000}-\\u{1faff}]',
  );
  const ideographs = count('[\\u4e00-\\u9fff\\uac00-\\ud7a3]');
  // Two ASCII letters read as one ideograph, so those count a little against a reading.
  return (12 * broken + 0.5 * ideographs + 4 * (Array.from(text).length - common - ideographs)) / byteCount;
}

/**
 * The encoding of a text file: by its byte-order mark, or else the likeliest of UTF-8, UTF-16, UTF-32 and Windows-1252.
 * `cut` says that the bytes are only the start of the file.
 */
function detectEncoding(bytes: Uint8Array, cut: boolean): ExactEncoding {
  const marked = markOf(bytes, '');
  if (marked) return marked;
  const sample = bytes.subarray(0, SAMPLE_BYTES);
  const isUtf8 = isValid(bytes, 'utf-8', cut);
  const narrow = isUtf8 || isMostlyUtf8(bytes) ? 'utf-8' : 'windows-1252';
  const hasControls = sample.some((byte) => byte < 9 || (byte > 13 && byte < 27));
  if (isUtf8 && !hasControls) return narrow;

  const candidates: ExactEncoding[] = [narrow];
  if (cut || bytes.length % 2 === 0) candidates.push('utf-16le', 'utf-16be');
  if (cut || bytes.length % 4 === 0) candidates.push('utf-32le', 'utf-32be');
  const scores = candidates.map(
    (each) =>
      oddness(decodeAs(sample, each), sample.length, each !== 'windows-1252' && each !== 'utf-8') /
      (each === 'utf-8' ? 4 : 1),
  );
  return candidates[scores.indexOf(Math.min(...scores))];
}

/** What `encoding` means for a file that starts with these bytes. */
export function chooseEncoding(bytes: Uint8Array, encoding: unknown, cut = false): ExactEncoding {
  const chosen = oneOf(ENCODINGS)(
    typeof encoding === 'string' ? encoding.toLowerCase() : encoding,
    argument('encoding'),
  );
  if (chosen === 'utf-32') return markOf(bytes, chosen) ?? 'utf-32le';
  if (chosen === 'utf-16' || chosen === 'ucs-2') return markOf(bytes, 'utf-16') ?? 'utf-16le';
  if (chosen !== 'auto') return chosen;
  const detected = detectEncoding(bytes, cut);
  if (detected !== 'windows-1252' || isWestern(bytes)) return detected;
  throw invalid(
    "The text is neither Unicode nor Windows-1252. Save it as UTF-8, or name its encoding, such as 'windows-1251' or 'shift_jis'.",
  );
}

/**
 * Bytes as a string. A byte-order mark is dropped, and decides the order of `'utf-16'`, `'ucs-2'` and `'utf-32'`, which
 * are little-endian without one. What cannot be decoded becomes U+FFFD.
 */
export function decodeText(bytes: Uint8Array, encoding: TextEncoding = 'auto'): string {
  checkBytes(bytes, argument('bytes'));
  if (bytes.length > 2 ** 28) throw invalid(`Argument "bytes" holds ${bytes.length} bytes, too many for one string.`);
  return decodeAs(bytes, chooseEncoding(bytes, encoding));
}
