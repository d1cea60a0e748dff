// Real fonts of each format, and ways to look at what they draw.
import { join } from 'node:path';
import { DEBIAN_12, unpackedPackage } from '../../scripts/setup/debian.mjs';
import { cachedNpmPackage } from '../../scripts/setup/tools.mjs';

const shared = (name, path) => join(unpackedPackage(name), 'usr/share', path);

export const sourceCode = (path) => join(cachedNpmPackage('source-code-pro', '2.42.0'), path);
export const CFF = sourceCode('OTF/SourceCodePro-Regular.otf');
export const CFF2 = sourceCode('VF/SourceCodeVF-Upright.otf');
export const PFB = shared('xfonts-scalable', 'fonts/X11/Type1/c0648bt_.pfb');
export const AFM = shared('xfonts-scalable', 'fonts/X11/Type1/c0648bt_.afm');
export const OTB = shared('fonts-terminus-otb', 'fonts/opentype/terminus/terminus-normal.otb');
export const FON = join(unpackedPackage('angband-data', DEBIAN_12), 'usr/share/angband/xtra/font/8x13x.fon');
export const gzippedPcf = (charset) => shared('xfonts-terminus', `fonts/X11/misc/ter-u16n_${charset}.pcf.gz`);
/** Noto's food and drink, in COLRv1. */
export const COLR_EMOJI = join(cachedNpmPackage('@infolektuell/noto-color-emoji', '0.2.0'), 'files/6.woff2');

export const ALONE = { systemFallback: false };

/** The rows of a one-channel glyph: "#" for full, "." for none and "+" for anything between. */
export const rowsOf = ({ data, width, height }) =>
  Array.from({ length: height }, (_, y) =>
    Array.from(data.subarray(y * width, (y + 1) * width), (v) => (v === 255 ? '#' : v === 0 ? '.' : '+')).join(''),
  );

export const pixelAt = ({ data, width }, x, y) => [...data.subarray(4 * (y * width + x), 4 * (y * width + x + 1))];

export const alphasOf = ({ data }) => data.filter((_, i) => i % 4 === 3);

/** How many pixels' worth of ink an RGBA image holds. */
export const inkOf = (image) => alphasOf(image).reduce((sum, alpha) => sum + alpha, 0) / 255;
