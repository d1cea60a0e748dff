import { isUtf8 } from 'node:buffer';
import {
  closeSync,
  existsSync,
  fsyncSync,
  openSync,
  readFileSync,
  realpathSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { decodeText } from 'punchcut';

/** Takes UTF-8, or UTF-16 with its byte order mark. A guess at anything else could spoil a name for good. */
export function readText(file: string): string {
  const bytes = readFileSync(file);
  if (!isUtf8(bytes) && !['fffe', 'feff'].includes(bytes.toString('hex', 0, 2))) throw new Error('it is not UTF-8');
  return decodeText(bytes);
}

/** The text goes to the disk under another name first, so the file is always the old one or the new one, whole. */
export function writeWhole(file: string, text: string): void {
  const target = existsSync(file) ? realpathSync(file) : file;
  const draft = `${target}.${process.pid}.tmp`;
  const descriptor = openSync(draft, 'w');
  try {
    try {
      writeFileSync(descriptor, text);
      fsyncSync(descriptor);
    } finally {
      closeSync(descriptor);
    }
    renameSync(draft, target);
  } finally {
    rmSync(draft, { force: true });
  }
}
