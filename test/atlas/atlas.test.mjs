import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Atlas, Charset, Font } from 'punchcut';
import { test } from 'vitest';
import { declaration } from '../support/declaration.mjs';
import { CJK, dejavu, EMOJI, noto } from '../support/fonts.mjs';
import { pixelsOf } from './sampling.mjs';

const sans = (options) => Font.open(dejavu('Sans'), { size: 32, systemFallback: false, ...options });

test('a charset is made of strings, code points and ranges, and iterates in order', () => {
  const charset = new Charset('b😀a', 0x20, [0xd7ff, 0xe000], new Charset('a'));
  assert.deepEqual([...charset], [0x20, 0x61, 0x62, 0xd7ff, 0xe000, 0x1f600]);
  assert.deepEqual([charset.size, charset.has('😀'), charset.has(0x63)], [6, true, false]);
  assert.equal(Charset.ascii().size, 95);
  assert.deepEqual([...Charset.of(sans())], sans().face.codePoints());
  assert.throws(() => new Charset([5, 1]), { code: 'INVALID_ARGUMENT' });
});

test.each([
  ['gray', 'gray', {}],
  ['lcd', 'rgb', { subpixel: 'rgb' }],
])('the mode %s holds what rasterize gives', (mode, format, options) => {
  const font = sans();
  const atlas = Atlas.build(font, { mode });
  assert.equal(atlas.pages[0].format, format);
  for (const code of Charset.ascii()) {
    const [glyph, raster] = [atlas.glyph(code), font.rasterize(code, { crop: true, ...options })];
    assert.deepEqual(pixelsOf(atlas, glyph), [...raster.data]);
    assert.equal(glyph.advance, raster.advance.x);
    if (glyph.width > 0) assert.deepEqual([glyph.xOffset, glyph.yOffset], [raster.x, raster.y]);
  }
});

test('the mode color keeps the colours of a fallback emoji, and has letters in white', () => {
  const font = sans({ fallback: [EMOJI] });
  const atlas = Atlas.build(font, { charset: 'A🍋', mode: 'color' });
  assert.deepEqual(pixelsOf(atlas, atlas.glyph('🍋')), [...font.rasterize('🍋', { crop: true }).data]);
  assert.deepEqual([atlas.glyph('A').colored, atlas.glyph('🍋').colored], [false, true]);
  assert.ok(pixelsOf(atlas, atlas.glyph('A')).every((value, i) => i % 4 === 3 || value === 255));
});

test("glyphs keep their padding, and a glyph's pixels do not depend on its neighbours", () => {
  const font = sans({ size: 20 });
  const options = fc.record({
    charset: fc.string({ minLength: 1, maxLength: 60, size: 'max' }),
    mode: fc.constantFrom('gray', 'color', 'lcd', 'sdf', 'msdf'),
    padding: fc.nat(4),
    maxSize: fc.tuple(fc.integer({ min: 64, max: 200 }), fc.integer({ min: 64, max: 200 })),
    powerOfTwo: fc.boolean(),
  });
  const check = ({ ...given }) => {
    const { padding, maxSize, powerOfTwo, mode } = given;
    const atlas = Atlas.build(font, given);
    const { width, height } = atlas.pages[0];
    assert.ok(width <= maxSize[0] && height <= maxSize[1]);
    if (powerOfTwo) assert.ok(Number.isInteger(Math.log2(width * height)));
    const inked = atlas.glyphs.filter((glyph) => glyph.width > 0);
    for (const a of inked) {
      assert.ok(Math.min(a.x, a.y, width - a.x - a.width, height - a.y - a.height) >= padding);
      for (const b of inked.filter((other) => other !== a && other.page === a.page))
        assert.ok(
          Math.max(a.x - b.x - b.width, b.x - a.x - a.width, a.y - b.y - b.height, b.y - a.y - a.height) >= padding,
        );
    }
    const [character] = given.charset;
    const alone = Atlas.build(font, { charset: character, mode });
    assert.deepEqual(pixelsOf(atlas, atlas.glyph(character)), pixelsOf(alone, alone.glyph(character)));
    const again = Atlas.build(font, { ...given, charset: [...given.charset].reverse().join('') });
    assert.ok(atlas.pages.every(({ data }, i) => Buffer.from(data).equals(again.pages[i].data)));
  };
  fc.assert(fc.property(options, check), { numRuns: 40 });
});

test.each([
  ['ASCII', dejavu('Sans'), Charset.ascii(), 2048],
  ['Latin', noto('Serif'), new Charset([0x20, 0x17f]), 2048],
  ['CJK on several pages', CJK, new Charset([0x4e00, 0x51ff]), 600],
])('pages are at least 85 percent full: %s', (_, file, charset, maxSize) => {
  const { glyphs, pages } = Atlas.build(Font.open(file, { size: 40 }), { charset, maxSize, mode: 'sdf' });
  const fill = (some, padding) =>
    some.reduce((sum, { width, height }) => sum + (width + padding) * (height + padding), 0) /
    pages[0].width /
    pages[0].height;
  assert.ok(fill(glyphs, 0) >= 0.85 * pages.length, `without padding: ${fill(glyphs, 0) / pages.length}`);
  for (const i of pages.keys())
    assert.ok(
      fill(
        glyphs.filter(({ page }) => page === i),
        1,
      ) >= 0.85,
      `page ${i}`,
    );
});

test('oversampling keeps the weight and the place of a glyph', () => {
  const measure = (oversample) => {
    const atlas = Atlas.build(sans({ hinting: 'none' }), { charset: 'R', oversample });
    const glyph = atlas.glyph('R');
    const pixels = pixelsOf(atlas, glyph);
    const sum = (weight) => pixels.reduce((total, value, i) => total + value * weight(i), 0);
    const mass = sum(() => 1);
    const x = glyph.xOffset + sum((i) => (i % glyph.width) + 0.5) / mass / oversample;
    const y = glyph.yOffset + sum((i) => Math.floor(i / glyph.width) + 0.5) / mass / oversample;
    return [Math.log(mass / oversample ** 2), x, y];
  };
  for (const oversample of [2, 3])
    assert.ok(measure(oversample).every((value, i) => Math.abs(value - measure(1)[i]) < 0.05));
});

test('what it lacks is listed, and stood in for by a glyph that can be set', () => {
  const font = sans();
  const atlas = Atlas.build(font, { charset: 'ab#漢\r\n\ufeff' });
  assert.deepEqual(atlas.missing, [0x6f22]);
  assert.deepEqual([atlas.has('a'), atlas.has('漢'), atlas.glyph('漢').index], [true, false, 0]);
  assert.equal(atlas.glyph({ index: font.face.glyphIndex(0x62) }), atlas.glyph(0x62));
  assert.equal(atlas.glyph(font.shape('a')[0]), atlas.glyph('a'));
  atlas.unknown = '#';
  assert.equal(atlas.glyph({ index: 999 }), atlas.glyph('#'));
  assert.throws(() => Object.assign(atlas, { unknown: 'z' }), /lacks 'z'/);
  assert.equal(Atlas.build(font).unknown.index, font.face.glyphIndex(0x3f));
});

test.each([
  ['eng', 'Serif'],
  ['arb', 'NaskhArabic'],
  ['hin', 'SansDevanagari'],
  ['tha', 'SansThai'],
  ['khm', 'SansKhmer'],
  ['vie', 'Sans'],
])('with shaping, the characters alone bring every glyph of the text: %s', (language, family) => {
  const font = Font.open(noto(family), { size: 12, fallback: [dejavu('Sans')], systemFallback: false });
  const text = declaration(language);
  const charset = new Charset(...Array.from(new Set(text), (character) => character.codePointAt(0)));
  assert.deepEqual(Atlas.build(font, { charset: charset.withShaping() }).quads(text).unknownAt, []);
});

test('several fonts share pages, and outlive the fonts that were given', () => {
  const fonts = [sans(), sans({ size: 12 })];
  const atlas = Atlas.build([fonts[0], { font: fonts[1], charset: 'A' }], { charset: 'AB' });
  assert.equal(atlas.glyph('A', { font: 1 }).height, fonts[1].rasterize('A', { crop: true }).height);
  for (const font of fonts) font.free();
  assert.deepEqual([atlas.pages.length, atlas.has('B'), atlas.has('B', { font: 1 })], [1, true, false]);
  assert.equal(atlas.quads('A', { font: 1 }).bounds.height, atlas.glyph('A', { font: 1 }).height);
  const [page] = atlas.pages;
  atlas.free();
  assert.ok(page.freed);
  assert.throws(() => atlas.glyph('A'), { code: 'USE_AFTER_FREE' });
});

test('bad input names the cause and the way out', () => {
  assert.throws(() => Atlas.build(sans({ size: 300 }), { charset: '.W', maxSize: 128, mode: 'msdf' }), {
    code: 'LIMIT_EXCEEDED',
    message: /'W' \(U\+0057\) of DejaVu Sans needs \d+ × \d+ .*"maxSize"/,
  });
  assert.throws(() => Atlas.build(sans(), { charset: '' }), { code: 'INVALID_ARGUMENT', message: /charset is empty/ });
  assert.throws(() => Atlas.build(sans(), { mode: 'mdsf' }), /Did you mean 'msdf'/);
  assert.throws(() => Atlas.build(sans(), { mode: 'sdf', oversample: 2 }), /larger font size/);
  assert.throws(() => Atlas.build('font.ttf'), /must be a Font/);
});
