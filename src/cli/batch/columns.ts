// What a heading or a JSON key means.

import { describe, suggestion } from '../../core/wording';
import type { Flags } from '../command';
import { encodeFlags } from '../images';
import { warn } from '../streams';
import { TEXT_SETTINGS } from '../text-settings';
import type { Values } from './row';

const { type, level, quality, progressive } = encodeFlags;

/** Each is a column, and a flag that gives that column's default. */
export const SETTINGS: Flags = {
  ...TEXT_SETTINGS,
  type: { ...type, help: "svg, png, jpeg, bmp, pnm or lss16 (default: by each output's extension)" },
  level,
  quality,
  progressive,
};

export interface Column {
  /** Its name in `Values`. */
  name: string;
  /** `kerning` is the opposite of `no-kerning`. */
  negated?: boolean;
}

const fold = (heading: string): string =>
  heading
    .toLowerCase()
    .replace(/[\s_.\p{Pd}\p{Cf}]/gu, '')
    .replace('colour', 'color');

/** `text.stroke.width` is the option `stroke.width`. */
const optionOf = (flag: string): string => TEXT_SETTINGS[flag].to.replace(/^(font|text)\./, '');

const COLUMNS = new Map<string, Column>([
  ...Object.keys(TEXT_SETTINGS)
    .filter((name) => name !== 'font')
    .map((name): [string, Column] => [fold(optionOf(name)), { name, negated: name.startsWith('no-') }]),
  ...['output', 'text', ...Object.keys(SETTINGS)].map((name): [string, Column] => [fold(name), { name }]),
  ['fontsize', { name: 'size' }],
]);

export const columnOf = (heading: string): Column | undefined => COLUMNS.get(fold(heading));

/** The library's option that takes a JSON array or object under this key, as it is. */
export function wholeOption(key: string): { group: 'font' | 'text'; option: string } | undefined {
  for (const { to } of Object.values(TEXT_SETTINGS)) {
    const [group, option] = to.split('.');
    if (option && fold(option) === fold(key)) return { group: group as 'font' | 'text', option };
  }
  return undefined;
}

/** Settings that do one thing in two ways. */
const RIVALS = [
  [['size'], ['pixel-height']],
  [['color'], ['gradient', 'gradient-angle']],
  [['transform'], ['rotate', 'scale', 'skew']],
];

/** A row's colour displaces a default gradient, and so on, rather than contradicting it. */
export function withDefaults(values: Values, defaults: Values): Values {
  const kept = { ...defaults };
  const has = (names: string[]): boolean => names.some((name) => name in values);
  for (const [one, other] of RIVALS) {
    if (has(one) !== has(other)) for (const name of has(one) ? other : one) delete kept[name];
  }
  return { ...kept, ...values };
}

/** Decides on headings that mean nothing here: sheets have notes, but a misspelled setting must not pass. */
export class UnknownColumns {
  readonly #ignored: Set<string>;
  readonly #passed = new Set<string>();
  readonly #quiet: boolean;

  constructor(ignored: readonly string[], quiet: boolean) {
    this.#ignored = new Set(ignored.map(fold));
    this.#quiet = quiet;
  }

  isIgnored(heading: string): boolean {
    return this.#ignored.size > 0 && this.#ignored.has(fold(heading));
  }

  /** Throws if it looks like a mistake, and otherwise warns, once. */
  pass(heading: string): void {
    if (this.#passed.has(heading)) return;
    const near = suggestion(heading, ['output', 'text', ...Object.keys(SETTINGS)]);
    if (near) throw new Error(`There is no column ${describe(heading)}.${near} To leave it out, give --ignore.`);
    this.#passed.add(heading);
    if (!this.#quiet) warn(`column ${describe(heading)} is not a setting, and is left out`);
  }
}
