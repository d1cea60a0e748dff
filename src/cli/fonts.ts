// Fonts for every command.
import { existsSync } from 'node:fs';
import { unicodeNumber } from '../core/characters';
import { describe, suggestion } from '../core/wording';
import { SLANTS } from '../font/binding';
import { shorthandIn } from '../font/pattern';
import type * as StyleSheet from '../font/style-sheet.lazy';
import { Face, Font, type FontOptions, PunchcutError } from '../index';
import { usageError } from './command';
import type { TextJob } from './text-job';

type Fallback = NonNullable<FontOptions['fallback']>[number];

const MOST_SHEET_FAMILIES = 64;

const looksLikeFile = (source: string): boolean =>
  existsSync(source) ||
  (shorthandIn(source) === undefined &&
    /^file:|^[^:]*[/\\]|^[a-z]:[/\\]|\.(tt[fc]|ot[fcb]|woff2?|pf[ab]|bdf|pcf|gz|fon|dfont)$/i.test(source));

const isStyleSheet = (source: string): boolean => /\.css$/i.test(source);

const asList = (families: string[]): string =>
  families.map((family) => (family.includes('"') ? `'${family}'` : `"${family}"`)).join(', ');

/** An unknown family fails, as a wrong font would go unnoticed among many images. */
function matchStrictly(pattern: string, options: FontOptions): Font {
  try {
    return Font.match(pattern, { ...options, strict: true });
  } catch (cause) {
    if ((cause as PunchcutError).code !== 'FONT_NOT_FOUND') throw cause;
    const near = suggestion(pattern, [...new Set(Face.list().map(({ family }) => family))]);
    const advice =
      'Run "punchcut fonts" to see the installed fonts, give the path of a font file or a style sheet, ' +
      'or end the list with sans-serif to allow a substitute.';
    throw new PunchcutError('FONT_NOT_FOUND', `No installed font matches ${describe(pattern)}.${near} ${advice}`, {
      cause,
    });
  }
}

/** The sheet's own style is the default, so that a row of a batch does not get that of another row's sheet. */
function openStyleSheet(path: string, options: FontOptions): Font {
  const { familiesIn, registerStyleSheet }: typeof StyleSheet = require('../font/style-sheet.lazy');
  const rules = registerStyleSheet(path);
  const first = rules.filter(([family]) => family === rules[0][0]);
  const weights = new Set(first.map(([, [least, most] = [400, 400]]) => Math.min(Math.max(400, least), most)));
  const italic = first.every(([, , , slant]) => slant === SLANTS.indexOf('italic'));
  const style = { weight: weights.size === 1 && !options.instance ? [...weights][0] : undefined, italic };
  return matchStrictly(asList(familiesIn(rules).slice(0, MOST_SHEET_FAMILIES)), { ...style, ...options });
}

function toFallback(source: Fallback): Fallback {
  if (typeof source !== 'string' || source === '') return source;
  if (isStyleSheet(source)) return { family: asList(Face.registerCSS(source)) };
  return looksLikeFile(source) ? source : matchStrictly(source, {});
}

/** A font by file, by style sheet or by name. */
export function openFont(source: string | undefined, given: TextJob['font'] = {}): Font {
  const options = Array.isArray(given.fallback) ? { ...given, fallback: given.fallback.map(toFallback) } : given;
  if (source !== undefined && !isStyleSheet(source) && looksLikeFile(source)) return Font.open(source, options);
  const { index, ...rest } = options;
  if (index !== undefined) throw usageError('--index is for a font that is given as a file.');
  if (source === undefined) return Font.default(rest);
  return isStyleSheet(source) ? openStyleSheet(source, rest) : matchStrictly(source, rest);
}

/** For a command whose default size is not the library's. */
export const withDefaultSize = (size: number, options: TextJob['font'], source = ''): TextJob['font'] =>
  options.pixelHeight === undefined && shorthandIn(source) === undefined ? { size, ...options } : options;

/** "a, b and 3 more" */
export function listSome(codePoints: readonly number[], most: number, name: (code: number) => string): string {
  const more = codePoints.length > most ? ` and ${codePoints.length - most} more` : '';
  return `${codePoints.slice(0, most).map(name).join(', ')}${more}`;
}

export const describeMissing = (missing: readonly number[]): string =>
  `no font has ${listSome(missing, 8, unicodeNumber)}; "punchcut doctor" lists fonts to install`;
