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

/** Takes a file as editors save it: with a byte order mark or without. */
export const readText = (file: string): string => decodeText(readFileSync(file));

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
