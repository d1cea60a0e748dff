import assert from 'node:assert/strict';
import fc from 'fast-check';
import { conversionMatrix, convertColorSpace, desaturate, paintPlanes, redistributeEnergy } from 'punchcut';
import { test } from 'vitest';
import { onEveryTarget } from '../support/targets.mjs';
import {
  extents,
  FLOATS,
  filled,
  forEachPixel,
  layouts,
  makePlanes,
  rewritten,
  rounding,
  TYPES,
  valueAt,
  weightedSum,
} from './planes.mjs';

const floats = fc.constantFrom(...FLOATS);
const counts = fc.integer({ min: 1, max: 5 });
const numbers = (count, seed) => [...filled(Float64Array, count, seed)];
const pixelOf = (planes, x, y) => planes.map((plane) => valueAt(plane, x, y));

/** Runs the kernel on fresh planes on every target, and compares their whole array with what `pixel` defines. */
function checkInPlace(make, extent, pixel, kernel) {
  const original = make();
  const expected = rewritten(original, extent, (x, y) => pixel(original, x, y));
  onEveryTarget((target) => {
    const planes = make();
    kernel(planes);
    assert.deepEqual(planes[0].data, expected, target);
  });
}

test('desaturate moves each value towards the luminance', () => {
  fc.assert(
    fc.property(floats, counts, extents, layouts, (Type, count, extent, layout) => {
      const round = rounding(Type);
      const [luminances, saturation] = [numbers(count, layout.seed + 1), numbers(count, layout.seed + 2)];
      const pixel = (planes, x, y) => {
        const gray = weightedSum(pixelOf(planes, x, y), luminances, round);
        return pixelOf(planes, x, y).map((value, i) => gray + round(round(value - gray) * round(saturation[i])));
      };
      const kernel = (planes) => desaturate(planes, { ...extent, saturation, luminances });
      checkInPlace(() => makePlanes(Type, count, extent, layout), extent, pixel, kernel);
    }),
  );
});

test("one saturation serves every plane, and the luminances are sRGB's by default", () => {
  const data = Float64Array.of(0, 1, 0);
  const planes = [0, 1, 2].map((offset) => ({ data, offset, cellSize: 3 }));
  desaturate(planes, { width: 1, height: 1, saturation: 0 });
  assert.deepEqual([...data], [0.7152, 0.7152, 0.7152]);
  assert.throws(() => desaturate(planes.slice(1), { width: 1, height: 1, saturation: 0 }), { message: /"luminances"/ });
});

test('convertColorSpace multiplies by the matrix, from n planes to m, and in place in any order', () => {
  fc.assert(
    fc.property(floats, counts, counts, extents, layouts, layouts, (Type, n, m, extent, from, to) => {
      const matrix = (rows) => Array.from({ length: rows }, (_, row) => numbers(n, from.seed + row));
      const product = (rows) => (planes, x, y) =>
        rows.map((row) => weightedSum(pixelOf(planes, x, y), row, rounding(Type)));
      const [wide, square] = [matrix(m), matrix(n)];
      const inputs = makePlanes(Type, n, extent, from);
      checkInPlace(
        () => makePlanes(Type, m, extent, to),
        extent,
        (_, x, y) => product(wide)(inputs, x, y),
        (outputs) => convertColorSpace(inputs, outputs, wide, extent),
      );
      checkInPlace(
        () => makePlanes(Type, n, extent, from),
        extent,
        product(square),
        (planes) => convertColorSpace(planes, planes.toReversed(), square.toReversed(), extent),
      );
    }),
    { numRuns: 60 },
  );
});

test('redistributeEnergy filters across, then down, with zeros outside', () => {
  const types = fc.constantFrom(Uint8Array, Uint16Array, ...FLOATS);
  const tall = fc.tuple(extents, fc.integer({ min: 1, max: 7 })).map(([{ width }, height]) => ({ width, height }));
  fc.assert(
    fc.property(types, counts, counts, tall, layouts, (Type, taps, rows, extent, layout) => {
      const round = rounding(Type);
      const [across, down] = [taps, rows].map((n) => numbers(n, layout.seed + n).map((weight) => weight / n));
      const filter = (weights, at, size, value) => {
        const places = weights.map((_, i) => at + i - (weights.length >> 1));
        return weightedSum(
          places.map((place) => (place >= 0 && place < size ? value(place) : 0)),
          weights,
          round,
        );
      };
      const pixel = ([plane], x, y) => {
        const sum = filter(down, y, extent.height, (v) => filter(across, x, extent.width, (u) => valueAt(plane, u, v)));
        const largest = 256 ** Type.BYTES_PER_ELEMENT - 1;
        return [FLOATS.includes(Type) ? sum : Math.max(0, Math.min(largest, Math.floor(round(sum + 0.5))))];
      };
      const kernel = ([plane]) => redistributeEnergy(plane, { ...extent, across, down });
      checkInPlace(() => makePlanes(Type, 1, extent, layout), extent, pixel, kernel);
    }),
    { numRuns: 60 },
  );
});

const CURVES = {
  srgb: [
    (v) => (v <= 0.04045 ? v / 12.92 : ((v + 0.055) / 1.055) ** 2.4),
    (v) => (v <= 0.0031308 ? v * 12.92 : 1.055 * v ** (1 / 2.4) - 0.055),
  ],
  linear: [Number, Number],
  2.2: [(v) => v ** 2.2, (v) => v ** (1 / 2.2)],
};

test('paintPlanes mixes ink and paper in linear light', () => {
  const colors = fc.array(fc.nat(255), { minLength: 3, maxLength: 3 });
  const transfers = fc.constantFrom('srgb', 'linear', 2.2);
  fc.assert(
    fc.property(
      fc.constantFrom(...TYPES),
      extents,
      layouts,
      colors,
      colors,
      transfers,
      (Type, extent, layout, ink, paper, transfer) => {
        const planes = makePlanes(Type, 3, extent, layout);
        const [data, ...others] = onEveryTarget(() => paintPlanes(planes, { ...extent, ink, paper, transfer }).data);
        for (const other of others) assert.deepEqual(other, data);
        const [toLight, fromLight] = CURVES[transfer];
        const full = FLOATS.includes(Type) ? 1 : 256 ** Type.BYTES_PER_ELEMENT - 1;
        forEachPixel(extent, (x, y) => {
          const at = 4 * (y * extent.width + x);
          for (const [i, value] of pixelOf(planes, x, y).entries()) {
            // Coverage is kept to 16 bits.
            const bounds = [-1, 1].map((slack) => {
              const coverage = Math.max(0, Math.min(1, Number(value) / full + slack / 65535));
              return 255 * fromLight(toLight(paper[i] / 255) * (1 - coverage) + toLight(ink[i] / 255) * coverage);
            });
            assert.ok(data[at + i] >= Math.min(...bounds) - 0.501 && data[at + i] <= Math.max(...bounds) + 0.501);
          }
          assert.equal(data[at + 3], 255);
        });
      },
    ),
    { numRuns: 60 },
  );
});

test('paintPlanes clamps, takes NaN as no ink, and paints black on white in sRGB by default', () => {
  const plane = { data: Float32Array.of(-1, Number.NaN, 0.5, Infinity) };
  const { data } = paintPlanes([plane, plane, plane], { width: 4, height: 1 });
  assert.deepEqual([data[0], data[4], data[8], data[12]], [255, 255, 188, 0]);
});

test('a kernel refuses an element type that it cannot compute in', () => {
  const planes = [0, 1, 2].map(() => ({ data: new Uint32Array(1) }));
  const size = { width: 1, height: 1 };
  const refusal = { code: 'INVALID_ARGUMENT', message: /float/i };
  assert.throws(() => desaturate(planes, { ...size, saturation: 0.5 }), refusal);
  assert.throws(() => convertColorSpace(planes, [planes[0]], [[1, 1, 1]], size), refusal);
  assert.throws(() => redistributeEnergy(planes[0], size), refusal);
});

const white = [0.3127, 0.329];
const pairs = (...values) => values.flatMap((value, i) => (i % 2 ? [] : [[value, values[i + 1]]]));
const SRGB = pairs(0.64, 0.33, 0.3, 0.6, 0.15, 0.06);
const BT2020 = pairs(0.708, 0.292, 0.17, 0.797, 0.131, 0.046);

function assertNear(actual, expected) {
  assert.equal(actual.length, expected.length);
  assert.ok(
    actual.every((value, i) => Math.abs(value - expected[i]) < 6e-5),
    `${actual} is not ${expected}`,
  );
}

test.each([
  [
    'sRGB to XYZ (IEC 61966-2-1)',
    SRGB,
    'xyz',
    [0.4124, 0.3576, 0.1805, 0.2126, 0.7152, 0.0722, 0.0193, 0.1192, 0.9505],
  ],
  [
    'BT.2020 to BT.709 (ITU-R BT.2407)',
    BT2020,
    'srgb',
    [1.6605, -0.5876, -0.0728, -0.1246, 1.1329, -0.0083, -0.0182, -0.1006, 1.1187],
  ],
  ['sRGB to itself', SRGB, 'srgb', [1, 0, 0, 0, 1, 0, 0, 0, 1]],
])('the matrix for %s is the published one', (_, primaries, to, published) => {
  assertNear(conversionMatrix({ primaries, white, to }).matrix.flat(), published);
});

test("BT.2020's luminances are the published ones, and four primaries still add up to white", () => {
  assertNear(conversionMatrix({ primaries: BT2020, white }).luminances, [0.2627, 0.678, 0.0593]);
  const { matrix } = conversionMatrix({ primaries: [...SRGB, [0.42, 0.51]], white });
  assertNear(
    matrix.map(([a, b, c, d]) => a + b + c + d),
    [1, 1, 1],
  );
});

test('primaries on one line, or a white without luminance, are refused', () => {
  for (const primaries of [pairs(0.1, 0.1, 0.2, 0.3, 0.4, 0.7), pairs(0.3, 0.3, 0.3, 0.3, 0.6, 0.2)]) {
    assert.throws(() => conversionMatrix({ primaries, white }), { code: 'INVALID_ARGUMENT', message: /one line/ });
  }
  assert.throws(() => conversionMatrix({ primaries: SRGB, white: [0.3, 0] }), { code: 'INVALID_ARGUMENT' });
});
