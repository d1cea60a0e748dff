import type { TextEncoding } from '../../index';
import { inputName } from '../streams';
import type { UnknownColumns } from './columns';
import { jsonRows } from './json-lines';
import { LineReader, readLines } from './lines';
import type { Row } from './row';
import { tableRows } from './table';

/** The rows of a file of jobs, whose kind is told by its content. */
export async function* readRows(path: string, encoding: TextEncoding, unknown: UnknownColumns): AsyncGenerator<Row> {
  const source = readLines(path, encoding);
  const lines = new LineReader(source);
  try {
    let first = await lines.next();
    while (first?.text.trim() === '') first = await lines.next();
    if (!first) throw new Error(`${inputName(path)} is empty.`);
    if (/^\s*(\[\s*(\{|$)|\{\s*$)/.test(first.text))
      throw new Error(`${inputName(path)} is JSON, not JSON Lines: put one whole object on each line.`);
    lines.putBack([first]);
    const isJson = /^\s*\{/.test(first.text) || (/\.(jsonl|ndjson)$/i.test(path) && !/output/i.test(first.text));
    yield* isJson ? jsonRows(lines, unknown) : tableRows(lines, inputName(path), unknown);
  } finally {
    await source.return(undefined);
  }
}
