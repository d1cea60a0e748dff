// CSS's font shorthand, such as "italic bold 14px/1.5 Lora, serif".
import { argument, reject } from '../core/options';
import type { Pattern } from './pattern';
import { STRETCHES } from './style';

type Settings = NonNullable<Pattern['settings']>;

/** Relative sizes are relative to the default, 16 pixels. */
const PIXELS_PER_UNIT = {
  px: 1,
  pc: 16,
  in: 96,
  cm: 96 / 2.54,
  mm: 96 / 25.4,
  q: 96 / 101.6,
  em: 16,
  rem: 16,
  '%': 0.16,
};
const NAMED_SIZES = {
  'xx-small': 9,
  'x-small': 10,
  small: 13,
  medium: 16,
  large: 18,
  'x-large': 24,
  'xx-large': 32,
  'xxx-large': 48,
};
const NAMED_WEIGHTS = { bold: 700, bolder: 700, lighter: 100 };

const lookUp = (table: Record<string, number>, key: string): number | undefined =>
  Object.hasOwn(table, key) ? table[key] : undefined;

function sizeOf(word: string): Settings['size'] | undefined {
  const [, amount, unit] = /^([-+]?[\d.]+(?:e[-+]?\d+)?)([a-z]+|%)$/.exec(word) ?? [];
  if (unit === 'pt') return { value: Number(amount), points: true };
  const factor = unit ? lookUp(PIXELS_PER_UNIT, unit) : lookUp(NAMED_SIZES, word);
  return factor ? { value: factor * Number(amount ?? 1), points: false } : undefined;
}

function styleOf(word: string): Partial<Settings> | undefined {
  if (word === 'normal') return {};
  if (word === 'italic' || word === 'oblique') return { italic: true };
  if (word === 'small-caps') return { features: { smcp: 1 } };
  if (/^[-+]?[\d.]+deg$/.test(word)) return { italic: Number.parseFloat(word) !== 0 };
  const weight = lookUp(NAMED_WEIGHTS, word) ?? Number(word);
  if (weight >= 1 && weight <= 1000) return { weight };
  const stretch = lookUp(STRETCHES, word);
  return stretch ? { stretch } : undefined;
}

/** Undefined unless the text starts with words of style and a size. Its line height is no matter of the font's. */
export function readShorthand(text: string): { settings: Settings; families: string } | undefined {
  const style: Partial<Settings> = {};
  const words = /\s*([^\s/"',]+)(\s*\/\s*[^\s"']+)?/y;
  for (let found = words.exec(text), first = true; found; found = words.exec(text), first = false) {
    const word = found[1].toLowerCase();
    const size = sizeOf(word);
    if (!size) {
      const more = styleOf(word);
      if (!more) return undefined;
      Object.assign(style, more);
      continue;
    }
    const families = text.slice(words.lastIndex).trim().replace(/;$/, '');
    // Families such as Small Fonts and "8px, serif" are no shorthands.
    const isName =
      first && /^[a-z]+$/.test(word) && !found[2] && !/^["']|^(serif|sans-serif|monospace)$/i.test(families);
    if (isName || families.startsWith(',') || (first && !families)) return undefined;
    if (!families || !(size.value > 0 && size.value < Infinity))
      reject(argument('pattern'), "a font with a size above 0 and a family, such as 'bold 14px Lora'", text);
    return { settings: { ...style, size }, families };
  }
  return undefined;
}
