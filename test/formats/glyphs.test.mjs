import assert from 'node:assert/strict';
import { Face, Font, versions } from 'punchcut';
import { describe, test } from 'vitest';
import { CJK, dejavu, EMOJI, INTER, noto } from '../support/fonts.mjs';
import { bdfFont } from './legacy.mjs';
import { ALONE, CFF2, inkOf, rowsOf } from './samples.mjs';
import { bytes, tinyFont, u16 } from './sfnt.mjs';

const sans = Font.open(dejavu('Sans'), { size: 32 });
const bar = Font.open(tinyFont({ glyphs: [[100, -200, 400, 700]] }), { ...ALONE, size: 10, hinting: 'none' });

describe('a glyph', () => {
  test('is chosen by character, code point, index or name', () => {
    const index = sans.face.glyphIndex(0xe9);
    assert.deepEqual([sans.face.glyphName(index), sans.face.glyphIndexByName('eacute')], ['eacute', index]);
    for (const choice of ['é', 'e\u0301', { index }, { name: 'eacute' }, sans.shape('é')[0]])
      assert.deepEqual(sans.rasterize(choice).data, sans.rasterize(0xe9).data);
  });

  test('that the font lacks throws, and says what it has', () => {
    const refused = (choice, message) => {
      for (const method of ['rasterize', 'outline', 'glyphMetrics'])
        assert.throws(() => bar[method](choice), { code: 'INVALID_ARGUMENT', message });
    };
    refused({ index: 2 }, /from 0 to 1 for Tiny, which has 2 glyphs; got 2/);
    refused({ name: 'A' }, /does not name its glyphs/);
    refused('AA', /takes 2 glyphs/);
    bar.rasterize(65, { subpixel: 'none' });
    for (const choice of [-1, 65.5, 0x110041, '', null, {}]) refused(choice, /Argument/);
  });

  test('has a bitmap, an outline and metrics that agree', () => {
    const { x, y, width, height, advance } = bar.rasterize('A');
    assert.deepEqual([x, y, width, height, advance], [1, -7, 3, 9, { x: 10, y: 0 }]);
    assert.match(bar.outline('A').toSVG(), /^M1 2L1 -7L4 -7L4 2(L1 2)?Z$/);
    assert.match(bar.outline('A', { unscaled: true }).toSVG(), /^M100 200L100 -700L400 -700L400 200/);
    const metrics = bar.glyphMetrics('A');
    assert.deepEqual([metrics.bounds, metrics.rightBearing], [{ x: 1, y: -7, width: 3, height: 9 }, 6]);
    assert.equal(bar.glyphMetrics('A', { unscaled: true }).advance, 1000);
  });

  test('has a hinted outline on whole pixels, and its design otherwise', () => {
    const font = sans.with({ size: 13, hinting: 'mono' });
    const isWhole = ({ commands }) => commands.every(({ y = 0 }) => Number.isInteger(y));
    assert.deepEqual([isWhole(font.outline('E', { hinted: true })), isWhole(font.outline('E'))], [true, false]);
    const { advance, linearAdvance } = font.glyphMetrics('E');
    assert.deepEqual([advance, linearAdvance], [8, (1294 * 13) / 2048]);
  });

  test('can be turned, cropped and placed for vertical text', () => {
    const turned = bar.rasterize('A', { transform: [0, 1, -1, 0, 0, 0] });
    assert.deepEqual([turned.x, turned.y, turned.width, turned.height], [-2, 1, 9, 3]);
    assert.deepEqual(turned.advance, { x: 0, y: 10 });
    const padded = Font.open(bdfFont({ 65: ['....', '.#..', '.##.', '....'] }));
    const cropped = padded.rasterize('A', { crop: true });
    assert.deepEqual([rowsOf(cropped), cropped.x, cropped.y], [['#.', '##'], 1, -3]);
    const upright = Font.open(CJK, { size: 100 }).rasterize('国', { vertical: true });
    assert.deepEqual(upright.advance, { x: 0, y: 100 });
    assert.ok(Math.abs(2 * upright.x + upright.width) <= 2 && upright.y > 0 && upright.y + upright.height <= 100);
  });

  test('is the same object when it is asked for again', () => {
    for (const options of [undefined, { subpixel: 'rgb' }, { crop: true }])
      assert.equal(sans.rasterize(65, options), sans.rasterize(65, options && { ...options }));
    const formats = [undefined, { subpixel: 'vbgr' }, { subpixel: 'none' }].map((it) => sans.rasterize('A', it).format);
    assert.deepEqual(formats, ['gray', 'lcd', 'gray']);
    assert.equal(sans.with({ antialias: 'none' }).rasterize('A', { subpixel: 'rgb' }).format, 'mono');
  });

  test('has a live face after an earlier one was freed', () => {
    const font = Font.open(CFF2);
    font.rasterize('a').face.free();
    assert.ok(font.rasterize('a').face.has('a'));
  });

  test('knows its terminal columns', () => {
    const columns = ['a', '\u0301', '漢', 'ｱ', '🍋', '🇯🇵', '👩‍🚀'].map((text) => sans.rasterize(text).columns);
    assert.deepEqual(columns, [1, 0, 2, 1, 2, 2, 2]);
  });

  test('comes from the face, then the fallbacks in order, then the system', () => {
    const font = Font.open(dejavu('Serif'), { fallback: [noto('SerifThai'), noto('SansThai'), EMOJI] });
    const families = Array.from('aก🍋क', (letter) => font.rasterize(letter).face.family);
    assert.deepEqual(families.slice(0, 3), ['DejaVu Serif', 'Noto Serif Thai', 'Noto Color Emoji']);
    assert.match(families[3], /Devanagari/);
  });

  test('of several that make a grapheme is given with the others', () => {
    const glyphs = Font.open(noto('SansDevanagari')).rasterizeText('कि');
    assert.equal(glyphs.length, 2);
    for (const { bitmap, index } of glyphs) assert.ok(bitmap.index === index && bitmap.data.some(Boolean));
  });
});

test('kerning comes from GPOS or from the kern table, and can be turned off', () => {
  const kern = bytes(u16(0, 1), u16(0, 20, 1, 1, 6, 0, 0), u16(1, 2, -250));
  const old = Font.open(tinyFont({ glyphs: [null, null], tables: { kern } }), { size: 100 });
  assert.deepEqual([old.kerning(65, 66).x, old.kerning(66, 65).x, old.measure('AB').width], [-25, 0, 175]);
  const modern = Font.open(INTER, { size: 100 });
  assert.ok(!modern.face.tables.includes('kern') && modern.kerning(65, 86).x < -3);
  for (const font of [old, modern]) assert.deepEqual(font.with({ kerning: false }).kerning(65, 66), { x: 0, y: 0 });
  const plain = modern.with({ kerning: false });
  assert.ok(Math.abs(modern.measure('AV').width - plain.measure('AV').width - modern.kerning(65, 86).x) < 1e-6);
});

test('a size is in pixels or points, by the em or by the height, across and down', () => {
  const box = (options) => Object.values(bar.with(options).glyphMetrics('A').bounds).slice(2);
  assert.deepEqual(box({ size: '15pt' }), [6, 18]);
  assert.deepEqual(box({ size: '10pt', dpi: { x: 144, y: 72 } }), [6, 9]);
  assert.deepEqual(box({ size: 20, sizeX: 50 }), [15, 18]);
  const { ascent, descent, size } = sans.with({ pixelHeight: 40 }).metrics;
  assert.ok(Math.abs(ascent + descent - 40) < 1e-9 && size < 35);
});

test('a face gives its names, charmaps and characters', () => {
  const { face } = sans;
  assert.equal(face.names.find(({ id }) => id === 4).text, 'DejaVu Sans');
  assert.ok(face.charmaps.some((map) => map.platformId === 3 && map.encodingId === 10 && map.encoding === 'unic'));
  assert.ok(face.codePoints().length > 5000 && face.codePoints().every((each) => face.has(each)));
  assert.deepEqual([face.has('añ\n'), face.has('a漢'), face.hasEach('a漢😀')], [true, false, [true, false, true]]);
  assert.deepEqual([face.fixedWidth, Face.open(CFF2).fixedWidth], [false, true]);
  for (const version of Object.values(versions())) assert.match(version, /^\d+\.\d+/);
});

describe.each([
  ['TrueType', INTER],
  ['CFF2', CFF2],
])('a variable %s font', (_, file) => {
  const font = Font.open(file, { size: 60 });
  const drawn = (options) => font.with(options).render('Hamburg');

  test('draws a named instance as its coordinates', () => {
    const bold = font.face.instances.find(({ name }) => name === 'Bold');
    assert.equal(bold.variations.wght, 700);
    assert.deepEqual(drawn({ instance: 'Bold' }).data, drawn({ variations: bold.variations }).data);
    assert.deepEqual(drawn({ instance: 'Bold' }).data, drawn({ weight: 700 }).data);
    const inks = [200, 450, 451, 900].map((wght) => inkOf(drawn({ variations: { wght } })));
    assert.ok(inks[0] < inks[1] && inks[1] <= inks[2] && inks[2] < inks[3], String(inks));
  });

  test('says which axes and instances it has', () => {
    assert.throws(() => drawn({ variations: { wdth: 80 } }), { code: 'INVALID_ARGUMENT', message: /It has .*wght/ });
    assert.throws(() => drawn({ instance: 'Bolt' }), { code: 'INVALID_ARGUMENT', message: /Did you mean 'Bold'/ });
  });
});
