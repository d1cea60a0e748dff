// Text files for every command, in whatever encoding they were saved.
import { decodeAs } from '../encoding/decoders';
import { chooseEncoding } from '../encoding/detect';
import { ENCODINGS, type ExactEncoding, type TextEncoding } from '../encoding/names';
import type { Flag } from './command';
import { inputName, readInput } from './streams';
import { choiceFlag } from './values';

export const encodingFlag = {
  value: 'NAME',
  help: "The file's encoding (default: UTF-8, UTF-16, UTF-32 or Windows-1252, by its content)",
} as const satisfies Flag;

export const readEncodingFlag = (text = 'auto'): TextEncoding => choiceFlag('encoding', text, ENCODINGS);

/** `cut` says that the bytes are only the start of the file. */
export function encodingOf(path: string, bytes: Uint8Array, encoding: TextEncoding, cut: boolean): ExactEncoding {
  try {
    return chooseEncoding(bytes, encoding, cut);
  } catch (error) {
    throw new Error(`${inputName(path)} needs --encoding. ${(error as Error).message}`);
  }
}

export async function readText(path: string, encoding: TextEncoding, maxBytes: number): Promise<string> {
  const bytes = await readInput(path, maxBytes);
  return decodeAs(bytes, encodingOf(path, bytes, encoding, false));
}
