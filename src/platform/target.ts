import { closeSync, openSync, readSync } from 'node:fs';

/** A Linux program names its loader near its start. A machine may have both C libraries, so only this says which. */
function runsOnMusl(): boolean {
  try {
    const head = new Uint8Array(2048);
    const file = openSync(process.execPath, 'r');
    readSync(file, head, 0, head.length, 0);
    closeSync(file);
    return Buffer.from(head.buffer).includes('/ld-musl-', 0, 'latin1');
  } catch {
    return false;
  }
}

export const isMusl: boolean = process.platform === 'linux' && runsOnMusl();

/** The name of this platform among those that the addon is built for. */
export const target: string = `${process.platform}-${process.arch}${isMusl ? '-musl' : ''}`;
