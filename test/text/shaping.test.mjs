import assert from 'node:assert/strict';
import { Face, Font } from 'punchcut';
import { test } from 'vitest';
import { dejavu, EMOJI, noto } from '../support/fonts.mjs';
import { assertNear } from '../support/near.mjs';

const sans = Font.open(dejavu('Sans'));
const clusters = (text, options) => sans.shape(text, options).map(({ cluster }) => cluster);
const families = (font, text) => font.shape(text).map(({ face }) => face.family);

test('glyphs have the indices and unrounded advances of the font', () => {
  const [h, i] = sans.shape('Hi');
  assert.deepEqual(h, {
    index: 43,
    cluster: 0,
    face: sans.face,
    xAdvance: (1540 * 16) / 2048,
    yAdvance: 0,
    xOffset: 0,
    yOffset: 0,
  });
  assert.equal(i.xAdvance, (569 * 16) / 2048);
  assert.deepEqual(
    sans
      .with({ subpixelPositioning: false })
      .shape('Hi')
      .map(({ xAdvance }) => xAdvance),
    [12, 4],
  );
});

test('kerning and ligatures are on, and options turn them off', () => {
  assert.ok(sans.measure('AV').width < sans.with({ kerning: false }).measure('AV').width - 0.5);
  assert.equal(sans.shape('fi').length, 1);
  assert.equal(sans.with({ features: { liga: false } }).shape('fi').length, 2);
});

test('runs come in visual order', () => {
  assert.deepEqual(clusters('ab אבג 12 ד'), [0, 1, 2, 10, 9, 7, 8, 6, 5, 4, 3]);
  assert.deepEqual(clusters('אב cd'), [3, 4, 2, 1, 0]);
  assert.deepEqual(clusters('ab!', { direction: 'rtl' }), [2, 0, 1]);
});

test('brackets pair up to the depth that Unicode sets, and no deeper', () => {
  const order = (depth) => clusters(`a${'('.repeat(depth)}b${')'.repeat(depth)}`, { direction: 'rtl' });
  assert.deepEqual([order(63)[0], order(63).at(-1)], [0, 127]);
  assert.deepEqual([order(64)[0], order(64).at(-1)], [129, 65]);
});

test.each(['', 'Hindi '])('Devanagari after %j reorders and forms conjuncts', (before) => {
  const font = Font.open(noto('SansDevanagari'));
  const tail = (text) => font.shape(before + text).filter(({ cluster }) => cluster >= before.length);
  const [sign, consonant] = tail('कि');
  assert.equal(consonant.index, font.face.glyphIndex(0x915));
  assert.equal(sign.cluster, consonant.cluster);
  assert.equal(tail('क्ष').length, 1);
});

test('given fallbacks come before installed fonts, and what no font has is listed once', () => {
  const layout = Font.open(dejavu('Sans'), { fallback: [noto('SerifThai')] }).layout('Aก\u{10FFFD}\u{10FFFD}');
  assert.deepEqual(
    layout.lines[0].glyphs.slice(0, 2).map(({ face }) => face.family),
    ['DejaVu Sans', 'Noto Serif Thai'],
  );
  assert.deepEqual(layout.missing, [0x10fffd]);
  assert.deepEqual(
    layout.faces.map(({ family }) => family),
    ['DejaVu Sans', 'Noto Serif Thai'],
  );
  assert.deepEqual(sans.with({ systemFallback: false }).layout('a世b界').missing, [0x4e16, 0x754c]);
});

test('a grapheme falls back whole', () => {
  const font = Font.open(noto('SansThai'), {
    fallback: [Face.open(noto('SansHebrew')), dejavu('Sans')],
    systemFallback: false,
  });
  assert.deepEqual(new Set(families(font, 'q\u0323\u0307')), new Set(['DejaVu Sans']));
  assert.deepEqual(
    new Set(families(Font.open(dejavu('Serif')), 'x\u20dd').map((family) => family === 'DejaVu Serif')).size,
    1,
  );
});

test('fallback follows the weight, and whether the font is serif', () => {
  assert.equal(Font.match('DejaVu Sans', { weight: 700 }).shape('क')[0].face.postscriptName, 'NotoSansDevanagari-Bold');
  assert.equal(Font.match('DejaVu Serif').shape('क')[0].face.postscriptName, 'NotoSerifDevanagari-Regular');
});

test('the language picks the regional form of a Han character, and kana imply Japanese', () => {
  const first = (language, text = '直') => Font.match('DejaVu Sans', { language }).shape(text)[0];
  assert.deepEqual(
    ['ja', 'zh-CN', 'zh-Hant', 'ko'].map((language) => first(language).face.family.slice(-2)),
    ['JP', 'SC', 'TC', 'KR'],
  );
  assert.notEqual(first('ja').index, first('zh-CN').index);
  assert.equal(first(undefined, '直す').index, first('ja').index);
});

test('emoji and text presentation pick their fonts', () => {
  assert.deepEqual(
    ['☺', '☺\ufe0f', '😀', '😀\ufe0e', '1', '1\ufe0f\u20e3', '👩🏽‍🚀'].map((text) => sans.shape(text)[0].face.color),
    [false, true, true, false, false, true, true],
  );
  assert.equal(sans.shape('👩🏽‍🚀').filter(({ xAdvance }) => xAdvance > 0).length, 1);
});

test.each([24, 240])('a colour emoji scales to %i pixels and keeps its colours', (size) => {
  for (const font of [Font.open(EMOJI, { size }), sans.with({ size })]) {
    assertNear(font.measure('🍋').width, 1.245 * size, 0.01 * size);
    const { data, width, height } = font.render('🍋', { color: 'blue' });
    const [r, g, b, a] = data.subarray(4 * (Math.round(0.6 * height) * width + (width >> 1)));
    assert.ok(r > 220 && g > 170 && b < 130 && a === 255, `the middle is ${[r, g, b, a]}`);
  }
});

test('controls, byte-order marks and joiners take no room and are not missing', () => {
  for (const text of ['x\0y', '\ufeffxy', 'x\u00ady', 'x\u200by', 'x\u2060\u200ey', 'x\x1b\x7f\x9fy']) {
    const layout = sans.with({ kerning: false, systemFallback: false }).layout(text);
    assertNear(layout.width, sans.with({ kerning: false }).measure('xy').width);
    assert.deepEqual(layout.missing, []);
    assert.ok(layout.lines[0].glyphs.every(({ index }) => index > 0));
  }
});

test('a lone surrogate is drawn as U+FFFD', () => {
  assert.deepEqual(
    sans.shape('\ud83da\udc00').map(({ index }) => index),
    [0xfffd, 0x61, 0xfffd].map((each) => sans.face.glyphIndex(each)),
  );
});

test('spans that differ only in paint are shaped as one text', () => {
  const positions = (font, text) => font.layout(text).lines[0].glyphs.map(({ index, x, y }) => [index, x, y]);
  const naskh = Font.open(noto('NaskhArabic'));
  assert.deepEqual(
    positions(naskh, [
      { text: 'جم', color: 'red' },
      { text: 'يل', color: 'blue' },
    ]),
    positions(naskh, 'جميل'),
  );
  assert.deepEqual(positions(sans, [{ text: 'A', underline: true }, 'V']), positions(sans, 'AV'));
});

test('Arabic stays joined across a change of size', () => {
  const naskh = Font.open(noto('NaskhArabic'));
  const indices = (text) => naskh.shape(text).map(({ index }) => index);
  assert.deepEqual(indices(['سل', { text: 'س', size: 30 }]), indices('سلس'));
});
