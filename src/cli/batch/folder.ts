// The folder of outputs. Their names come from a file that anyone may have written.
import { existsSync, lstatSync, realpathSync, rmSync, type Stats, writeFileSync } from 'node:fs';
import { dirname, join, posix, sep } from 'node:path';
import { draftIn, fileError, makeFolder, replaceFile } from '../../core/files';
import { describe } from '../../core/wording';
import { whyNotAFileName } from '../../platform/file-names';
import { cellError } from './row';

/** Also proves that the folder can be written to. */
function ignoresCase(folder: string): boolean {
  const probe = draftIn(folder);
  writeFileSync(probe, '', { flag: 'wx' });
  const found = existsSync(probe.replace(/part$/, 'PART'));
  rmSync(probe);
  return found;
}

const refusal = (name: string, reason: string): Error => cellError('output', `${describe(name)} ${reason}.`);

/** With `/` between its parts, and no `.` or `..` among them. */
function relativeName(name: string): string {
  const clean = posix.normalize(name.replaceAll('\\', '/'));
  if (/^(\/|[a-z]:|\.\.(\/|$))/i.test(clean)) throw refusal(name, 'is outside the output folder');
  if (/\p{Cc}/u.test(clean)) throw refusal(name, 'has a control character');
  if (clean === '.' || clean.endsWith('/')) throw refusal(name, 'names a folder, not a file');
  const fault = clean.split('/').map(whyNotAFileName).find(Boolean);
  if (fault) throw refusal(name, `cannot be a file: its name ${fault}`);
  return clean;
}

export class OutputFolder {
  readonly #root: string;
  readonly #ignoresCase: boolean;
  readonly #subfolders = new Map<string, string>();
  /** The line that first named each file, and each folder. */
  readonly #claims = new Map<string, number>();
  readonly #folderClaims = new Map<string, number>();

  /** Makes the folder. Without one, names are only checked. */
  constructor(path?: string) {
    try {
      if (path !== undefined) makeFolder(path);
      this.#root = path === undefined ? '' : realpathSync(path);
      this.#ignoresCase = path !== undefined && ignoresCase(this.#root);
    } catch (error) {
      throw fileError(error, path as string, 'write');
    }
  }

  /** The path for a row's output, which no later row can have. */
  claim(name: string, line: number): string {
    const clean = relativeName(name);
    const path = this.#root ? join(this.#resolve(posix.dirname(clean), name), posix.basename(clean)) : clean;
    const inside = path.slice(this.#root.length);
    const key = this.#ignoresCase ? inside.normalize().toLowerCase() : inside;
    const owner = this.#claims.get(key);
    if (owner !== undefined) throw refusal(name, `is already the output of line ${owner}`);
    if (this.#folderClaims.has(key)) throw refusal(name, `is already a folder of line ${this.#folderClaims.get(key)}`);
    const folders = Array.from(key.matchAll(/(?<=.)[/\\]/g), ({ index }) => key.slice(0, index));
    const file = folders.find((folder) => this.#claims.has(folder));
    if (file !== undefined) throw refusal(name, `is inside the output of line ${this.#claims.get(file)}`);
    for (const folder of folders) if (!this.#folderClaims.has(folder)) this.#folderClaims.set(folder, line);
    this.#claims.set(key, line);
    return path;
  }

  /** Follows links, as long as they stay inside. */
  #resolve(subfolder: string, name: string): string {
    let path = this.#subfolders.get(subfolder);
    if (path !== undefined) return path;
    path = this.#root;
    for (const part of subfolder.split('/')) {
      path = join(path, part);
      if (!statusOf(path)?.isSymbolicLink()) continue;
      path = existsSync(path) ? realpathSync(path) : '';
      if (!join(path, sep).startsWith(join(this.#root, sep)))
        throw refusal(name, 'is outside the output folder, through a link');
    }
    this.#subfolders.set(subfolder, path);
    return path;
  }
}

function statusOf(path: string): Stats | undefined {
  try {
    return lstatSync(path, { throwIfNoEntry: false });
  } catch {
    // Writing to it will say what is wrong.
    return undefined;
  }
}

/** A power cut can leave a file that has its name and no bytes. */
export function isWritten(path: string): boolean {
  const status = statusOf(path);
  return status?.isFile() === true && status.size > 0;
}

export function writeInFolder(path: string, data: Uint8Array | string): void {
  try {
    if (!existsSync(dirname(path))) makeFolder(dirname(path));
    replaceFile(path, data);
  } catch (error) {
    throw cellError('output', (error as Error).message);
  }
}
