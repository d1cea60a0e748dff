// The folder of outputs. Their names come from a file that anyone may have written.
import { existsSync, lstatSync, realpathSync, rmSync, type Stats, writeFileSync } from 'node:fs';
import { dirname, join, posix, sep } from 'node:path';
import { draftIn, fileError, makeFolder, replaceFile } from '../../core/files';
import { describe } from '../../core/wording';
import { whyNotAFileName } from '../../platform/file-names';
import { cellError, type Place } from './row';

/** Upper case first, so that the two small sigmas meet. */
const foldCase = (name: string): string => name.toUpperCase().toLowerCase();

/** Gives the form under which the folder's file system knows a name. It also proves that the folder can be written to. */
function spellingIn(folder: string): (name: string) => string {
  const draft = draftIn(folder).replace(/\.part$/, '\u00e9.part');
  writeFileSync(draft, '', { flag: 'wx' });
  const ignoresCase = existsSync(draft.replace(/part$/, 'PART'));
  const ignoresForm = existsSync(draft.replace(/\u00e9\.part$/, 'e\u0301.part'));
  rmSync(draft);
  return (name) => {
    const cased = ignoresCase ? foldCase(name) : name;
    return ignoresForm ? cased.normalize() : cased;
  };
}

const LONGEST_OUTPUT = 4096;

const refusal = (name: string, reason: string): Error => cellError('output', `${describe(name)} ${reason}.`);

/** With `/` between its parts, and no `.` or `..` among them. */
function relativeName(name: string): string {
  if (name.length > LONGEST_OUTPUT) throw refusal(name, `is over ${LONGEST_OUTPUT} characters long`);
  // Node writes U+FFFD for a lone surrogate.
  const clean = posix.normalize(name.replaceAll('\\', '/').replace(/\p{Cs}/gu, '\ufffd'));
  if (/^(\/|[a-z]:|\.\.(\/|$))/i.test(clean)) throw refusal(name, 'is outside the output folder');
  if (/\p{Cc}/u.test(clean)) throw refusal(name, 'has a control character');
  if (clean === '.' || clean.endsWith('/')) throw refusal(name, 'names a folder, not a file');
  const fault = clean.split('/').map(whyNotAFileName).find(Boolean);
  if (fault) throw refusal(name, `cannot be a file: its name ${fault}`);
  return clean;
}

export class OutputFolder {
  readonly #root: string;
  readonly #spelling: (name: string) => string;
  readonly #subfolders = new Map<string, string>();
  /** The line that first named each file, and each folder. */
  readonly #claims = new Map<string, Place>();
  readonly #folderClaims = new Map<string, Place>();
  /** The same by the folded name, for the files whose name folding changes. */
  readonly #foldedClaims = new Map<string, Place>();

  /** Makes the folder. Without one, names are only checked. */
  constructor(path?: string) {
    try {
      if (path !== undefined) makeFolder(path);
      this.#root = path === undefined ? '' : realpathSync(path);
      this.#spelling = path === undefined ? (name) => name : spellingIn(this.#root);
    } catch (error) {
      throw fileError(error, path as string, 'write');
    }
  }

  /** The path for a row's output, which no later row can have. */
  claim(name: string, line: Place): { path: string; warning?: string } {
    const clean = relativeName(name);
    const path = this.#root ? join(this.#resolve(posix.dirname(clean), name), posix.basename(clean)) : clean;
    const inside = path.slice(this.#root.length);
    const key = this.#spelling(inside);
    const owner = this.#claims.get(key);
    if (owner !== undefined) throw refusal(name, `is already the output of line ${owner}`);
    if (this.#folderClaims.has(key)) throw refusal(name, `is already a folder of line ${this.#folderClaims.get(key)}`);
    const folders = Array.from(key.matchAll(/(?<=.)[/\\]/g), ({ index }) => key.slice(0, index));
    const file = folders.find((folder) => this.#claims.has(folder));
    if (file !== undefined) throw refusal(name, `is inside the output of line ${this.#claims.get(file)}`);
    for (const folder of folders) if (!this.#folderClaims.has(folder)) this.#folderClaims.set(folder, line);
    const folded = foldCase(key).normalize();
    const twin = this.#claims.get(folded) ?? this.#foldedClaims.get(folded);
    this.#claims.set(key, line);
    if (twin === undefined) {
      if (folded !== key) this.#foldedClaims.set(folded, line);
      return { path };
    }
    const risk = 'on a file system that ignores case or Unicode normalization, as on macOS or Windows';
    return { path, warning: `${describe(name)} would replace the output of line ${twin} ${risk}` };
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
