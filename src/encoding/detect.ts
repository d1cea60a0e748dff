// Which encoding a text file has.
import { argument, invalid, oneOf } from '../core/options';
import { decodeAs } from './decoders';
import { ENCODINGS, type ExactEncoding } from './names';

const MARKS: [ExactEncoding, number[]][] = [
  ['utf-32le', [0xff, 0xfe, 0, 0]],
  ['utf-32be', [0, 0, 0xfe, 0xff]],
  ['utf-8', [0xef, 0xbb, 0xbf]],
  ['utf-16le', [0xff, 0xfe]],
  ['utf-16be', [0xfe, 0xff]],
];

/** How much of a file is looked at. */
export const SAMPLE_BYTES = 1 << 16;

/** The encoding that a byte-order mark names, among those whose names start with `family`. */
export const markOf = (bytes: Uint8Array, family = ''): ExactEncoding | undefined =>
  MARKS.find(([name, mark]) => name.startsWith(family) && mark.every((byte, i) => bytes[i] === byte))?.[0];

function isValid(bytes: Uint8Array, encoding: string, cut: boolean): boolean {
  try {
    new TextDecoder(encoding, { fatal: true }).decode(bytes, { stream: cut });
    return true;
  } catch {
    return false;
  }
}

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
  const marked = markOf(bytes);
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
