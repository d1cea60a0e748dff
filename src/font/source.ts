import type { Stats } from 'node:fs';
import { addon, type Handle } from '../core/addon';
import { readFile, statFile } from '../core/files';
import { native } from './binding';

/** Names one version of a file. */
export const identityOf = (path: string, { dev, ino, size, mtimeMs, ctimeMs }: Stats): string =>
  `${dev}:${ino}:${size}:${mtimeMs}:${ctimeMs}:${path}`;

/** Calls `use` on the addon's own copy of the file, or with the bytes if only Node can read it, as inside an asar. */
function withFile<T>(
  source: string | Uint8Array,
  use: (identity: string, bytes: Uint8Array | undefined, name: string) => T | undefined,
): T {
  if (typeof source !== 'string') return use('', source, 'The font data') as T;
  const identity = identityOf(source, statFile(source, 'fontBytes'));
  const name = `"${source}"`;
  const held = native.loadFontFile(source, identity);
  if (held === undefined) return use(identity, readFile(source, 'fontBytes'), name) as T;
  return withHandles((borrow) => {
    borrow(held);
    return use(identity, undefined, name) as T;
  });
}

export const countFaces = (source: string | Uint8Array): number => withFile(source, native.countFaces);

export interface FaceChoice {
  index?: number;
  attach?: string | Uint8Array;
}

/** `kept` says that the handle is for a Face, rather than a step on the way to a Font. */
export function openFace(source: string | Uint8Array, { index = 0, attach }: FaceChoice, kept: boolean): Handle {
  const attachment = typeof attach === 'string' ? readFile(attach, 'fontBytes') : attach;
  return withFile(source, (identity, bytes, name) => native.openFace(identity, bytes, name, index, attachment, kept));
}

export type Borrow = (handle: Handle) => Handle;

/** Runs `body`, and then releases the handles that it passed through `borrow`. */
export function withHandles<T>(body: (borrow: Borrow) => T): T {
  const handles: Handle[] = [];
  try {
    return body((handle) => {
      handles.push(handle);
      return handle;
    });
  } finally {
    for (const handle of handles) addon.releaseHandle(handle);
  }
}
