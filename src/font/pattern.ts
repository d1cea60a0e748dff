// What `Font.match` and `Face.list` take: a list of families, CSS's font shorthand, or a fontconfig pattern.
import { PunchcutError } from '../core/errors';
import { argument, reject, string } from '../core/options';
import type { Query } from './binding';
import type * as Shorthand from './shorthand.lazy';
import type { Length, Style } from './style';

const LONGEST_PATTERN = 4096;
const CODE_POINTS = 0x110000;

export interface Pattern {
  /** In fontconfig's syntax, or else empty. */
  text: string;
  families: string[];
  /** What a shorthand says besides. */
  settings?: Style & { size: Length; features?: Record<string, number> };
}

export function familiesOf(list: string): string[] {
  const names = Array.from(list.matchAll(/\s*(?:"([^"]*)"|'([^']*)'|([^,]+))/g), (match) =>
    (match[1] ?? match[2] ?? match[3]).trim(),
  );
  return names.filter(Boolean);
}

export function patternText(given: unknown, name: string): string {
  const text = string(given, name);
  if (text.length <= LONGEST_PATTERN && !text.includes('\0')) return text;
  return reject(name, `text of at most ${LONGEST_PATTERN} characters, with no NUL`, text);
}

/** fontconfig adds the characters of a range one at a time. */
function limitCharsets(pattern: string): void {
  let count = 0;
  for (const [, ranges] of pattern.replaceAll('\\', '').matchAll(/charset\s*[=_]([^:]*)/gi)) {
    for (const [, first, last] of ranges.matchAll(/([\da-fx]+)\s*-\s*([-+]?[\da-fx]+)/gi))
      count += Math.abs((Number.parseInt(last, 16) >>> 0) - Number.parseInt(first, 16)) || 0;
  }
  if (count > CODE_POINTS)
    throw new PunchcutError('LIMIT_EXCEEDED', `The pattern's charset has over ${CODE_POINTS} code points.`);
}

/** Only a text with something like a size in it loads the parser. */
export const shorthandIn: typeof Shorthand.readShorthand = (text) =>
  /\d[a-z%]|small|medium|large/i.test(text)
    ? (require('./shorthand.lazy') as typeof Shorthand).readShorthand(text)
    : undefined;

/** A pattern with a colon outside quotes, or that ends in a size such as -12, is fontconfig's. */
export function readPattern(given: unknown): Pattern {
  const text = patternText(given, argument('pattern'));
  const shorthand = shorthandIn(text);
  if (shorthand) return { text: '', families: familiesOf(shorthand.families), settings: shorthand.settings };
  if (!/:|-\d{1,2}(\.\d+)?$/.test(text.replace(/"[^"]*"|'[^']*'/g, '')))
    return { text: '', families: familiesOf(text) };
  limitCharsets(text);
  return { text, families: [] };
}

export const toQuery = (
  { text, families }: Pattern,
  { weight, stretch, italic, language = '' }: Style & { language?: string } = {},
  strict = false,
): Query => [text, families, language, weight, stretch, italic, strict];
