// Windows refuses to replace a file while a virus scanner, an indexer or another writer has it open. That passes
// quickly, so there a rename is tried again for a while.
import { promises, renameSync } from 'node:fs';

const PAUSES_MS = process.platform === 'win32' ? [1, 4, 15, 60, 220, 700] : [];

const mayPass = (error: unknown): boolean =>
  ['EPERM', 'EACCES', 'EBUSY'].includes((error as NodeJS.ErrnoException).code ?? '');

export function renameOverSync(from: string, to: string): void {
  for (const pause of PAUSES_MS) {
    try {
      renameSync(from, to);
      return;
    } catch (error) {
      if (!mayPass(error)) throw error;
      Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, pause);
    }
  }
  renameSync(from, to);
}

export async function renameOver(from: string, to: string): Promise<void> {
  for (const pause of PAUSES_MS) {
    try {
      return await promises.rename(from, to);
    } catch (error) {
      if (!mayPass(error)) throw error;
      await new Promise((resolve) => setTimeout(resolve, pause));
    }
  }
  await promises.rename(from, to);
}
