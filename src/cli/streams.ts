// Files and the standard streams, for which "-" stands.
import { promises } from 'node:fs';
import { PunchcutError } from '../core/errors';
import { fileError, writeFileWhole } from '../core/files';
import { usageError } from './command';

export const inputName = (path: string): string => (path === '-' ? 'Standard input' : `"${path}"`);

/** The bytes of a file, a pipe or standard input, as they arrive. */
export async function* inputChunks(path: string): AsyncGenerator<Buffer> {
  try {
    yield* path === '-' ? process.stdin : (await promises.open(path)).createReadStream();
  } catch (error) {
    throw fileError(error, path, 'read');
  }
}

export async function readInput(path: string, maxBytes: number): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of inputChunks(path)) {
    size += chunk.length;
    if (size > maxBytes)
      throw new PunchcutError('LIMIT_EXCEEDED', `${inputName(path)} is over the limit of ${maxBytes} bytes.`);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export async function writeOutput(path: string, data: Uint8Array | string): Promise<void> {
  if (path !== '-') return writeFileWhole(path, data);
  if (process.stdout.isTTY && typeof data !== 'string')
    throw usageError('Standard output is a terminal; give -o FILE.');
  await new Promise((resolve) => process.stdout.write(data, resolve));
}

export function warn(message: string): void {
  process.stderr.write(`punchcut: warning: ${message}\n`);
}
