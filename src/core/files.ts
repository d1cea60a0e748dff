// The one place where files are read and written.
import { existsSync, mkdirSync, promises, readFileSync, rmSync, type Stats, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { whyNotAFileName } from '../platform/file-names';
import { renameOver, renameOverSync } from '../platform/rename';
import type { BinaryData } from './arrays';
import { PunchcutError } from './errors';
import { checkLimit } from './limits';
import { asBytes, type Check, reject } from './options';

/** A path, or a `file:` URL. */
export type FilePath = string | URL;

/** A file or its bytes, which the caller may reuse as soon as the call returns. */
export type Source = FilePath | BinaryData;

type ByteLimit = 'fontBytes' | 'imageBytes';

function toPath(value: unknown, name: string, allowed: string): string {
  const isUrl = value instanceof URL || (typeof value === 'string' && /^(file:|[a-z][a-z+]+:\/\/)/i.test(value));
  if (!isUrl)
    return typeof value === 'string' && value !== '' && !value.includes('\0') ? value : reject(name, allowed, value);
  try {
    return fileURLToPath(value as FilePath);
  } catch {
    return reject(name, allowed, String(value), ' To use a remote file, fetch it and pass its bytes.');
  }
}

export const filePath: Check<string> = (value, name) => toPath(value, name, 'a path or a file: URL');

export const source: Check<string | Uint8Array> = (value, name) =>
  asBytes(value) ?? toPath(value, name, 'a path, a file: URL, a Uint8Array or an ArrayBuffer');

export function fileError(cause: unknown, path: string, action: 'read' | 'write'): PunchcutError {
  if (cause instanceof PunchcutError) return cause;
  const { code, message } = cause as NodeJS.ErrnoException;
  const badName = action === 'write' && whyNotAFileName(basename(path));
  if (badName) return new PunchcutError('FILE_ERROR', `Cannot write "${path}": its name ${badName}.`, { cause });
  if (code === 'ENOENT' || code === 'ENOTDIR') {
    const what =
      action === 'read'
        ? `There is no file "${path}".`
        : `Cannot write "${path}": there is no folder "${dirname(path)}".`;
    return new PunchcutError('FILE_NOT_FOUND', what, { cause });
  }
  return new PunchcutError(
    'FILE_ERROR',
    `Cannot ${action} "${path}": ${message.replace(/^\w+: |, \w+( '.*)?$/g, '')}.`,
    { cause },
  );
}

/** A pipe or a device could block for ever, or never end. */
function requireReadable(stats: Stats, path: string, limit: ByteLimit): Stats {
  if (!stats.isFile()) {
    const code = limit === 'fontBytes' ? 'BAD_FONT' : 'BAD_IMAGE';
    throw new PunchcutError(code, `"${path}" is ${stats.isDirectory() ? 'a folder, ' : ''}not a file.`);
  }
  checkLimit(limit, stats.size);
  return stats;
}

/** The file's status, once it is known to be a plain file within the limit. */
export function statFile(path: string, limit: ByteLimit): Stats {
  try {
    return requireReadable(statSync(path), path, limit);
  } catch (error) {
    throw fileError(error, path, 'read');
  }
}

export function readFile(path: string, limit: ByteLimit): Uint8Array {
  statFile(path, limit);
  try {
    return readFileSync(path);
  } catch (error) {
    throw fileError(error, path, 'read');
  }
}

export async function readFileAsync(path: string, limit: ByteLimit): Promise<Uint8Array> {
  try {
    requireReadable(await promises.stat(path), path, limit);
    return await promises.readFile(path);
  } catch (error) {
    throw fileError(error, path, 'read');
  }
}

/** Makes the folders above it too. */
export function makeFolder(path: string): void {
  try {
    mkdirSync(path, { recursive: true });
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    if (code !== 'EEXIST' && code !== 'ENOTDIR') throw fileError(cause, path, 'write');
    throw new PunchcutError('FILE_ERROR', `Cannot make the folder "${path}": a file is in its way.`, { cause });
  }
}

/** A name for a file that is not whole yet. */
export const draftIn = (folder: string): string =>
  join(folder, `.punchcut-${Math.random().toString(36).slice(2)}.part`);

/** Writes a file whole or not at all: the bytes go to a neighbour, which then takes its place. */
export async function writeFileWhole(path: string, data: Uint8Array | string): Promise<void> {
  // A link is followed rather than replaced, and a device or a pipe cannot be replaced at all.
  const existing = await promises.stat(path).catch(() => undefined);
  const target = existing ? await promises.realpath(path).catch(() => path) : path;
  const draft = draftIn(dirname(target));
  try {
    if (existing && !existing.isFile()) return await promises.writeFile(path, data);
    await promises.writeFile(draft, data, { flag: 'wx', mode: existing?.mode });
    await renameOver(draft, target);
  } catch (error) {
    await promises.rm(draft, { force: true }).catch(() => undefined);
    throw fileError(error, path, 'write');
  }
}

/** As `writeFileWhole`, for a name that is not trusted: a link is replaced, since it could lead anywhere. */
export function replaceFile(path: string, data: Uint8Array | string): void {
  const draft = draftIn(dirname(path));
  try {
    writeFileSync(draft, data, { flag: 'wx' });
    renameOverSync(draft, path);
  } catch (error) {
    if (existsSync(draft)) rmSync(draft);
    throw fileError(error, path, 'write');
  }
}
