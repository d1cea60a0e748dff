// CSV and its kin. Each record is parsed apart, so that one stray quote costs one row and not the rest of the file.
import { type Options, parse } from 'csv-parse/sync';
import { describe } from '../../core/wording';
import { addCell, type DecimalMark } from './cells';
import { type Column, columnOf, type UnknownColumns } from './columns';
import { type Line, type LineReader, longestRow } from './lines';
import type { Row } from './row';

/** The delimiters, each with the decimal mark of the spreadsheets that write it. */
const DECIMAL_MARKS: Record<string, DecimalMark> = { ',': '.', ';': ',', '\t': undefined, '|': undefined };
const MOST_TITLE_LINES = 100;

/** A quote that is still open at the end, and one that is followed by more of its cell. */
type Failure = 'open' | 'stray';

function parseRecord(text: string, options: Options): string[] | Failure {
  try {
    return parse(text, { ...options, record_delimiter: '\n' })[0] ?? [];
  } catch (error) {
    return (error as { code?: string }).code === 'CSV_QUOTE_NOT_CLOSED' ? 'open' : 'stray';
  }
}

const trimEach = (cells: string[]): string[] => cells.map((cell) => cell.trim());

/** Spaces count only inside quotes. Quotes that do not enclose a cell are part of its text. */
function splitLine(text: string, delimiter: string): string[] | Failure {
  if (!text.includes('"')) return trimEach(text.split(delimiter));
  const cells = parseRecord(text, { delimiter, trim: true, relax_quotes: true });
  if (cells !== 'stray') return cells;
  const untrimmed = parseRecord(text, { delimiter, relax_quotes: true });
  return Array.isArray(untrimmed) ? trimEach(untrimmed) : untrimmed;
}

/** Takes further lines while a quote is open. If it never closes properly, they are rows of their own after all. */
async function readRecord(first: Line, lines: LineReader, delimiter: string): Promise<string[] | Failure> {
  let cells = splitLine(first.text, delimiter);
  let { text } = first;
  const taken: Line[] = [];
  while (cells === 'open' && text.length <= longestRow()) {
    const line = await lines.next();
    if (!line) break;
    taken.push(line);
    text += `\n${line.text}`;
    if (line.text.replaceAll('""', '').includes('"')) cells = parseRecord(text, { delimiter, trim: true });
  }
  if (!Array.isArray(cells)) lines.putBack(taken);
  return cells;
}

interface Header {
  line: number;
  delimiter: string;
  headings: string[];
}

/** The first line that some delimiter splits into cells with "output" and "text" among them. */
async function findHeader(lines: LineReader, file: string): Promise<Header> {
  let lack = 'has no header';
  for (let seen = 0; seen < MOST_TITLE_LINES; ) {
    const line = await lines.next();
    if (!line) break;
    if (line.text.trim() !== '') seen++;
    for (const delimiter of Object.keys(DECIMAL_MARKS)) {
      const headings = splitLine(line.text, delimiter);
      if (!Array.isArray(headings)) continue;
      const absent = ['output', 'text'].filter((name) => !headings.some((each) => columnOf(each)?.name === name));
      if (absent.length === 0) return { line: line.number, delimiter, headings };
      if (absent.length === 1 && !lack.includes('line')) lack = `has no column "${absent[0]}" on line ${line.number}`;
    }
  }
  throw new Error(`${file} ${lack}. One line must name the columns, with "output" and "text" among them.`);
}

function readColumns({ headings }: Header, unknown: UnknownColumns): [(Column | undefined)[], Row['labels']] {
  const labels: Row['labels'] = {};
  const columns = headings.map((heading, index) => {
    if (heading.trim() === '' || unknown.isIgnored(heading)) return undefined;
    const column = columnOf(heading);
    if (!column) return void unknown.pass(heading);
    const label = `${index + 1} (${heading.trim()})`;
    if (labels[column.name]) throw new Error(`Columns ${labels[column.name]} and ${label} set the same thing.`);
    labels[column.name] = label;
    return column;
  });
  return [columns, labels];
}

export async function* tableRows(lines: LineReader, file: string, unknown: UnknownColumns): AsyncGenerator<Row> {
  const header = await findHeader(lines, file);
  const { delimiter, headings } = header;
  let columns: (Column | undefined)[];
  let labels: Row['labels'];
  try {
    [columns, labels] = readColumns(header, unknown);
  } catch (error) {
    throw new Error(`${file}, line ${header.line}: ${(error as Error).message}`);
  }
  const lastHeading = headings.findLastIndex((heading) => heading.trim() !== '');

  for (let line = await lines.next(); line; line = await lines.next()) {
    const row: Row = { line: line.number, values: {}, labels };
    const cells = await readRecord(line, lines, delimiter);
    if (!Array.isArray(cells)) {
      const closed = splitLine(`${line.text}"`, delimiter);
      const column = Array.isArray(closed) ? columns[closed.length - 1]?.name : undefined;
      const message = 'A quote is opened and not closed. To keep one as text, double it and quote the whole cell.';
      yield { ...row, problem: { column, message } };
      continue;
    }
    const isHeaderAgain = headings.every((heading, index) => heading === cells[index]);
    if (isHeaderAgain || cells.every((cell) => cell.trim() === '')) continue;
    const extra = cells.findIndex((cell, index) => index > lastHeading && cell.trim() !== '');
    if (extra >= 0) {
      const message = `${describe(cells[extra])} has no heading. Put quotes around a cell that holds ${describe(delimiter)}.`;
      row.problem = { column: String(extra + 1), message };
    }
    for (const [index, column] of columns.entries()) {
      if (column) addCell(row, column, cells[index] ?? '', DECIMAL_MARKS[delimiter]);
    }
    yield row;
  }
}
