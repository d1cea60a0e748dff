// From a cell as a spreadsheet wrote it to the value that the flag would have.
import { describe } from '../../core/wording';
import { type Column, SETTINGS } from './columns';
import { UNDECODABLE } from './lines';
import { cellError, type Row, toProblem } from './row';

/** Undefined where the delimiter does not tell. */
export type DecimalMark = '.' | ',' | undefined;

const LISTS_OF_NUMBERS = ['padding', 'tab-stops', 'transform', 'clip'];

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
  if (whole.length === 1 && (name === 'max-width' || name === 'max-height')) return whole + rest;
  if (decimalMark === undefined && mark === '.') return digits;
  throw ambiguous(name, digits, whole + rest, `${whole}${decimalMark ?? '.'}${rest}`);
}

function readNumber(name: string, cell: string, decimalMark: DecimalMark): string {
  const [, sign, typed, unit] = /^([-+−]?)([\d.,'’ ]*\d) *(px|pt)?$/.exec(cell.normalize('NFKC')) ?? [];
  if (!typed) return cell;
  const digits = readThousands(name, typed, decimalMark);
  const [, whole, fraction = '0'] =
    /^(\d*)(?:[.,](\d+))?$/.exec(digits) ?? /^(\d{1,3}(?:\D\d{3})+?)(?:[.,](\d+))?$/.exec(digits) ?? [];
  if (whole === undefined) return cell;
  const value = Number(`${whole.replace(/\D/g, '')}.${fraction}`) * (sign === '' || sign === '+' ? 1 : -1);
  return `${value}${unit === 'pt' || name === 'line-height' ? (unit ?? '') : ''}`;
}

/** Where commas are decimal marks, spaces part the numbers; but `1,0,0,1,0,0` can only be a list. */
function readList(name: string, cell: string): string {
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
  if (name === 'output') return trimmed;
  const kind = SETTINGS[name].value;
  if (kind === undefined) return readSwitch(column, trimmed);
  if (kind === 'N') return readNumber(name, trimmed, decimalMark);
  if (kind === 'WxH' || name === 'variations') return trimmed.replace(/(?<=\d),(?=\d)/g, '.');
  return decimalMark === ',' && LISTS_OF_NUMBERS.includes(name) ? readList(name, trimmed) : trimmed;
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
