// Families, sizes, weights and widths, as options and as CSS writes them.
import { type Check, number, reject, string } from '../core/options';
import { suggestion } from '../core/wording';

/** Pixels, or a length such as `'12pt'`. */
export type FontSize = number | `${number}pt` | `${number}px`;

export type Weight = number | 'normal' | 'bold';

export const STRETCHES = {
  'ultra-condensed': 50,
  'extra-condensed': 62.5,
  condensed: 75,
  'semi-condensed': 87.5,
  normal: 100,
  'semi-expanded': 112.5,
  expanded: 125,
  'extra-expanded': 150,
  'ultra-expanded': 200,
};

/** A percentage of the normal width, or CSS's word for one. */
export type Stretch = number | `${number}%` | keyof typeof STRETCHES;

export interface Length {
  value: number;
  points: boolean;
}

export interface Style {
  weight?: number;
  stretch?: number;
  italic?: boolean;
}

const LONGEST_VALUE = 64;
const LONGEST_FAMILY = 256;

export const positive = number({ above: 0 });

export const fontSize: Check<Length> = (value, name) => {
  if (typeof value !== 'string') return { value: positive(value, name), points: false };
  const [, amount, unit] = (value.length <= LONGEST_VALUE && /^\s*(\d*\.?\d+)\s*(pt|px)\s*$/.exec(value)) || [];
  return Number(amount) > 0
    ? { value: Number(amount), points: unit === 'pt' }
    : reject(name, "a number above 0, or a length such as '12pt'", value);
};

const upToThousand = number({ min: 1, max: 1000 });

export const weight: Check<number> = (value, name) =>
  value === 'normal' ? 400 : value === 'bold' ? 700 : upToThousand(value, name);

export const stretch: Check<number> = (value, name) => {
  if (typeof value !== 'string') return upToThousand(value, name);
  if (Object.hasOwn(STRETCHES, value)) return STRETCHES[value as keyof typeof STRETCHES];
  if (/^[\d.]{1,20}%$/.test(value)) return upToThousand(Number(value.slice(0, -1)), name);
  return reject(name, "a percentage, or a word such as 'condensed'", value, suggestion(value, Object.keys(STRETCHES)));
};

export const familyName: Check<string> = (value, name) => {
  const family = string(value, name).trim();
  return family !== '' && family.length <= LONGEST_FAMILY && !family.includes('\0')
    ? family
    : reject(name, `a name of 1 to ${LONGEST_FAMILY} characters`, value);
};

export const intervalOf =
  (end: Check<number>): Check<[number, number]> =>
  (value, name) => {
    if (!Array.isArray(value)) return [end(value, name), end(value, name)];
    if (value.length !== 2) reject(name, 'one value, or [least, most]', value);
    return [end(value[0], `${name}[0]`), end(value[1], `${name}[1]`)];
  };
