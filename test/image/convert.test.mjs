import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Surface } from 'punchcut';
import { test } from 'vitest';
import { onEveryTarget } from '../support/targets.mjs';
import { anyImage, assertSameBytes, assertSamePicture, BITS, over, painted, pixelAt, randomImage } from './images.mjs';

const { round } = Math;
const onWhite = (color) => over(color, [255, 255, 255, 255]).map(round);
const luma = ([r, g, b]) => (13933 * r + 46871 * g + 4732 * b + 32768) >> 16;
const premultiplied = ([r, g, b, a]) => [...[r, g, b].map((level) => round((level * a) / 255)), a];
const straight = ([r, g, b, a]) => [...[r, g, b].map((level) => a && round((level * 255) / a)), a];
const swapped = ([r, g, b, a]) => [b, g, r, a];
const narrow = (level, top) => round((level * top) / 255);
const widen = (value, top) => round((value * 255) / top);

function to565(color) {
  const [r, g, b] = onWhite(color);
  const word = (narrow(r, 31) << 11) | (narrow(g, 63) << 5) | narrow(b, 31);
  return [word & 255, word >> 8];
}

function from565([low, high]) {
  const word = low | (high << 8);
  return [widen(word >> 11, 31), widen((word >> 5) & 63, 63), widen(word & 31, 31), 255];
}

const grayOf = (top) => [
  (color) => [narrow(luma(onWhite(color)), top)],
  ([value]) => [...Array(3).fill(widen(value, top)), 255],
];

/** For each format: from a colour to its values, and back. */
const PLAIN = {
  bgra: [swapped, swapped],
  'rgba-premultiplied': [premultiplied, straight],
  'bgra-premultiplied': [(color) => swapped(premultiplied(color)), (values) => swapped(straight(values))],
  rgb: [(color) => onWhite(color).slice(0, 3), (values) => [...values, 255]],
  alpha: [(color) => [color[3]], ([alpha]) => [0, 0, 0, alpha]],
  'gray-alpha': [(color) => [luma(color), color[3]], ([gray, alpha]) => [gray, gray, gray, alpha]],
  rgb565: [to565, from565],
  'rgb565-be': [(color) => to565(color).reverse(), ([high, low]) => from565([low, high])],
  gray: grayOf(255),
  gray1: grayOf(1),
  gray2: grayOf(3),
  gray4: grayOf(15),
};

function packed(values, bits) {
  if (bits >= 8) return values;
  const bytes = Array(Math.ceil((values.length * bits) / 8)).fill(0);
  for (const [i, value] of values.entries()) bytes[(i * bits) >> 3] |= value << (8 - bits - ((i * bits) % 8));
  return bytes;
}

function assertPlainResult(image, format) {
  const [write, read] = PLAIN[format];
  const rows = Array.from({ length: image.height }, (_, y) =>
    Array.from({ length: image.width }, (_, x) => write(pixelAt(image, x, y))),
  );
  const stored = rows.flatMap((row) => packed(row.flat(), BITS[format]));
  const restored = rows.flat().flatMap(read);
  onEveryTarget(() => {
    const converted = image.convert(format);
    assertSameBytes(converted.data, stored);
    assertSameBytes(converted.convert('rgba').data, restored);
  });
}

test.each(Object.keys(PLAIN))('%s equals a plain loop both ways, on every SIMD target', (format) => {
  fc.assert(
    fc.property(anyImage(), (recipe) => assertPlainResult(randomImage(recipe), format)),
    { numRuns: 15 },
  );
});

test('every level at every alpha is rounded right, and premultiplied pixels survive a round trip', () => {
  const all = painted(256, 256, (x, y) => [x, 255 - x, x >> 1, y]);
  assertPlainResult(all, 'rgba-premultiplied');
  assertPlainResult(all, 'rgb565');
  const stored = all.convert('rgba-premultiplied');
  assertSameBytes(stored.convert('rgba').convert('rgba-premultiplied').data, stored.data);
});

test('a background shows through, with white behind it where the format has no alpha', () => {
  const image = painted(2, 1, (x) => [255, 0, 0, 255 * x]);
  assert.deepEqual([...image.convert('rgb', { background: 'blue' }).data], [0, 0, 255, 255, 0, 0]);
  assert.deepEqual(pixelAt(image.convert('rgba', { background: [0, 0, 0, 51] }), 0, 0), [0, 0, 0, 51]);
  assert.deepEqual([...image.convert('rgb', { background: [0, 0, 0, 51] }).data], [204, 204, 204, 255, 0, 0]);
});

test.each(['indexed', 'indexed1', 'indexed2', 'indexed4'])('%s is exact when the colours fit', (format) => {
  fc.assert(
    fc.property(anyImage({ colors: 2 ** BITS[format] }), (recipe) => {
      const image = randomImage(recipe);
      onEveryTarget(() => assertSamePicture(image.convert(format), image));
    }),
    { numRuns: 25 },
  );
});

test('indexed formats keep their indices and palette among themselves', () => {
  const palette = ['red', 'red', 'lime', 'blue'];
  const image = Surface.from({ data: Uint8Array.of(3, 1, 0, 2, 1), width: 5, height: 1, format: 'indexed', palette });
  const narrowed = image.convert('indexed2');
  assert.deepEqual([...narrowed.data], [0b11010010, 0b01000000]);
  assert.deepEqual(narrowed.convert('indexed').data, image.data);
  assert.deepEqual(narrowed.palette, image.palette);
  assert.notEqual(narrowed.palette, image.palette);
});

test('with a palette, each pixel takes the nearest entry; an index past the end reads as clear', () => {
  const colors = [
    [250, 10, 0, 255],
    [255, 0, 0, 3],
    [200, 200, 220, 255],
  ];
  const image = painted(3, 1, (x) => colors[x]).convert('indexed', { palette: ['white', 'transparent', 'red'] });
  assert.deepEqual([...image.data], [2, 1, 0]);
  image.data[0] = 200;
  assert.deepEqual(pixelAt(image.convert('rgba'), 0, 0), [0, 0, 0, 0]);
});

test('an image with too many colours for an indexed format is quantized', () => {
  const ramp = painted(256, 2, (x, y) => [x, x, 250 + y, 255]);
  assertSamePicture(ramp.convert('indexed'), ramp, 2);
  assertSamePicture(ramp.convert('indexed4'), ramp, 12);
  assert.equal(ramp.convert('indexed1').palette.length, 8);
});
