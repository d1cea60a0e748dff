// Fonts as web projects install them.
import { join } from 'node:path';
import { root } from './process.mjs';

/** `packaged('@fontsource/lora/400.css')` */
export const packaged = (path) => join(root, 'node_modules', path);

/** `fontsource('lora', 'cyrillic', 700)` */
export const fontsource = (family, subset = 'latin', weight = 400, style = 'normal') =>
  packaged(`@fontsource/${family}/files/${family}-${subset}-${weight}-${style}.woff2`);

/** Its default instance is Thin, and so it calls itself "Montserrat Thin". */
export const variableMontserrat = (subset = 'latin') =>
  packaged(`@fontsource-variable/montserrat/files/montserrat-${subset}-wght-normal.woff2`);

/** 124 rules, each for a file of its own. */
export const JAPANESE_SHEET = packaged('@fontsource-variable/noto-sans-jp/index.css');

export const TWEMOJI = packaged('twemoji-colr-font/twemoji.woff2');
