import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import * as punchcut from 'punchcut';
import { test } from 'vitest';
import { CJK, dejavu, EMOJI, noto } from '../support/fonts.mjs';
import { runScript, scratchFolder } from '../support/process.mjs';
import { onEveryTarget } from '../support/targets.mjs';

const FONTS = [dejavu('Sans'), noto('SansDevanagari'), noto('SansThai'), CJK, EMOJI];

/** It also runs in other processes, as source, so it names nothing outside itself. */
function digests({ Font, cache }, [first, ...fallback], hash) {
  const text = 'Quartz İi office 1/2 عربي क्षत्रिय ฉันชอบกินข้าวผัด 直骨「世界」 🍋 ᏣᎳᎩ';
  const cases = [
    [{ size: 13 }, {}],
    [
      { size: 17, hinting: 'normal' },
      { color: 'teal', background: 'ivory', linearLight: true },
    ],
    [{ size: 15, subpixel: 'rgb' }, { background: 'white' }],
    [
      { size: 31.5, hinting: 'none', weight: 700 },
      { stroke: { width: 2 }, shadow: { x: 2, blur: 6 }, opacity: 0.8 },
    ],
    [{ size: 40 }, { gradient: { stops: ['gold', 'crimson'] }, transform: { rotate: 12 }, underline: true }],
  ];
  cache.clear();
  return cases.map(([fontOptions, textOptions]) => {
    const font = Font.open(first, { fallback, systemFallback: false, ...fontOptions });
    const options = { maxWidth: 260, ...textOptions };
    const image = font.render(text, options);
    const parts = [JSON.stringify([font.metrics, font.measure(text, options)]), image.data, image.encode('png')];
    return parts.map((part) => hash('sha1').update(part).digest('hex'));
  });
}

test('every SIMD target gives the same metrics, pixels and files', () => {
  const [best, ...others] = onEveryTarget(() => digests(punchcut, FONTS, createHash));
  assert.equal(new Set(best.map(([, pixels]) => pixels)).size, best.length);
  for (const other of others) assert.deepEqual(other, best);
});

const edit = (name, value) => `<match target="font"><edit name="${name}" mode="assign">${value}</edit></match>`;

test.each([
  ['full hinting and LCD order', edit('hintstyle', '<const>hintfull</const>') + edit('rgba', '<const>bgr</const>'), {}],
  ['no antialiasing', edit('antialias', '<bool>false</bool>'), {}],
  ['a Turkish locale', '', { LC_ALL: 'tr_TR.UTF-8', LANGUAGE: 'tr' }],
  ['a Chinese locale', '', { LC_ALL: 'zh_CN.UTF-8', FC_LANG: 'zh-cn' }],
  ['FreeType settings', '', { FREETYPE_PROPERTIES: 'truetype:interpreter-version=35 cff:no-stem-darkening=0' }],
])('a machine with %s gives the same', (_name, rules, env) => {
  const folder = scratchFolder();
  const file = join(folder, 'fonts.conf');
  writeFileSync(file, `<fontconfig><dir>${dirname(FONTS[0])}</dir><cachedir>${folder}</cachedir>${rules}</fontconfig>`);
  const { stdout, stderr } = runScript(
    `console.log(JSON.stringify((${digests})(punchcut, ${JSON.stringify(FONTS)}, require('node:crypto').createHash)))`,
    { env: { FONTCONFIG_FILE: file, ...env } },
  );
  assert.equal(stderr, '');
  assert.deepEqual(JSON.parse(stdout), digests(punchcut, FONTS, createHash));
});

test('arrays are in memory that JavaScript owns, as Electron demands', async () => {
  const font = punchcut.Font.default();
  const images = [font.render('Hi'), await font.renderAsync('Hi')];
  const files = [images[0].encode('png'), await images[0].encodeAsync('png')];
  for (const array of [...images.map(({ data }) => data), font.rasterize(0x48).data, ...files]) {
    const expected = Uint8Array.from(array);
    assert.ok(expected.some(Boolean));
    assert.deepEqual(structuredClone(array), expected);
  }
  // Node copies an external buffer that it is asked to transfer; its own, it moves.
  for (const array of [images[0].data, images[1].data, ...files]) {
    structuredClone(array, { transfer: [array.buffer] });
    assert.equal(array.length, 0);
  }
});
