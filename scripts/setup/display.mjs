// A screen for the window's tests: Xvfb, SDL2, xdotool for real input, and a window manager.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { unpackedWithLibraries } from './debian.mjs';

const PACKAGES = [
  'xvfb',
  'x11-xkb-utils',
  'xkb-data',
  'xdotool',
  'wmctrl',
  'x11-utils',
  'evilwm',
  'libsdl2-2.0-0',
  'libsdl2-ttf-2.0-0',
];

/** Xvfb runs its keymap compiler from a fixed folder. With that name emptied, it looks on the PATH. */
function freeXvfbFromUsrBin(home) {
  const program = join(home, 'usr/bin/Xvfb');
  const bytes = readFileSync(program);
  bytes[bytes.indexOf('\0/usr/bin\0') + 1] = 0;
  writeFileSync(program, bytes);
}

/** Mesa is left out: it is larger than all the rest, and SDL's software renderer needs none of it. */
export const provideDisplayTools = () =>
  unpackedWithLibraries('display', PACKAGES, { without: ['libglx-mesa0'], adjust: freeXvfbFromUsrBin });
