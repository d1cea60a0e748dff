// Archives from a web address, for a system without apt.
import { readFileSync, rmSync } from 'node:fs';
import { basename, join } from 'node:path';
import { sha256 } from './cache.mjs';
import { run, SetupError } from './shell.mjs';

export function requireHash(file, expected, origin) {
  const found = sha256(readFileSync(file));
  if (found === expected) return;
  rmSync(file);
  throw new SetupError(`${origin} has the SHA-256 hash ${found}, but deps/manifest.json expects ${expected}.`);
}

/** Returns the file. curl comes with macOS and Windows, and knows the user's proxy. */
export function download({ url, sha256: expected }, folder) {
  const file = join(folder, basename(url));
  run('curl', ['--fail', '--silent', '--show-error', '--location', '--retry', '3', '--output', file, url]);
  requireHash(file, expected, url);
  return file;
}

/** CMake reads every kind of archive, on every system. */
export const extract = (archive, folder) => run('cmake', ['-E', 'tar', 'xf', archive], { cwd: folder });
