// Images for the tests of surfaces and files.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Surface } from 'punchcut';

export const BITS = {
  rgba: 32,
  bgra: 32,
  'rgba-premultiplied': 32,
  'bgra-premultiplied': 32,
  rgb: 24,
  gray: 8,
  alpha: 8,
  indexed: 8,
  'gray-alpha': 16,
  rgb565: 16,
  'rgb565-be': 16,
  gray1: 1,
  gray2: 2,
  gray4: 4,
  indexed1: 1,
  indexed2: 2,
  indexed4: 4,
};
export const FORMATS = Object.keys(BITS);

/** Gives whole numbers below its argument. */
export function seededRandom(seed) {
  let state = seed >>> 0;
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

/** An 'rgba' surface from `colorAt(x, y)`. */
export function painted(width, height, colorAt) {
  const image = new Surface(width, height);
  for (let i = 0; i < width * height; i++) image.data.set(colorAt(i % width, Math.floor(i / width)), 4 * i);
  return image;
}

export function pixelAt({ data, width }, x, y) {
  return [...data.subarray(4 * (y * width + x), 4 * (y * width + x + 1))];
}

/** Runs of random colours. With `solid` unset, clear, solid and translucent ones each come in stretches. */
export function randomImage({ width, height, seed = 1, colors = 1000, longestRun = 1, solid = false, gray = false }) {
  const random = seededRandom(seed);
  const palette = Array.from({ length: colors }, () => {
    const level = random(256);
    const alpha = solid ? 255 : [0, 255, random(256), random(256)][random(4)];
    return gray ? [level, level, level, alpha] : [level, random(256), random(256), alpha];
  });
  let color;
  let left = 0;
  return painted(width, height, () => {
    if (left-- === 0) [color, left] = [palette[random(colors)], random(longestRun)];
    return color;
  });
}

export const anyImage = (fixed = {}) =>
  fc
    .record({
      width: fc.oneof(fc.integer({ min: 1, max: 70 }), fc.integer({ min: 250, max: 1100 })),
      height: fc.integer({ min: 1, max: 5 }),
      seed: fc.nat(),
      colors: fc.constantFrom(1, 2, 3, 5, 16, 17, 256, 257, 1000),
      longestRun: fc.constantFrom(1, 4, 40, 600),
      solid: fc.boolean(),
      gray: fc.boolean(),
    })
    .map((recipe) => ({ ...recipe, ...fixed }));

/** The image in any format; an indexed one gets as many of its first pixels as fit for a palette. */
export function inFormat(image, format) {
  const palette = format.startsWith('indexed') ? image.data.slice(0, 4 * 2 ** BITS[format]) : undefined;
  return image.convert(format, { palette });
}

export function assertSameBytes(actual, expected, tolerance = 0) {
  assert.equal(actual.length, expected.length);
  const at = actual.findIndex((byte, i) => !(Math.abs(byte - expected[i]) <= tolerance));
  assert.equal(at, -1, `byte ${at} is ${actual[at]}, not ${expected[at]}`);
}

export function assertSamePicture(actual, expected, tolerance = 0) {
  assert.deepEqual([actual.width, actual.height], [expected.width, expected.height]);
  assertSameBytes(actual.convert('rgba').data, expected.convert('rgba').data, tolerance);
}

/** Source-over in straight alpha, unrounded. */
export function over([r, g, b, a], below) {
  if (a === 0) return below;
  const rest = (below[3] * (255 - a)) / 255;
  return [...[r, g, b].map((level, i) => (level * a + below[i] * rest) / (a + rest)), a + rest];
}
