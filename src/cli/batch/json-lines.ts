import { DEFAULT_ELLIPSIS } from '../../text/options';
import { addCell } from './cells';
import { columnOf, type UnknownColumns, wholeOption } from './columns';
import { type Line, type LineReader, UNDECODABLE } from './lines';
import { cellError, type Row, toProblem } from './row';

/** A scalar is read as a cell is. An array or an object goes to the library's option of that name. */
function addMember(row: Row, key: string, value: unknown, unknown: UnknownColumns): void {
  if (value === null || unknown.isIgnored(key)) return;
  const column = columnOf(key);
  const whole = wholeOption(key);
  const name = typeof value === 'object' && column?.negated ? whole?.option : (column?.name ?? whole?.option);
  if (name === undefined) {
    try {
      unknown.pass(key);
      return;
    } catch (error) {
      throw cellError(JSON.stringify(key), (error as Error).message);
    }
  }
  if (row.labels[name]) throw cellError(name, `"${key}" sets the same thing.`);
  row.labels[name] = `"${key}"`;
  // Unlike a cell, JSON can ask for no ellipsis, and for the usual one over a default.
  if (name === 'ellipsis' && typeof value !== 'object')
    row.values[name] = value === true ? DEFAULT_ELLIPSIS : value === false ? '' : String(value);
  else if (typeof value !== 'object' && column) addCell(row, column, String(value), '.');
  else if (typeof value === 'object' && (whole || name === 'text')) row.values[name] = value;
  else throw cellError(name, column ? 'It must be a string or a number.' : 'It must be an object.');
}

function parseObject(text: string, isLine: boolean): object {
  if (text.includes(UNDECODABLE)) throw new Error('It has bytes that are not UTF-8, unlike the rest of the file.');
  let value: unknown;
  try {
    value = JSON.parse(text);
  } catch (error) {
    const { message } = error as Error;
    const position = /at position (\d+)/.exec(message)?.[1];
    const reason = `It is not JSON: ${message.replace(/( in JSON)? at position.*|, (\.\.\.)?".*/s, '')}.`;
    throw position === undefined || !isLine ? new Error(reason) : cellError(String(Number(position) + 1), reason);
  }
  if (typeof value === 'object' && value !== null && !Array.isArray(value)) return value;
  throw new Error(`Each ${isLine ? 'line' : 'row'} must be one JSON object.`);
}

/** `isLine` says that the text is all of its line, so that a place in it is a column. */
export function toRow({ number, text }: Line, unknown: UnknownColumns, isLine = true): Row {
  const row: Row = { line: number, values: {}, labels: {} };
  try {
    for (const [key, value] of Object.entries(parseObject(text, isLine))) addMember(row, key, value, unknown);
  } catch (error) {
    row.problem ??= toProblem(error);
  }
  return row;
}

export async function* jsonRows(lines: LineReader, unknown: UnknownColumns): AsyncGenerator<Row> {
  for (let line = await lines.next(); line; line = await lines.next()) {
    if (line.text.trim() !== '') yield toRow(line, unknown);
  }
}
