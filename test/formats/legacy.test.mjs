import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { Face, Font, Surface } from 'punchcut';
import { describe, test } from 'vitest';
import { dejavu } from '../support/fonts.mjs';
import { bdfFont, multipleMaster, pfmWithPair, toPfa } from './legacy.mjs';
import { AFM, ALONE, alphasOf, FON, gzippedPcf, inkOf, OTB, PFB, rowsOf } from './samples.mjs';
import { charmap, EM_SQUARE, readTables, tinyFont } from './sfnt.mjs';

const ARROW = ['..#..', '.###.', '#.#.#', '..#..'];

describe('bitmap fonts', () => {
  test('give the pixels that the file holds, at any size', () => {
    for (const size of [3, 8, 50]) {
      const glyph = Font.open(bdfFont({ 8593: ARROW }), { size }).rasterize('↑');
      assert.deepEqual([rowsOf(glyph), glyph.format, glyph.x, glyph.y, glyph.advance.x], [ARROW, 'mono', 0, -4, 6]);
    }
  });

  test('take the nearest strike', () => {
    const sizes = Face.open(OTB).fixedSizes.map(({ size }) => size);
    assert.deepEqual(sizes, [12, 14, 16, 18, 20, 22, 24, 28, 32]);
    const taken = [5, 14, 16.9, 17.1, 27, 200].map((size) => Font.open(OTB, { size }).size);
    assert.deepEqual(taken, [12, 14, 16, 18, 28, 32]);
    const [otb, pcf] = [OTB, gzippedPcf('unicode')].map((file) => Font.open(file, { size: 16.4 }));
    assert.deepEqual(otb.render('Привет, world').data, pcf.render('Привет, world').data);
    assert.deepEqual([otb.metrics.lineHeight, otb.measure('abc').width], [16, 24]);
  });

  test.each([
    ['OTB', OTB],
    ['PCF', gzippedPcf('unicode')],
    ['FON', FON],
  ])('stay crisp at fractions of a pixel, in bold and for stripes: %s', (_, file) => {
    for (const options of [{}, { weight: 700 }, { subpixel: 'rgb' }, { hinting: 'none' }]) {
      const font = Font.open(file, { size: 15, ...options });
      const image = new Surface(120, 50);
      image.drawText(font, 'Crisp\ntext', 3.37, 20.61, { letterSpacing: 0.3 });
      assert.deepEqual([...new Set(alphasOf(image))].sort(), [0, 255], JSON.stringify(options));
    }
  });

  test('measure their letters by the ink, and have whole pixels for their lines', () => {
    for (const font of [Font.open(FON), Font.open(gzippedPcf('unicode'))]) {
      const { xHeight, capHeight, underline, strikethrough } = font.metrics;
      const tops = ['x', 'H'].map((letter) => -font.rasterize(letter, { crop: true }).y);
      assert.deepEqual([xHeight, capHeight], tops);
      assert.ok([...Object.values(underline), ...Object.values(strikethrough)].every(Number.isInteger));
      assert.throws(() => font.outline('x', { unscaled: true }), { code: 'INVALID_ARGUMENT', message: /bitmap font/ });
    }
  });

  test('in an old charset answer to Unicode', () => {
    const unicode = Font.open(gzippedPcf('unicode'));
    const texts = { 'koi8-r': 'Жук', cp1251: 'Жук', 'iso-8859-2': 'Łódź', 'iso-8859-7': 'λόγος', 'iso-8859-15': '€œ' };
    for (const [charset, text] of Object.entries(texts))
      assert.deepEqual(Font.open(gzippedPcf(charset), ALONE).render(text).data, unicode.render(text).data, charset);
    assert.deepEqual(Face.open(bdfFont({ 9250: ARROW }, ['JISX0208.1983', '0'])).codePoints(), [0x3042]);
  });

  test("inside an outline font are used when asked for, at the strike's size alone", () => {
    const { EBLC, EBDT } = readTables(readFileSync(OTB));
    const index = Face.open(OTB).glyphIndex(65);
    const charmaps = [charmap(3, 1, { 65: index })];
    const file = tinyFont({ glyphs: Array(index).fill(EM_SQUARE), charmaps, tables: { EBLC, EBDT } });
    const rows = (source, options) => rowsOf(Font.open(source, { hinting: 'none', ...options }).rasterize('A'));
    assert.deepEqual(rows(file, { size: 16, embeddedBitmaps: true }), rows(OTB, { size: 16 }));
    assert.deepEqual(rows(file, { size: 16 }), Array(16).fill('#'.repeat(16)));
    assert.deepEqual(rows(file, { size: 17, embeddedBitmaps: true }), Array(17).fill('#'.repeat(17)));
  });
});

describe('character maps', () => {
  const fontWith = (...charmaps) =>
    Font.open(tinyFont({ glyphs: [EM_SQUARE, [0, 0, 500, 1000]], charmaps }), { ...ALONE, size: 10, hinting: 'none' });
  const indices = (font, text) => font.shape(text).map((glyph) => glyph.index);

  test('a symbol font is typed as Latin, or from U+F000', () => {
    const font = fontWith(charmap(3, 0, { 61505: 1, 61673: 2 }));
    assert.deepEqual(indices(font, 'Aé\uf041\uf0e9'), [1, 2, 1, 2]);
    assert.equal(inkOf(font.render('Aé')), 150);
    assert.deepEqual(font.face.charmaps, [{ platformId: 3, encodingId: 0, encoding: 'symb' }]);
  });

  test('a symbol map does not hide the Unicode map beside it', () => {
    const font = fontWith(charmap(3, 0, { 61505: 1 }), charmap(3, 1, { 65: 2, 937: 2 }));
    assert.deepEqual(indices(font, 'A\uf041Ω'), [1, 1, 2]);
  });

  test.each([
    ['Roman', 0, 0, 0x8e, 'é'],
    ['Turkish', 0, 18, 0xda, 'Ğ'],
    ['Greek', 6, 0, 0xa1, 'Γ'],
    ['Cyrillic', 7, 0, 0x86, 'Ж'],
    ['Central European', 29, 0, 0xfc, 'Ł'],
  ])('a Macintosh map answers to Unicode: %s', (_, script, language, code, letter) => {
    const font = fontWith(charmap(1, script, { 65: 1, [code]: 2 }, language));
    assert.deepEqual(indices(font, `A${letter}`), [1, 2]);
    assert.deepEqual(font.face.codePoints(), [65, letter.codePointAt(0)]);
    assert.equal(font.face.glyphIndex(code, { charmap: 0 }), 2);
    assert.equal(inkOf(font.render(letter)), 50);
  });

  test('a Shift JIS map answers to Unicode', () => {
    assert.deepEqual(indices(fontWith(charmap(3, 2, { 65: 1, 33440: 2 })), 'Aあ'), [1, 2]);
  });

  test("a Unicode map under ISO's platform number is read", () => {
    const font = fontWith(charmap(1, 0, { 65: 2 }), charmap(2, 1, { 65: 1, 937: 2 }));
    assert.deepEqual(indices(font, 'AΩ'), [1, 2]);
  });

  test('a TrueType font of version 2, which HarfBuzz does not open, draws as any other', () => {
    const file = tinyFont({ glyphs: [EM_SQUARE, [0, 0, 500, 1000]] });
    const drawn = () => Font.open(file, { ...ALONE, size: 10, hinting: 'none' }).render('AB');
    const usual = drawn();
    file.writeUInt32BE(0x20000);
    assert.equal(inkOf(usual), 150);
    assert.deepEqual(drawn().data, usual.data);
  });

  test('a Unicode map comes before the others, which stay within reach', () => {
    const { face } = fontWith(charmap(1, 0, { 65: 2 }), charmap(3, 1, { 65: 1 }));
    assert.deepEqual([face.glyphIndex(65), face.glyphIndex(65, { charmap: 0 })], [1, 2]);
    assert.throws(() => face.glyphIndex(65, { charmap: 2 }), { code: 'INVALID_ARGUMENT', message: /has 2 charmaps/ });
  });
});

describe('Type 1', () => {
  const open = (options) => Font.open(PFB, { size: 1000, ...options });

  test('is kerned by an attached AFM or PFM file', () => {
    assert.equal(open().measure('AV').width, 639 + 618);
    assert.equal(open({ attach: AFM }).measure('AV').width, 639 + 618 - 56);
    assert.equal(open({ attach: AFM, kerning: false }).measure('AV').width, 639 + 618);
    assert.deepEqual(open({ attach: AFM }).with({ size: 500 }).kerning(0x54, 0x6f), { x: -48.5, y: 0 });
    assert.equal(open({ attach: pfmWithPair('AV', -70) }).kerning(0x41, 0x56).x, -70);
  });

  test('takes an AFM file however an editor saved it', () => {
    const text = readFileSync(AFM, 'latin1');
    for (const variant of [text.replaceAll('\n', '\r\n'), text.replaceAll('\n', '\r'), `\xef\xbb\xbf${text}`])
      assert.equal(open({ attach: Buffer.from(variant, 'latin1') }).kerning(0x41, 0x56).x, -56);
  });

  test('refuses what is not its metrics', () => {
    const afm = readFileSync(AFM);
    for (const attach of [PFB, new Uint8Array(), afm.subarray(0, afm.length >> 1)])
      assert.throws(() => open({ attach }), { code: 'BAD_FONT', message: /metrics/ });
    assert.throws(() => Font.open(dejavu('Sans'), { attach: AFM }), { code: 'BAD_FONT', message: /Type 1/ });
  });

  test('has the weight that it names', () => {
    const text = toPfa(readFileSync(PFB)).toString('latin1');
    const weightOf = (name) => Face.open(Buffer.from(text.replace(/(?<=\/Weight \()\w+/, name), 'latin1')).weight;
    assert.deepEqual(['Light', 'Book', 'Demi', 'Bold', 'Extra Bold'].map(weightOf), [300, 400, 600, 700, 800]);
  });

  test('blends multiple masters', () => {
    const font = Font.open(multipleMaster(), { size: 1000, hinting: 'none' });
    assert.deepEqual(font.face.axes, [{ tag: 'wght', name: 'Weight', min: 200, default: 200, max: 800 }]);
    const stem = (options) => [
      font.with(options).glyphMetrics('I').bounds.width,
      font.with(options).measure('I').width,
    ];
    assert.deepEqual(stem({}), [100, 300]);
    assert.deepEqual(stem({ variations: { wght: 500 } }), [250, 450]);
    assert.deepEqual(stem({ weight: 900 }), [400, 600]);
  });
});

test('an Arabic font for Windows 3.1, whose symbol map is in a private encoding, joins its letters', () => {
  // The simplified page has the letter beh at F14A, and its joined form at F149.
  const os2 = Buffer.alloc(78);
  os2.writeUInt16BE(0xb200, 62);
  const file = tinyFont({
    glyphs: [EM_SQUARE, EM_SQUARE],
    charmaps: [charmap(3, 0, { 61769: 1, 61770: 2 })],
    tables: { 'OS/2': os2 },
  });
  const font = Font.open(file, ALONE);
  assert.deepEqual(font.layout('بب').missing, []);
  assert.deepEqual(
    font.shape('بب').map(({ index }) => index),
    [2, 1],
  );
});
