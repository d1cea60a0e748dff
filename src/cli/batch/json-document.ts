// Rows in JSON that is not cut into lines: an array, or objects that are spread over several lines each.
import { PunchcutError } from '../../index';
import type { UnknownColumns } from './columns';
import { toRow } from './json-lines';
import { type Line, longestRow } from './lines';
import type { Row } from './row';

/** Finds where each row ends, and leaves the parsing to JSON.parse. So a file of any size is read as a stream. */
class RowSplitter {
  #line = 1;
  #previous = '';
  #inArray = false;
  #inString = false;
  #escaped = false;
  #depth = 0;
  #row: Line | undefined;

  *split(chunk: string): Generator<Line> {
    let start = 0;
    for (let at = 0; at < chunk.length; at++) {
      const character = chunk[at];
      if (character === '\r' || (character === '\n' && this.#previous !== '\r')) this.#line++;
      this.#previous = character;
      // A row that is no object runs up to the next comma.
      if (this.#row && this.#depth === 0 && !this.#inString && ',]'.includes(character))
        yield this.#end(this.#row, chunk.slice(start, at));
      if (!this.#row) {
        if (this.#passes(character)) continue;
        this.#row = { number: this.#line, text: '' };
        start = at;
      }
      if (this.#closes(character)) yield this.#end(this.#row, chunk.slice(start, at + 1));
    }
    if (!this.#row) return;
    this.#row.text += chunk.slice(start);
    if (this.#row.text.length > longestRow()) {
      const message = `The row on line ${this.#row.number} is over the limit of ${longestRow()} characters.`;
      throw new PunchcutError('LIMIT_EXCEEDED', message);
    }
  }

  /** Throws if the file was cut short. */
  finish(file: string): void {
    if (this.#row) throw new Error(`${file} ends inside the row that starts on line ${this.#row.number}.`);
    if (this.#inArray) throw new Error(`${file} ends before the "]" that closes its array.`);
  }

  #end({ number, text }: Line, rest: string): Line {
    this.#row = undefined;
    return { number, text: text + rest };
  }

  /** Whether it is something that stands between rows. */
  #passes(character: string): boolean {
    if (character !== (this.#inArray ? ']' : '[')) return /[\s,\cZ]/.test(character);
    this.#inArray = !this.#inArray;
    return true;
  }

  /** Whether it is the bracket that ends the row. */
  #closes(character: string): boolean {
    if (this.#escaped) this.#escaped = false;
    else if (character === '"') this.#inString = !this.#inString;
    else if (this.#inString) this.#escaped = character === '\\';
    else if (character === '{' || character === '[') this.#depth++;
    else if (character === '}' || character === ']') {
      this.#depth = Math.max(this.#depth - 1, 0);
      return this.#depth === 0;
    }
    return false;
  }
}

export async function* documentRows(
  chunks: AsyncIterable<string>,
  file: string,
  unknown: UnknownColumns,
): AsyncGenerator<Row> {
  const splitter = new RowSplitter();
  let [count, lastLine] = [0, 0];
  for await (const chunk of chunks) {
    for (const piece of splitter.split(chunk)) {
      const row = toRow(piece, unknown, false);
      count++;
      if (row.line === lastLine) row.ordinal = count;
      lastLine = row.line;
      yield row;
    }
  }
  splitter.finish(file);
}
