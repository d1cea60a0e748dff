import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Font } from 'punchcut';
import { afterAll, beforeAll, test } from 'vitest';
import { provideLibraries } from '../../scripts/setup/libraries.mjs';
import { systemToolchain } from '../../scripts/setup/toolchains.mjs';
import { dejavu, INTER, noto } from '../support/fonts.mjs';
import { root } from '../support/process.mjs';
import { ALONE, CFF, CFF2, PFB } from './samples.mjs';

const [NO_HINTING, NO_BITMAP, FORCE_AUTOHINT, NO_AUTOHINT] = [1 << 1, 1 << 3, 1 << 5, 1 << 15];
const [NORMAL, LIGHT, MONO, LCD, LCD_V] = [0, 1, 2, 3, 4];
const FILTERS = { none: 0, default: 1, light: 2 };
const STRIPES = { none: NORMAL, rgb: LCD, bgr: LCD, vrgb: LCD_V, vbgr: LCD_V };

const folder = mkdtempSync(join(tmpdir(), 'punchcut-'));
const program = join(folder, 'reference');
// A sanitizer's runtime is for Node alone.
const env = { ...process.env, LD_PRELOAD: '', FREETYPE_PROPERTIES: '' };

beforeAll(async () => {
  const { includes, links, built } = await provideLibraries(systemToolchain());
  await built;
  const flags = [...includes.map((each) => `-I${each}`), ...links, '-lm', '-lstdc++'];
  execFileSync('cc', [join(root, 'test/formats/reference.c'), '-o', program, ...flags], { env });
});
afterAll(() => rmSync(folder, { recursive: true }));

const outputs = [
  { antialias: 'none' },
  {},
  ...['rgb', 'bgr', 'vrgb', 'vbgr'].map((subpixel) => ({ subpixel })),
  { subpixel: 'rgb', lcdFilter: 'light' },
  { subpixel: 'vbgr', lcdFilter: 'none' },
];
const sizes = [{ size: 11 }, { size: 17.5 }, { size: 40, sizeX: 29 }];
const MODES = ['none', 'light', 'normal', 'mono'].flatMap((hinting) =>
  ['auto', true, false].flatMap((autohint) =>
    outputs.flatMap((output) => sizes.map((size) => ({ hinting, autohint, ...output, ...size }))),
  ),
);

const renderMode = ({ antialias, subpixel = 'none' }) => (antialias === 'none' ? MONO : STRIPES[subpixel]);

function request(mode, index) {
  const { size, sizeX = size, hinting, autohint, subpixel = 'none', lcdFilter = 'default' } = mode;
  const target = { light: LIGHT, mono: MONO, normal: STRIPES[subpixel] }[hinting] << 16;
  const hinter = { auto: 0, true: FORCE_AUTOHINT, false: NO_AUTOHINT }[autohint];
  const flags = NO_BITMAP | (hinting === 'none' ? NO_HINTING : target | hinter);
  return `${64 * sizeX} ${64 * size} ${flags} ${renderMode(mode)} ${FILTERS[lcdFilter]} ${index}\n`;
}

/** FreeType's bitmap in the layout of `rasterize`, and the bytes after it. */
function takeBitmap(output, mode) {
  const [x, top, columns, rows, pitch] = [0, 4, 8, 12, 16].map((at) => output.readInt32LE(at));
  const kind = renderMode(mode);
  const [width, height] = [kind === LCD ? columns / 3 : columns, kind === LCD_V ? rows / 3 : rows];
  const at = (column, row) => output[20 + row * pitch + column];
  const cells = mode.subpixel?.endsWith('bgr') ? [2, 1, 0] : [0, 1, 2];
  const data = [];
  for (let row = 0; row < height; row++) {
    for (let column = 0; column < width; column++) {
      if (kind === MONO) data.push(at(column >> 3, row) & (0x80 >> (column & 7)) ? 255 : 0);
      else if (kind === NORMAL) data.push(at(column, row));
      else for (const cell of cells) data.push(kind === LCD ? at(3 * column + cell, row) : at(column, 3 * row + cell));
    }
  }
  const format = kind === MONO ? 'mono' : kind === NORMAL ? 'gray' : 'lcd';
  return [{ x, y: 0 - top, width, height, format, data: Uint8Array.from(data) }, output.subarray(20 + pitch * rows)];
}

test.each([
  ['hinted TrueType', dejavu('Sans'), 'ag&Åé'],
  ['Arabic TrueType', noto('NaskhArabic'), 'جشك'],
  ['variable TrueType', INTER, 'ag&Å'],
  ['CFF', CFF, 'ag&Å'],
  ['CFF2', CFF2, 'ag&Å'],
  ['Type 1', PFB, 'ag&Å'],
])('glyphs equal those of a plain FreeType call in every mode: %s', (_, file, text) => {
  const base = Font.open(file, ALONE);
  const indices = Array.from(text, (letter) => base.face.glyphIndex(letter.codePointAt(0)));
  assert.ok(!indices.includes(0));
  const input = MODES.flatMap((mode) => indices.map((index) => request(mode, index))).join('');
  let output = execFileSync(program, [file], { input, env, maxBuffer: 2 ** 28 });
  for (const mode of MODES) {
    const font = base.with(mode);
    for (const index of indices) {
      const [expected, rest] = takeBitmap(output, mode);
      const { x, y, width, height, format, data } = font.rasterize({ index });
      assert.deepEqual({ x, y, width, height, format, data }, expected, `glyph ${index} in ${JSON.stringify(mode)}`);
      output = rest;
    }
    font.free();
  }
  assert.equal(output.length, 0);
});
