import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cache } from '../setup/cache.mjs';

/** Words for a shell, each in quotes. */
export const quoted = (...words) => words.map((word) => `'${word.replaceAll("'", "'\\''")}'`).join(' ');

/** Writes a shell script into the cache, and returns its path. */
export function writeScript(name, ...lines) {
  mkdirSync(join(cache, 'runners'), { recursive: true });
  const file = join(cache, 'runners', name);
  writeFileSync(file, `#!/bin/sh\nset -e\n${lines.join('\n')}\n`, { mode: 0o755 });
  return file;
}
