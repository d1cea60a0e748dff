// The other text engines. They are fetched into the private cache, and are no dependency of the package.
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { unpackedWithLibraries } from '../scripts/setup/debian.mjs';
import { root, run } from '../scripts/setup/shell.mjs';
import { cachedNpmPackage } from '../scripts/setup/tools.mjs';

export const TAKUMI = cachedNpmPackage('@takumi-rs/core', '2.16.3');
export const CANVAS = cachedNpmPackage('@napi-rs/canvas', '1.2.1');
export const [takumi, canvas] = [TAKUMI, CANVAS].map(createRequire(import.meta.url));

const { libraries, env } = unpackedWithLibraries('text-peers', ['libsdl2-ttf-2.0-0', 'libpangocairo-1.0-0']);
const LINKED = ['SDL2_ttf-2.0.so.0', 'SDL2-2.0.so.0', 'pangocairo-1.0.so.0', 'pango-1.0.so.0', 'cairo.so.2'];
const program = join(root, 'build/text-peers');
run('cc', [
  '-O2',
  '-o',
  program,
  'bench/text-peers.c',
  '-Wl,--allow-shlib-undefined',
  ...LINKED.map((name) => join(libraries, `lib${name}`)),
]);

/** Seconds for one text in SDL_ttf or Pango: the best of four parts of the list. */
export const timeInC = (peer, { file, family }, texts, maxWidth = 0) =>
  Number(
    run(program, [peer, file, family, '16', String(maxWidth)], {
      input: texts.join('\0'),
      env: { ...process.env, ...env },
    }),
  );
