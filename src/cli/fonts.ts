// Fonts for every command.
import { existsSync } from 'node:fs';
import { unicodeNumber } from '../core/characters';
import { Font } from '../index';
import { usageError } from './command';
import type { TextJob } from './text-job';

const looksLikeFile = (source: string): boolean =>
  existsSync(source) ||
  /^file:|^[^:]*[/\\]|^[a-z]:[/\\]|\.(tt[fc]|ot[fcb]|woff2?|pf[ab]|bdf|pcf|gz|fon|dfont)$/i.test(source);

/** A font by file or by name. An unknown family fails, as a wrong font would go unnoticed among many images. */
export function openFont(source: string | undefined, options: TextJob['font'] = {}): Font {
  if (source !== undefined && looksLikeFile(source)) return Font.open(source, options);
  const { index, ...rest } = options;
  if (index !== undefined) throw usageError('--index is for a font that is given as a file.');
  return source === undefined ? Font.default(rest) : Font.match(source, { ...rest, strict: true });
}

/** For a command whose default size is not the library's. */
export const withDefaultSize = (size: number, options: TextJob['font']): TextJob['font'] =>
  options.pixelHeight === undefined ? { size, ...options } : options;

/** "a, b and 3 more" */
export function listSome(codePoints: readonly number[], most: number, name: (code: number) => string): string {
  const more = codePoints.length > most ? ` and ${codePoints.length - most} more` : '';
  return `${codePoints.slice(0, most).map(name).join(', ')}${more}`;
}

export const describeMissing = (missing: readonly number[]): string =>
  `no font has ${listSome(missing, 8, unicodeNumber)}; "punchcut doctor" lists fonts to install`;
