import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Atlas, Charset, Font, GrowingAtlas, Surface } from 'punchcut';
import { test } from 'vitest';
import { CJK, dejavu, EMOJI, INTER, noto } from '../support/fonts.mjs';
import { distanceAt, sample } from './sampling.mjs';

const [WIDTH, HEIGHT] = [320, 160];

/** The coverage that a GPU would draw. */
function paint({ positions, uvs, indices, batches }, pages, range = 0) {
  const image = new Uint8ClampedArray(WIDTH * HEIGHT);
  for (const { page, start, count } of batches) {
    for (let i = start; i < start + count; i += 6) {
      const [left, top, ax, ay, bx, by, right, bottom] = positions.subarray(2 * indices[i]);
      const [u0, v0, , , , , u1, v1] = uvs.subarray(2 * indices[i]);
      const along = (x, y, ex, ey) =>
        ((x - left) * (ex - left) + (y - top) * (ey - top)) / ((ex - left) ** 2 + (ey - top) ** 2);
      const { width, height } = pages[page];
      const scale = Math.hypot(ax - left, ay - top) / ((u1 - u0) * width);
      for (let y = Math.round(Math.min(top, bottom)) + 0.5; y < Math.max(top, bottom); y++) {
        for (let x = Math.round(Math.min(left, right)) + 0.5; x < Math.max(left, right); x++) {
          const at = [(u0 + along(x, y, ax, ay) * (u1 - u0)) * width, (v0 + along(x, y, bx, by) * (v1 - v0)) * height];
          const level = range
            ? 255 * (0.5 + scale * distanceAt(pages[page], range, ...at))
            : sample(pages[page], ...at);
          image[Math.floor(y) * WIDTH + Math.floor(x)] += Math.max(0, level);
        }
      }
    }
  }
  return image;
}

function assertDrawn(image, font, text, { x, y, ...options }, slack) {
  const expected = new Surface(WIDTH, HEIGHT, { format: 'alpha' });
  expected.drawText(font, text, x, y, options);
  assert.ok(expected.data.includes(255));
  const worst = expected.data.reduce((most, value, i) => Math.max(most, Math.abs(value - image[i])), 0);
  assert.ok(worst <= slack, `a pixel is off by ${worst}`);
}

test('quads over several pages draw what drawText draws, wrapped and shaped', () => {
  const font = Font.open(dejavu('Sans'), { size: 24, subpixelPositioning: false, fallback: [noto('NaskhArabic')] });
  const text = 'AVATAR office مرحبا بالعالم (To)';
  const atlas = Atlas.build(font, { charset: new Charset(text).withShaping(), maxSize: 64 });
  const options = { x: 10, y: 30, maxWidth: 200 };
  const quads = atlas.quads(text, options);
  assert.ok(quads.batches.length > 1);
  assertDrawn(paint(quads, atlas.pages), font, text, options, 1);
  const { width, height } = font.measure(text, { maxWidth: 200 });
  assert.deepEqual([quads.width, quads.height, quads.unknownAt], [width, height, []]);
  assert.deepEqual(atlas.quads(font.layout(text, { maxWidth: 200 }), { x: 10, y: 30 }), quads);
});

test('a field serves another size, vertical text, and the weights of spans', () => {
  const font = Font.open(INTER, { size: 48, hinting: 'none' });
  const spans = ['Lot', { text: 'Lot', weight: 900 }];
  const options = { x: 100, y: 10, direction: 'ttb' };
  const fixed = Atlas.build([font, font.with({ weight: 900 })], { charset: 'Lot', mode: 'msdf' });
  for (const atlas of [fixed, new GrowingAtlas(font, { mode: 'msdf' })]) {
    const quads = atlas.quads(spans, { ...options, size: 40 });
    assertDrawn(paint(quads, atlas.pages, atlas.range), font.with({ size: 40 }), spans, options, 130);
  }
});

test('spans colour their quads, and an emoji is not tinted', () => {
  const atlas = new GrowingAtlas(Font.open(dejavu('Sans'), { fallback: [EMOJI] }), { mode: 'color' });
  const { colors, count } = atlas.quads(['a ', { text: 'b🍋', color: [1, 2, 3, 4] }], { color: 'red' });
  const firsts = Array.from({ length: count }, (_, i) => [...colors.subarray(16 * i, 16 * i + 4)]);
  assert.deepEqual(firsts, [
    [255, 0, 0, 255],
    [1, 2, 3, 4],
    [255, 255, 255, 4],
  ]);
});

test('without shaping a ligature is drawn as its letters, and what is lacking is reported', () => {
  const atlas = Atlas.build(Font.open(dejavu('Sans')), { charset: 'fi?' });
  const { count, unknownAt } = atlas.quads('fi\tz f\u200d');
  assert.deepEqual([count, unknownAt], [4, [3]]);
  assert.equal(atlas.quads('').count, 0);
  assert.ok(atlas.quads('f'.repeat(16384)).indices instanceof Uint32Array);
  assert.throws(() => atlas.quads('f', { shadow: {} }), /Unknown option "shadow"/);
});

test('a growing atlas stays in its budget, and its updates keep a copy of the pages right', () => {
  const font = Font.open(CJK, { subpixelPositioning: false });
  const han = fc.integer({ min: 0x4e00, max: 0x4e60 }).map((code) => String.fromCodePoint(code));
  const label = fc.record({
    text: fc.string({ unit: han, minLength: 1, maxLength: 3 }),
    size: fc.constantFrom(14, 20, 30),
  });
  const check = (frames) => {
    const atlas = new GrowingAtlas(font, { pageSize: 100, maxBytes: 25_000 });
    const uploaded = [0, 1].map(() => new Surface(100, 100, { format: 'gray' }));
    for (const labels of frames) {
      const drawn = labels.map(({ text, size }) => atlas.quads(text, { x: 5, y: 50, size }));
      for (const { page, ...area } of atlas.takeUpdates())
        uploaded[page].blit(atlas.pages[page].crop(area), area.x, area.y);
      assert.ok(atlas.pages.every(({ data }, i) => Buffer.from(data).equals(uploaded[i].data)));
      for (const [i, { text, size }] of labels.entries()) {
        const fresh = Atlas.build(font.with({ size }), { charset: text });
        const expected = paint(fresh.quads(text, { x: 5, y: 50 }), fresh.pages);
        assert.ok(Buffer.from(paint(drawn[i], uploaded).buffer).equals(Buffer.from(expected.buffer)));
      }
    }
    assert.ok(atlas.evictions > 0);
  };
  fc.assert(fc.property(fc.array(fc.tuple(label, label), { minLength: 40, maxLength: 50 }), check), { numRuns: 5 });
});

test('known glyphs cost no upload, and a frame that cannot fit says so', () => {
  const atlas = new GrowingAtlas(Font.open(dejavu('Sans'), { size: 30 }), { pageSize: 64, maxBytes: 4096 });
  atlas.quads('AB');
  assert.equal(atlas.takeUpdates().length, 1);
  atlas.quads('B A');
  assert.deepEqual([atlas.takeUpdates(), atlas.glyphCount], [[], 2]);
  assert.throws(() => atlas.quads('CDEGHKMNOPQRS'), { code: 'LIMIT_EXCEEDED', message: /"maxBytes"/ });
  assert.throws(() => atlas.quads('W', { size: 100 }), { code: 'LIMIT_EXCEEDED', message: /"pageSize"/ });
  atlas.takeUpdates();
  assert.equal(atlas.quads('XY').count, 2);
});

test.each(['sdf', 'msdf'])('in a growing %s atlas, a picture is the unknown glyph', (mode) => {
  const atlas = new GrowingAtlas(Font.open(INTER, { size: 32, fallback: [EMOJI] }), { mode });
  const box = atlas.quads('\u{10fffd}').uvs;
  for (const text of ['gg 😀', ['gg ', { text: '🍋', size: 50, font: Font.open(EMOJI) }], 'gg 😀']) {
    const { count, unknownAt, uvs } = atlas.quads(text);
    assert.deepEqual([count, unknownAt, uvs.slice(16)], [3, [3], box]);
    atlas.takeUpdates();
  }
});
