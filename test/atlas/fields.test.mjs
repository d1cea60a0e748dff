import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Atlas, Charset, distanceField, Font, Mesh, Surface } from 'punchcut';
import { test } from 'vitest';
import { CJK, dejavu, EMOJI, INTER, noto } from '../support/fonts.mjs';
import { plainly } from '../support/plain.mjs';
import { onEveryTarget } from '../support/targets.mjs';
import { BITMAP_FONT, polygonFont } from './made-fonts.mjs';
import { compareEnlarged, distanceAt, pixelsOf } from './sampling.mjs';

function errorsOf(font, charset, mode) {
  const atlas = Atlas.build(font, { charset, mode });
  const large = font.with({ size: 8 * font.size, hinting: 'none' });
  const each = [...charset].map((character) => compareEnlarged(atlas, large, character, 8));
  const share = (key) => each.reduce((sum, one) => sum + one[key], 0) / each.reduce((sum, { ink }) => sum + ink, 0);
  return { wrong: share('wrong'), stray: share('stray') };
}

test.each([
  ['TrueType', dejavu('Sans'), {}, 'AMg&4%'],
  ['overlapping contours', INTER, { weight: 800 }, 'AHex#ÅØę'],
  ['cubic curves of the other winding', CJK, {}, '永あ字'],
  ['synthetic bold and italic', dejavu('Serif'), { weight: 700, italic: true }, 'Rk'],
  ['Arabic', noto('NaskhArabic'), {}, 'جشع'],
])('enlarged eight times, a field gives the glyph that FreeType draws: %s', (_, file, options, charset) => {
  const font = Font.open(file, { size: 42, ...options });
  const [sdf, msdf] = ['sdf', 'msdf'].map((mode) => errorsOf(font, charset, mode));
  assert.ok(sdf.wrong < 0.02 && sdf.stray < 0.001, JSON.stringify(sdf));
  assert.ok(msdf.wrong < 0.003 && msdf.stray < 0.0002, JSON.stringify(msdf));
});

test('MSDF keeps the corners that SDF rounds', () => {
  const font = Font.open(dejavu('Sans'), { size: 32 });
  assert.ok(errorsOf(font, 'EMWZk', 'sdf').stray > 0);
  assert.equal(errorsOf(font, 'EMWZk', 'msdf').stray, 0);
});

/** The signed distance to what polygons fill, by brute force: their border is wherever the two sides of an edge differ. */
function exactField(polygons) {
  const edges = polygons.flatMap((corners) =>
    corners.map((from, i) => [...from, ...corners[(i + 1) % corners.length]]),
  );
  const fills = (x, y) => {
    let winding = 0;
    for (const [ax, ay, bx, by] of edges)
      if (ay > y !== by > y && x < ax + ((y - ay) * (bx - ax)) / (by - ay)) winding += Math.sign(by - ay);
    return winding !== 0;
  };
  const border = [];
  for (const [ax, ay, bx, by] of edges) {
    const length = Math.hypot(bx - ax, by - ay);
    const [dx, dy] = [(bx - ax) / length, (by - ay) / length];
    for (let along = 0.0037; along < length; along += 0.02) {
      const [x, y] = [ax + along * dx, ay + along * dy];
      if (fills(x - 1e-8 * dy, y + 1e-8 * dx) !== fills(x + 1e-8 * dy, y - 1e-8 * dx)) border.push(x, y);
    }
  }
  return (x, y) => {
    let least = Infinity;
    for (let i = 0; i < border.length; i += 2) least = Math.min(least, (border[i] - x) ** 2 + (border[i + 1] - y) ** 2);
    return (fills(x + 1e-7, y + 3e-7) ? 1 : -1) * Math.sqrt(least);
  };
}

function assertExact(font, character, range, polygons) {
  const exactAt = exactField(polygons);
  const [sdf, msdf] = ['sdf', 'msdf'].map((mode) => Atlas.build(font, { charset: character, mode, range }));
  const [plain, multi] = [sdf.glyph(character), msdf.glyph(character)];
  assert.equal(plain.width > 0, Number.isFinite(exactAt(0, 0)));
  for (let y = 0.5; y < plain.height; y++) {
    for (let x = 0.5; x < plain.width; x++) {
      const exact = exactAt(plain.xOffset + x, plain.yOffset + y);
      const got = distanceAt(sdf.pages[0], range, plain.x + x, plain.y + y);
      const clamped = Math.max(-range / 2, Math.min(range / 2, exact));
      assert.ok(Math.abs(got - clamped) < 0.03 + range / 255, `${character} at ${x}, ${y}: ${got} for ${clamped}`);
      const median = distanceAt(msdf.pages[0], range, multi.x + x, multi.y + y);
      assert.ok(median * Math.sign(exact) > -0.02 - range / 255, `${character} at ${x}, ${y}: ${median} for ${exact}`);
    }
  }
}

test('each texel is the distance to the silhouette of a variable glyph', () => {
  const inputs = [
    fc.constantFrom(...'ABHKRTefkx4#$&+Çø'),
    fc.integer({ min: 100, max: 900 }),
    fc.integer({ min: 2, max: 10 }),
  ];
  const check = (character, weight, range) => {
    const font = Font.open(INTER, { size: 24, weight });
    // The tessellator resolves overlaps by other means than the fields do.
    const loops = Mesh.outline(font.outline(character), { tolerance: 0.002 });
    const corners = (loop) => Array.from({ length: loop.length / 2 }, (_, i) => loop.subarray(2 * i, 2 * i + 2));
    assertExact(font, character, range, loops.map(corners));
  };
  fc.assert(fc.property(...inputs, check), { numRuns: 12 });
});

test('and of polygons that cross themselves, share edges and wind either way', () => {
  const onGrid = fc.integer({ min: 0, max: 6 }).map((step) => 130 * step);
  const polygons = fc.array(fc.array(fc.tuple(onGrid, onGrid), { minLength: 3, maxLength: 6 }), {
    minLength: 1,
    maxLength: 3,
  });
  // A size that is a power of two leaves points that are in line exactly so.
  const inPixels = (contour) => contour.map(([x, y]) => [x / 64, -y / 64]);
  const check = (contours) =>
    assertExact(Font.open(polygonFont(contours), { size: 16 }), 'A', 4, contours.map(inPixels));
  fc.assert(fc.property(polygons, check), { numRuns: 300 });
});

test('every SIMD target gives the same bytes', () => {
  const charset = new Charset([0x21, 0x7e], '鬱語');
  const font = Font.open(INTER, { size: 27.3, fallback: [CJK] });
  const looks = [
    ['sdf', 3],
    ['msdf', 1],
    ['msdf', 4],
    ['msdf', 11],
  ];
  const [first, ...others] = onEveryTarget(() =>
    Buffer.concat(looks.map(([mode, range]) => Atlas.build(font, { charset, mode, range }).pages[0].data)),
  );
  for (const other of others) assert.ok(first.equals(other));
});

test('a layout as one field has its text where drawText puts it, and no seams where letters join', () => {
  const font = Font.open(noto('NaskhArabic'), { size: 64, hinting: 'none' });
  const text = 'سليم\nبيت';
  const field = distanceField(font.layout(text), { range: 8 });
  const mask = new Surface(field.width, field.height, { format: 'alpha' });
  mask.drawText(font, text, field.origin.x, field.origin.y);
  const solid = (i) => [-1, 0, 1, -field.width, field.width].every((step) => mask.data[i + step] === 255);
  assert.equal(field.format, 'gray');
  assert.ok(mask.data.some((_, i) => solid(i)));
  for (const [i, level] of field.data.entries()) {
    if (mask.data[i] === 0) assert.ok(level < 128);
    if (solid(i)) assert.ok(level > 127.5 + 255 / 8, `${level} at ${i}`);
  }
  assert.equal(
    distanceField(font.layout(' ')).data.every((level) => level === 0),
    true,
  );
});

test('a font without outlines is refused in a field mode, with the way out', () => {
  const emoji = Font.open(EMOJI);
  assert.throws(() => Atlas.build(emoji, { charset: '🍋', mode: 'msdf' }), {
    code: 'INVALID_ARGUMENT',
    message: /'🍋' \(U\+1F34B\) of Noto Color Emoji.*'color'/,
  });
  assert.throws(() => distanceField(emoji.layout('🍋')), /offset 0 is a picture/);
  const bitmap = Font.open(BITMAP_FONT);
  assert.throws(() => Atlas.build(bitmap, { charset: 'A', mode: 'sdf' }), /'A' \(U\+0041\).*'gray'/);
  const atlas = Atlas.build(bitmap, { charset: 'A' });
  assert.deepEqual(pixelsOf(atlas, atlas.glyph('A')), [255, 0, 255, 255]);
});

test("a field takes the face's own outline for a character that text would draw as an emoji", () => {
  const font = Font.open(INTER);
  assert.equal(Atlas.build(font, { charset: '⬜', mode: 'sdf' }).glyph('⬜').index, font.face.glyphIndex(0x2b1c));
});

test('with a long range, ruling out far edges changes no texel', () => {
  const text = fc.string({ unit: fc.constantFrom(...'@&gAi.%W 8鬱'), minLength: 1, maxLength: 4 });
  const check = (characters, size, range) => {
    const font = Font.open(INTER, { size, fallback: [CJK] });
    const draw = () => [
      distanceField(font.layout(characters), { range }).data,
      Atlas.build(font, { charset: characters, mode: 'msdf', range }).pages[0].data,
    ];
    const [quick, plain] = [draw(), plainly(draw)];
    assert.ok(quick.every((data, i) => Buffer.compare(data, plain[i]) === 0));
  };
  fc.assert(fc.property(text, fc.integer({ min: 4, max: 200 }), fc.integer({ min: 34, max: 400 }), check), {
    numRuns: 40,
  });
});
