import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from './shell.mjs';

export const deps = join(root, 'deps');

/** docs/building.md describes the fields. Each library comes after those that it needs. */
export const manifest = JSON.parse(readFileSync(join(deps, 'manifest.json'), 'utf8'));
