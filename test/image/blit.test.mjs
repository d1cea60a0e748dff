import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Surface } from 'punchcut';
import { test } from 'vitest';
import { onEveryTarget } from '../support/targets.mjs';
import {
  anyImage,
  assertSameBytes,
  assertSamePicture,
  FORMATS,
  inFormat,
  over,
  painted,
  pixelAt,
  randomImage,
} from './images.mjs';

const RED = [255, 0, 0, 255];
const CLEAR = [0, 0, 0, 0];
const drawn = (width, height, ...blit) => new Surface(width, height).blit(...blit);
const alphas = (image) => [...image.convert('alpha').data];
const sum = (values) => values.reduce((total, value) => total + value, 0);

function add(color, below) {
  const alpha = Math.min(255, color[3] + below[3]);
  const level = (i) => Math.min(255, (color[i] * color[3] + below[i] * below[3]) / alpha);
  return color[3] === 0 ? below : [level(0), level(1), level(2), alpha];
}

test.each([
  ['over', over],
  ['add', add],
  ['copy', (color) => color],
])('the %s blend is a plain loop, rounded, and the same on every SIMD target', (blend, plain) => {
  const offset = fc.integer({ min: -3, max: 3 });
  fc.assert(
    fc.property(anyImage(), anyImage(), offset, offset, (top, bottom, x, y) => {
      const [source, below] = [randomImage(top), randomImage(bottom)];
      const expected = [...below.data];
      for (let v = Math.max(y, 0); v < Math.min(y + source.height, below.height); v++) {
        for (let u = Math.max(x, 0); u < Math.min(x + source.width, below.width); u++) {
          expected.splice(4 * (v * below.width + u), 4, ...plain(pixelAt(source, u - x, v - y), pixelAt(below, u, v)));
        }
      }
      const results = onEveryTarget(() => Surface.from(below).blit(source, x, y, { blend }).data);
      assertSameBytes(results[0], expected, 0.501);
      for (const result of results) assertSameBytes(result, results[0]);
    }),
  );
});

test('any format draws on any other as RGBA would', () => {
  const [top, bottom] = [1, 2].map((seed) => randomImage({ width: 37, height: 3, seed }));
  for (const source of FORMATS.map((format) => inFormat(top, format))) {
    for (const target of FORMATS.map((format) => inFormat(bottom, format))) {
      const expected = target.convert('rgba').blit(source.convert('rgba'), 3, 1);
      assertSamePicture(target.blit(source, 3, 1), expected.convert(target.format, { palette: target.palette }));
    }
  }
});

test('tint and opacity multiply the source', () => {
  const source = painted(9, 1, () => [200, 100, 50, 200]);
  onEveryTarget(() => {
    assert.deepEqual(
      pixelAt(drawn(9, 1, source, 0, 0, { tint: [255, 128, 0], opacity: 0.5 }), 8, 0),
      [200, 50, 0, 100],
    );
  });
});

test.each([true, false])('flips and quarter turns move pixels exactly (smooth: %s)', (smooth) => {
  const source = randomImage({ width: 21, height: 13, solid: true });
  const at = (x, y) => pixelAt(source, x, y);
  const check = (width, height, x, y, options, colorAt) =>
    assertSamePicture(drawn(width, height, source, x, y, { smooth, ...options }), painted(width, height, colorAt));
  check(21, 13, 0, 0, { flipX: true }, (x, y) => at(20 - x, y));
  check(21, 13, 0, 0, { flipY: true }, (x, y) => at(x, 12 - y));
  check(21, 13, 0, 0, { rotate: 180 }, (x, y) => at(20 - x, 12 - y));
  check(13, 21, -4, 4, { rotate: 90 }, (x, y) => at(y, 12 - x));
  check(13, 21, 0, 21, { rotate: -450, pivot: { x: 0, y: 0 } }, (x, y) => at(20 - y, x));
  check(4, 3, 0, 0, { flipX: true, source: { x: 5, y: 2, width: 4, height: 3 } }, (x, y) => at(8 - x, 2 + y));
});

test('nearest scaling repeats pixels, and one side given keeps the proportions', () => {
  const source = randomImage({ width: 400, height: 3, solid: true });
  const expected = painted(1200, 9, (x, y) => pixelAt(source, Math.floor(x / 3), Math.floor(y / 3)));
  for (const size of [{ scale: 3 }, { width: 1200 }, { height: 9 }, { scale: { x: 3, y: 3 } }]) {
    assertSamePicture(drawn(1200, 9, source, 0, 0, { ...size, smooth: false }), expected);
  }
  assert.throws(() => drawn(1, 1, source, 0, 0, { scale: 2, width: 2 }), { code: 'INVALID_ARGUMENT' });
});

test('smooth enlarging interpolates, and keeps the edges solid', () => {
  const image = drawn(
    4,
    2,
    painted(2, 1, (x) => [200 * x, 0, 0, 255]),
    0,
    0,
    { scale: 2 },
  );
  assertSamePicture(
    image,
    painted(4, 2, (x) => [[0, 50, 150, 200][x], 0, 0, 255]),
  );
});

test('smooth shrinking averages every pixel, turned or not', () => {
  const stripes = painted(160, 160, (x) => [x % 8 === 0 ? 240 : 0, 0, 0, 255]);
  assertSamePicture(
    drawn(20, 20, stripes, 0, 0, { scale: 1 / 8 }),
    painted(20, 20, () => [30, 0, 0, 255]),
  );
  const turned = drawn(20, 20, stripes, 0, 0, { scale: 1 / 8, rotate: 33 });
  assertSamePicture(
    turned.crop({ x: 5, y: 5, width: 10, height: 10 }),
    painted(10, 10, () => [30, 0, 0, 255]),
  );
});

const placements = fc.record({
  scale: fc.record({
    x: fc.double({ min: 0.1, max: 3, noNaN: true }),
    y: fc.double({ min: 0.1, max: 3, noNaN: true }),
  }),
  rotate: fc.oneof(fc.constant(0), fc.integer({ min: -360, max: 360 })),
  flipX: fc.boolean(),
  smooth: fc.boolean(),
});

test('neither clear pixels nor the neighbours of a sprite bleed into it', () => {
  const ink = (x, y) => (x >= 5 && x < 25 && y >= 5 && y < 25 ? [255, 255, 255, 255 * ((x + y) % 2)] : RED);
  const sheet = painted(30, 30, (x, y) => (ink(x, y)[3] === 0 ? CLEAR : ink(x, y)));
  fc.assert(
    fc.property(placements, (placement) => {
      const image = new Surface(90, 90).fill('white');
      image.blit(sheet, 15.3, 14.6, { ...placement, source: { x: 5, y: 5, width: 20, height: 20 } });
      assert.ok(image.data.every((byte) => byte === 255));
    }),
  );
});

test('a smooth image covers its own area, wherever it is put', () => {
  const square = new Surface(40, 40).fill(RED);
  fc.assert(
    fc.property(placements, ({ scale, rotate }) => {
      const covered = sum(alphas(drawn(260, 260, square, 70.25, 70.5, { scale, rotate }))) / 255;
      assert.ok(Math.abs(covered / (1600 * scale.x * scale.y) - 1) < 0.02);
    }),
  );
  assert.deepEqual(alphas(drawn(3, 1, new Surface(1, 1).fill(RED), 0.25, 0)), [191, 64, 0]);
});

test('scaling and turning give the same bytes on every SIMD target, and in any clip', () => {
  const source = randomImage({ width: 33, height: 27 });
  const clip = { x: 7, y: 5, width: 31, height: 20 };
  fc.assert(
    fc.property(placements, (placement) => {
      const [first, ...others] = onEveryTarget(() => drawn(61, 50, source, 3.7, -2.2, placement));
      for (const other of others) assertSameBytes(other.data, first.data);
      const clipped = drawn(61, 50, source, 3.7, -2.2, { ...placement, clip });
      assert.equal(sum(alphas(clipped)), sum(alphas(clipped.crop(clip))));
      if (placement.smooth) assertSameBytes(alphas(clipped.crop(clip)), alphas(first.crop(clip)), 1);
    }),
  );
});

test('a surface drawn on itself is read before it is written', () => {
  for (const options of [{}, { scale: 1.5 }, { rotate: 20, source: { x: 4, y: 2 } }]) {
    const image = randomImage({ width: 40, height: 20 });
    const expected = Surface.from(image).blit(image, 3, 2, options);
    assertSamePicture(image.blit(image, 3, 2, options), expected);
  }
});

test('absurd places and sizes draw nothing or one colour, at once', () => {
  const source = new Surface(8, 8).fill(RED);
  for (const rotate of [0, 30]) {
    for (const [x, options] of [
      [1e300],
      [-1e12],
      [0, { scale: 0 }],
      [0, { scale: 1e-12 }],
      [0, { source: { x: 99 } }],
    ]) {
      assert.equal(sum(alphas(drawn(4, 4, source, x, 0, { rotate, ...options }))), 0);
    }
    assertSamePicture(
      drawn(4, 4, source, -4e9, -4e9, { rotate, scale: 1e9 }),
      painted(4, 4, () => RED),
    );
  }
});
