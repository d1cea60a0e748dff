// From the text of a flag to its value. What the value may be is for the library to check.
import { extname } from 'node:path';
import { describe, listOr, suggestion, unknownExtension } from '../core/wording';
import type { Area } from '../index';
import { usageError } from './command';

export const wrongFlag = (flag: string, allowed: string, text: string | undefined, hint = ''): Error =>
  usageError(`--${flag} must be ${allowed}; got ${describe(text)}.${hint}`);

const isNumber = (text: string): boolean => text.trim() !== '' && Number.isFinite(Number(text));

export function numberFlag(flag: string, text: string): number;
export function numberFlag(flag: string, text: string | undefined): number | undefined;
export function numberFlag(flag: string, text: string | undefined): number | undefined {
  if (text === undefined) return undefined;
  if (isNumber(text)) return Number(text);
  throw wrongFlag(flag, 'a number', text);
}

/** A whole number, at least 1. */
export function countFlag(flag: string, text: string | undefined, most = Infinity): number | undefined {
  const count = numberFlag(flag, text);
  if (count === undefined || (Number.isInteger(count) && count >= 1 && count <= most)) return count;
  throw wrongFlag(flag, `a whole number${most < Infinity ? ` from 1 to ${most}` : ', at least 1'}`, text);
}

export function choiceFlag<const T extends string>(flag: string, text: string, choices: readonly T[]): T {
  const chosen = choices.find((each) => each === text.toLowerCase());
  if (chosen) return chosen;
  throw wrongFlag(flag, listOr(choices), text, suggestion(text, choices));
}

/** The type that --type names, or else the extension of the output. Standard output has the first. */
export function outputType<const T extends string>(path: string, flag: string | undefined, types: readonly T[]): T {
  if (flag !== undefined) return choiceFlag('type', flag, types);
  const type = path === '-' ? types[0] : types.find((each) => `.${each}` === extname(path).toLowerCase());
  if (type) return type;
  throw usageError(unknownExtension(path, types, '--type'));
}

export type Parse = (text: string, flag: string) => unknown;

export const word: Parse = (text) => text;
/** One of the library's words, which a spreadsheet may have capitalized. */
export const keyword: Parse = (text) => text.toLowerCase();
export const amount: Parse = (text, flag) => numberFlag(flag, text);
export const amountOrWord: Parse = (text) => (isNumber(text) ? Number(text) : text.toLowerCase());

export const amounts = (text: string, flag: string): number[] =>
  text
    .trim()
    .split(/[\s,]+/)
    .map((each) => numberFlag(flag, each));

export function box(text: string, flag: string): Area {
  const numbers = amounts(text, flag);
  if (numbers.length !== 4) throw wrongFlag(flag, 'X,Y,WIDTH,HEIGHT', text);
  const [x, y, width, height] = numbers;
  return { x, y, width, height };
}

export const sides: Parse = (text, flag) => {
  const [, width, height] = /^([\d.]*)\s*[x×]\s*([\d.]*)$/i.exec(text.trim()) ?? [];
  if (!width && !height) throw wrongFlag(flag, 'WIDTHxHEIGHT, such as 600x200 or 600x', text);
  return { ...(width && { width: numberFlag(flag, width) }), ...(height && { height: numberFlag(flag, height) }) };
};

export const paths = (text: string): string[] => text.split(/[|\n]/).map((path) => path.trim());

export const tagged: Parse = (text, flag) => {
  const entries = text.split(',').map((item) => {
    const [, sign, tag, value] = /^\s*([+-]?)([^=\s]+)\s*(?:=(.+))?$/.exec(item) ?? [];
    if (!tag) throw wrongFlag(flag, "a list such as 'wght=650' or 'tnum,-liga'", text);
    return [tag, value === undefined ? Number(sign !== '-') : numberFlag(flag, value)];
  });
  return Object.fromEntries(entries);
};

/** Splits at the commas and spaces that lie outside brackets, as those of `rgb(1, 2, 3)` do not. */
export const colors = (text: string): string[] => text.match(/(?:[^\s,(]|\([^)]*\)?)+/g) ?? [''];
