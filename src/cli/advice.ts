// Advice in the words of the command line.
import { suggestion } from '../core/wording';

/** What CSS and other tools call a flag, and what to type in its place. The first that the command has is offered. */
const OTHER_NAMES: Record<string, string[]> = {
  width: ['max-width'],
  height: ['max-height'],
  'wrap-width': ['max-width'],
  bold: ['weight bold'],
  light: ['weight 300'],
  oblique: ['italic'],
  style: ['italic'],
  condensed: ['stretch condensed'],
  family: ['font'],
  face: ['font'],
  file: ['font'],
  css: ['font'],
  pointsize: ['size'],
  center: ['align center'],
  centre: ['align center'],
  rtl: ['direction rtl'],
  lang: ['language'],
  fill: ['color'],
  fg: ['color'],
  foreground: ['color'],
  bg: ['background'],
  'background-color': ['background'],
  margin: ['padding'],
  outline: ['stroke-width'],
  out: ['output', 'out-dir'],
  outfile: ['output'],
};

const toKebabCase = (name: string): string =>
  name
    .replace(/(?<=[a-z])[A-Z]/g, '-$&')
    .replace(/[_.]/g, '-')
    .toLowerCase();

/** A sentence that starts with a space, or nothing. `names` are the command's flags. */
export function adviceForFlag(given: string, names: string[]): string {
  if (!/^--[a-z]/i.test(given)) return ' Put -- before an operand that starts with a dash.';
  const whole = toKebabCase(given.slice(2));
  if (whole === 'text' && names.includes('text-file')) return ' Give the text itself, with no flag before it.';
  const bare = whole.replace(/^(font|text)-/, '');
  const meant = [whole, bare, ...(Object.hasOwn(OTHER_NAMES, bare) ? OTHER_NAMES[bare] : [])].find((each) =>
    names.includes(each.split(' ')[0]),
  );
  const flags = names.map((name) => `--${name}`);
  return meant ? ` Did you mean --${meant}?` : suggestion(given, flags, '');
}

/** The library's message, with the command's flags in the place of its options. */
export const inCommandWords = (message: string, names: string[]): string =>
  message
    .replace(/\b(?:Option|Options|and) "([\w.]+)"/g, (words, option: string) => {
      const flag = toKebabCase(option);
      return names.includes(flag) ? `${words.startsWith('and') ? 'and ' : ''}--${flag}` : words;
    })
    .replace('fetch it and pass its bytes', 'download it first');
