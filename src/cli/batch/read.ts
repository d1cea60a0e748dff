import type { TextEncoding } from '../../index';
import { inputName } from '../streams';
import type { UnknownColumns } from './columns';
import { documentRows } from './json-document';
import { jsonRows } from './json-lines';
import { decodedChunks, LineReader, readLines } from './lines';
import type { Row } from './row';
import { tableRows } from './table';

const LONGEST_START = 65_536;

/** Enough of the text to hold two characters that are not blank. */
async function readStart(chunks: AsyncGenerator<string>): Promise<string> {
  let start = '';
  while (start.trim().length < 2 && start.length < LONGEST_START) {
    const { done, value } = await chunks.next();
    if (done) break;
    start += value;
  }
  return start;
}

async function* joined(start: string, rest: AsyncIterable<string>): AsyncGenerator<string> {
  yield start;
  yield* rest;
}

async function* rowsOfLines(lines: LineReader, path: string, unknown: UnknownColumns): AsyncGenerator<Row> {
  let first = await lines.next();
  while (first?.text.trim() === '') first = await lines.next();
  if (!first) throw new Error(`${inputName(path)} is empty.`);
  lines.putBack([first]);
  const isJson = /^\s*\{/.test(first.text) || (/\.(jsonl|ndjson)$/i.test(path) && !/output/i.test(first.text));
  yield* isJson ? jsonRows(lines, unknown) : tableRows(lines, inputName(path), unknown);
}

/** The rows of a file of jobs, whose kind is told by its content. */
export async function* readRows(path: string, encoding: TextEncoding, unknown: UnknownColumns): AsyncGenerator<Row> {
  const source = decodedChunks(path, encoding);
  try {
    const start = await readStart(source);
    const chunks = joined(start, source);
    // A table's title may start with a bracket too, as in "[Draft]" or "[ ] Done".
    const isDocument =
      /^\s*(\[\s*(\{|\]\s*$)|\[[ \t]*[\r\n]|\{[ \t]*[\r\n])/.test(start) ||
      (/\.json$/i.test(path) && /^\s*\[/.test(start));
    yield* isDocument
      ? documentRows(chunks, inputName(path), unknown)
      : rowsOfLines(new LineReader(readLines(chunks)), path, unknown);
  } finally {
    await source.return(undefined);
  }
}
