// A file of any encoding and any line ends, as a stream of lines.

import { isAscii, isUtf8 } from 'node:buffer';
import { createDecoder, type Decoder } from '../../encoding/decoders';
import { markOf, SAMPLE_BYTES } from '../../encoding/detect';
import { limits, PunchcutError, type TextEncoding } from '../../index';
import { inputChunks, inputName } from '../streams';
import { encodingOf } from '../text-files';

/** Stands for bytes that are not UTF-8, since U+FFFD may be meant. It is a noncharacter, which no text holds. */
export const UNDECODABLE = '\uffff';

const LONGEST_MARK = 4;

/** JSON may spend six characters on each of the text's. */
export const longestRow = (): number => Math.min(6 * limits.textLength + SAMPLE_BYTES, 2 ** 28);

/** Where the last character starts, if it is one that may be incomplete. */
function endOfWholeCharacters(bytes: Buffer): number {
  let end = bytes.length;
  while (end > 0 && bytes.length - end < 3 && (bytes[end - 1] & 0xc0) === 0x80) end--;
  return bytes[end - 1] >= 0xc0 ? end - 1 : bytes.length;
}

function markingUtf8Decoder(): Decoder {
  let rest = Buffer.alloc(0);
  return (bytes, more) => {
    const all = Buffer.concat([rest, bytes]);
    const whole = all.subarray(0, more ? endOfWholeCharacters(all) : all.length);
    rest = all.subarray(whole.length);
    return isUtf8(whole) ? whole.toString() : whole.toString().replaceAll('\ufffd', UNDECODABLE);
  };
}

function decoderFor(path: string, sample: Buffer, encoding: TextEncoding, cut: boolean): Decoder {
  const chosen = encodingOf(path, sample, encoding, cut);
  return chosen === 'utf-8' ? markingUtf8Decoder() : createDecoder(chosen);
}

const isWorkbook = (start: Buffer): boolean => ['504b0304', 'd0cf11e0'].includes(start.toString('hex', 0, 4));

/** Only a guess among code pages needs a long sample, for which rows from a pipe would have to wait. */
function isEnough(sample: Buffer, encoding: TextEncoding): boolean {
  if (sample.length >= SAMPLE_BYTES) return true;
  const isCertain = encoding !== 'auto' || markOf(sample) !== undefined || (isUtf8(sample) && !sample.includes(0));
  return isCertain && sample.length >= LONGEST_MARK;
}

/** Plain ASCII passes as it comes, so the encoding is told from the first part of the file that shows it. */
export async function* decodedChunks(path: string, encoding: TextEncoding): AsyncGenerator<string> {
  let decoder: Decoder | undefined;
  let sample = Buffer.alloc(0);
  let isFirst = true;
  for await (const chunk of inputChunks(path)) {
    if (isFirst && isWorkbook(chunk))
      throw new Error(`${inputName(path)} is a workbook or an archive; save it as CSV.`);
    isFirst = false;
    if (decoder) {
      yield decoder(chunk, true);
      continue;
    }
    sample = Buffer.concat([sample, chunk]);
    const isPlain = encoding === 'auto' && sample.length > 1 && isAscii(sample) && !sample.includes(0);
    if (!isPlain && !isEnough(sample, encoding)) continue;
    if (!isPlain) decoder = decoderFor(path, sample, encoding, true);
    yield decoder ? decoder(sample, true) : sample.toString('latin1');
    sample = Buffer.alloc(0);
  }
  yield (decoder ?? decoderFor(path, sample, encoding, false))(sample, false);
}

export interface Line {
  /** From 1. */
  number: number;
  text: string;
}

/** Files that were joined have byte-order marks inside, and those from DOS end in a Ctrl-Z. */
export async function* readLines(chunks: AsyncIterable<string>): AsyncGenerator<Line> {
  let [number, rest, afterReturn] = [0, '', false];
  const toLine = (text: string): Line => ({ number: ++number, text: text.replace(/^\ufeff|\cZ$/g, '') });
  for await (const chunk of chunks) {
    if (chunk === '') continue;
    const pieces = chunk.slice(Number(afterReturn && chunk[0] === '\n')).split(/\r\n|\n|\r/);
    afterReturn = chunk.endsWith('\r');
    pieces[0] = rest + pieces[0];
    rest = pieces.pop() as string;
    for (const piece of pieces) yield toLine(piece);
    if (rest.length > longestRow()) {
      const message = `Line ${number + 1} is over the limit of ${longestRow()} characters.`;
      throw new PunchcutError('LIMIT_EXCEEDED', message);
    }
  }
  if (rest !== '') yield toLine(rest);
}

/** Lines that can be put back. */
export class LineReader {
  readonly #source: AsyncGenerator<Line>;
  readonly #returned: Line[] = [];

  constructor(source: AsyncGenerator<Line>) {
    this.#source = source;
  }

  async next(): Promise<Line | undefined> {
    return this.#returned.pop() ?? (await this.#source.next()).value;
  }

  putBack(lines: Line[]): void {
    for (const line of lines.toReversed()) this.#returned.push(line);
  }
}
