// From a cell as a spreadsheet wrote it to the value that the flag would have.
import { describe } from '../../core/wording';
import { type Column, SETTINGS } from './columns';
import { UNDECODABLE } from './lines';
import { cellError, type Row, toProblem } from './row';

/** Undefined where the delimiter does not tell. */
export type DecimalMark = '.' | ',' | undefined;

const [LONGEST_NUMBER, LONGEST_CELL] = [256, 32_768];
const LISTS_OF_NUMBERS = ['padding', 'tab-stops', 'transform', 'clip'];
const BOXES = ['max-width', 'max-height', 'fit', 'scale-to'];
const FRACTIONS = ['opacity', 'scale'];
const ANGLES = ['rotate', 'skew', 'gradient-angle'];

// The last words are what spreadsheets write in other languages.
const YES = /^(true|yes|y|on|1|x|wahr|vrai|verdadero|verdadeiro|vero|waar)$/i;
const NO = /^(false|no|n|off|0|falsch|faux|falso|onwaar)$/i;

function readSwitch({ name, negated = false }: Column, cell: string): string {
  if (YES.test(cell) || NO.test(cell)) return String(YES.test(cell) !== negated);
  throw cellError(name, `It must be true or false; got ${describe(cell)}.`);
}

const ambiguous = (name: string, cell: string, one: string, other: string): Error =>
  cellError(name, `${describe(cell)} can be read in two ways; write ${one} or ${other}.`);

/** `1,200` and `1.200` are a whole number in one country and a fraction in another. */
function readThousands(name: string, digits: string, decimalMark: DecimalMark): string {
  const [, whole, mark, rest] = /^([1-9]\d{0,2})([.,])(\d{3})$/.exec(digits) ?? [];
  if (!mark || mark === decimalMark) return digits;
  // No box is under ten pixels.
  if (whole.length === 1 && BOXES.includes(name)) return whole + rest;
  if (decimalMark === undefined && mark === '.') return digits;
  throw ambiguous(name, digits, whole + rest, `${whole}${decimalMark ?? '.'}${rest}`);
}

/** A unit that the setting cannot have stays, for the setting to refuse. */
function withUnit(name: string, value: number, unit: string): string {
  if (unit === '%' && FRACTIONS.includes(name)) return String(value / 100);
  const isImplied = ANGLES.includes(name) ? unit === '°' || unit === 'deg' : unit === 'px' && name !== 'line-height';
  return `${value}${isImplied ? '' : unit}`;
}

function readNumber(name: string, cell: string, decimalMark: DecimalMark): string {
  const [, sign, typed, unit = ''] = /^([-+−]?)([\d.,'’ ]*\d) *(px|pt|%|°|deg)?$/i.exec(cell.normalize('NFKC')) ?? [];
  if (!typed) return cell;
  const digits = readThousands(name, typed, decimalMark);
  const [, whole, fraction = '0'] =
    /^(\d*)(?:[.,](\d+))?$/.exec(digits) ?? /^(\d{1,3}(?:\D\d{3})+?)(?:[.,](\d+))?$/.exec(digits) ?? [];
  if (whole === undefined) return cell;
  const value = Number(`${whole.replace(/\D/g, '')}.${fraction}`) * (sign === '' || sign === '+' ? 1 : -1);
  return withUnit(name, value, unit.toLowerCase());
}

const readSides = (name: string, cell: string, decimalMark: DecimalMark): string =>
  cell
    .split(/(?<!p)[x×]/i)
    .map((side) => readNumber(name, side.trim(), decimalMark))
    .join('x');

/** Where commas may be decimal marks, spaces part the numbers; but `1,0,0,1,0,0` can only be a list. */
function readList(name: string, typed: string, decimalMark: DecimalMark): string {
  const cell = typed.replace(/(?<=\d) *px\b/gi, '');
  if (decimalMark === '.' || (decimalMark === undefined && !/\d\s/.test(cell))) return cell;
  if (/^\d+,\d{2,}$/.test(cell)) throw ambiguous(name, cell, cell.replace(',', '.'), cell.replace(',', ' '));
  return cell.replace(/(?<=^|\s)(-?\d+),(\d+)(?=,?\s|$)/g, '$1.$2');
}

function readCell(column: Column, cell: string, decimalMark: DecimalMark): string {
  const { name } = column;
  if (cell.includes(UNDECODABLE))
    throw cellError(
      name,
      'It has bytes that are not UTF-8, unlike the rest of the file. Retype it, or give --encoding.',
    );
  if (name === 'text' || name === 'ellipsis') return cell;
  const trimmed = cell.trim();
  const most = ['N', 'WxH'].includes(SETTINGS[name]?.value ?? '') ? LONGEST_NUMBER : LONGEST_CELL;
  if (trimmed.length > most)
    throw cellError(name, `It must be at most ${most} characters long; got ${describe(cell)}.`);
  if (name === 'output') return trimmed;
  const kind = SETTINGS[name].value;
  if (kind === undefined) return readSwitch(column, trimmed);
  if (kind === 'N') return readNumber(name, trimmed, decimalMark);
  if (kind === 'WxH') return readSides(name, trimmed, decimalMark);
  if (name === 'variations') return trimmed.replace(/(?<=\d),(?=\d)/g, '.');
  return LISTS_OF_NUMBERS.includes(name) ? readList(name, trimmed, decimalMark) : trimmed;
}

/** An empty cell leaves the default. The row keeps its first problem. */
export function addCell(row: Row, column: Column, cell: string, decimalMark: DecimalMark): void {
  if ((column.name === 'text' ? cell : cell.trim()) === '') return;
  try {
    row.values[column.name] = readCell(column, cell, decimalMark);
  } catch (error) {
    row.problem ??= toProblem(error);
  }
}
