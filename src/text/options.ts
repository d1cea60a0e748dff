// The options that decide where glyphs go.
import { coordinate, FAR } from '../core/geometry';
import type { NumberWriter } from '../core/numbers';
import {
  arrayOf,
  boolean,
  type Check,
  type Checked,
  indexIn,
  integer,
  invalid,
  number,
  object,
  reject,
  string,
} from '../core/options';

// In the order of the enums in native/text/request.h and boundaries.h.
const DIRECTIONS = ['auto', 'ltr', 'rtl', 'ttb', 'btt'] as const;
const ALIGNS = ['start', 'end', 'left', 'right', 'center', 'justify'] as const;
const WRAPS = ['normal', 'keep-all', 'anywhere', 'none'] as const;

export interface ShapeOptions {
  /** `'auto'` follows each paragraph's first strong character; `'ttb'` and `'btt'` are vertical. */
  direction?: (typeof DIRECTIONS)[number];
  /** Pixels after each character. It turns optional ligatures off, and leaves joined scripts joined. */
  letterSpacing?: number;
  wordSpacing?: number;
  /** One advance, in pixels, for every character. */
  monospace?: number;
  /** Positions in pixels from the start of the line. */
  tabStops?: readonly number[];
  /** After those, a stop comes every so many spaces; the default is 8. */
  tabSize?: number;
}

export interface LayoutOptions extends ShapeOptions {
  /** Lines wrap at this length. */
  maxWidth?: number;
  /** Lines past this are left out, as with `maxLines`. In vertical text, columns wrap at it. */
  maxHeight?: number;
  align?: (typeof ALIGNS)[number];
  /** A number up to 4 is a multiple of the font size, and a larger one is pixels; `'3px'` and `'450%'` say which. */
  lineHeight?: number | `${number}px` | `${number}%`;
  /** `'keep-all'` keeps Korean, Chinese and Japanese words whole. */
  wrap?: (typeof WRAPS)[number];
  /** Evens out the lengths of a paragraph's lines. */
  balance?: boolean;
  maxLines?: number;
  /** Ends text that is cut short; the default is `'…'`. With `wrap: 'none'`, giving it cuts lines at `maxWidth`. */
  ellipsis?: string | boolean;
  /** Takes the largest size, in quarter pixels, at which the text fits this box with no word broken. */
  fit?: { width?: number; height?: number; minSize?: number; maxSize?: number };
}

const LARGEST_MULTIPLE = 4;
const LONGEST_ELLIPSIS = 256;
export const DEFAULT_ELLIPSIS = '…';
const FIT_SIZES = { min: 1, max: 4096 };

const room = number({ min: 0 });
const positive = number({ above: 0, max: FAR });

const lineHeight: Check<{ value: number; ems: boolean }> = (value, name) => {
  if (typeof value !== 'string') return { value: positive(value, name), ems: (value as number) <= LARGEST_MULTIPLE };
  const [, amount, unit] = /^(\d{0,7}\.?\d{1,7})(px|%)$/.exec(value) ?? [];
  if (!(Number(amount) > 0)) reject(name, "a number above 0, or a length such as '24px' or '150%'", value);
  return { value: Number(amount) / (unit === '%' ? 100 : 1), ems: unit === '%' };
};

const ellipsis: Check<string> = (value, name) => {
  const text = typeof value === 'boolean' ? (value ? DEFAULT_ELLIPSIS : '') : string(value, name);
  const isOneLine = text.length <= LONGEST_ELLIPSIS && !/[\t-\r\x85\u2028\u2029]/.test(text);
  return isOneLine ? text : reject(name, `at most ${LONGEST_ELLIPSIS} characters, with no newline or tab`, value);
};

const tabStops: Check<number[]> = (value, name) => {
  const stops = arrayOf(number({ min: 0, max: FAR }))(value, name);
  return stops.every((stop, i) => i === 0 || stop > stops[i - 1]) ? stops : reject(name, 'in rising order', value);
};

export const spacingSchema = { letterSpacing: coordinate, wordSpacing: coordinate };

export const shapeSchema = {
  direction: indexIn(DIRECTIONS),
  ...spacingSchema,
  monospace: positive,
  tabStops,
  tabSize: number({ min: 0, max: 1000 }),
};

export const layoutSchema = {
  maxWidth: room,
  maxHeight: room,
  align: indexIn(ALIGNS),
  lineHeight,
  wrap: indexIn(WRAPS),
  balance: boolean,
  maxLines: integer({ min: 1 }),
  ellipsis,
  fit: object({ width: positive, height: positive, minSize: positive, maxSize: positive }),
  ...shapeSchema,
};

export type LayoutSettings = Checked<typeof layoutSchema>;

export const isVertical = ({ direction = 0 }: LayoutSettings): boolean => direction >= DIRECTIONS.indexOf('ttb');
export const runsUpward = ({ direction }: LayoutSettings): boolean => direction === DIRECTIONS.indexOf('btt');

function oneLimit(
  limit: number | undefined,
  ofFit: number | undefined,
  name: string,
  fitName: string,
): number | undefined {
  if (limit === undefined || ofFit === undefined || limit === ofFit) return limit ?? ofFit;
  throw invalid(`Options "${name}" (${limit}) and "fit.${fitName}" (${ofFit}) contradict each other; give one.`);
}

/** The room along a line and across the lines. Vertical text that has only a `maxWidth` wraps its columns at that. */
function limitsOf(settings: LayoutSettings): [length: number, depth: number] {
  const width = oneLimit(settings.maxWidth, settings.fit?.width, 'maxWidth', 'width');
  const height = oneLimit(settings.maxHeight, settings.fit?.height, 'maxHeight', 'height');
  if (settings.fit && width === undefined && height === undefined)
    throw invalid('Option "fit" needs a "width" or a "height".');
  const swaps = isVertical(settings) && (height !== undefined || settings.fit !== undefined);
  return swaps ? [height ?? Infinity, width ?? Infinity] : [width ?? Infinity, height ?? Infinity];
}

function writeFit(writer: NumberWriter, fit: LayoutSettings['fit']): void {
  writer.add(fit !== undefined);
  if (!fit) return;
  const { minSize = Math.min(FIT_SIZES.min, fit.maxSize ?? Infinity), maxSize = Math.max(FIT_SIZES.max, minSize) } =
    fit;
  if (minSize > maxSize) throw invalid(`Option "fit.minSize" (${minSize}) is larger than "fit.maxSize" (${maxSize}).`);
  writer.add(minSize).add(maxSize);
}

/** As `ReadStyle` in binding/text_input.cc reads it. */
export function writeLayout(writer: NumberWriter, settings: LayoutSettings): void {
  const [length, depth] = limitsOf(settings);
  const unwrapped = settings.wrap === WRAPS.indexOf('none');
  if (unwrapped && settings.balance) throw invalid('Options "balance" and "wrap": \'none\' contradict each other.');
  writer
    .add(settings.direction ?? 0)
    .add(settings.align ?? 0)
    .add(settings.wrap ?? 0)
    .add(settings.balance ?? false);
  writer
    .add(length)
    .add(depth)
    .add(settings.maxLines ?? Infinity);
  writer.add(settings.lineHeight?.value ?? 0).add(settings.lineHeight?.ems ?? false);
  writer
    .add(settings.monospace ?? 0)
    .add(settings.tabSize ?? 8)
    .addList(settings.tabStops ?? []);
  writer.add(unwrapped && (settings.ellipsis ?? settings.maxLines ?? settings.fit) !== undefined);
  const mark = settings.ellipsis ?? DEFAULT_ELLIPSIS;
  writer.add(mark.length);
  for (let i = 0; i < mark.length; i++) writer.add(mark.charCodeAt(i));
  writeFit(writer, settings.fit);
}
