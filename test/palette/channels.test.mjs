import assert from 'node:assert/strict';
import fc from 'fast-check';
import { quantize, quantizeChannels } from 'punchcut';
import { test } from 'vitest';
import { onEveryTarget } from '../support/targets.mjs';
import { random, scene } from './images.mjs';

const largest = (bits) => (1n << BigInt(bits)) - 1n;
const rescaled = (value, from, to) => (BigInt(value) * largest(to) + largest(from) / 2n) / largest(from);
const typeFor = (bits) =>
  [Uint8Array, Uint16Array, Uint32Array, BigUint64Array].find((Type) => bits <= 8 * Type.BYTES_PER_ELEMENT);

const depths = fc
  .tuple(fc.integer({ min: 1, max: 64 }), fc.nat(63))
  .map(([bitsIn, less]) => ({ bitsIn, bitsOut: bitsIn - (less % bitsIn) }));

/** Random channels, of which every second is column-major; `values` has each one's pixels in row order. */
const images = fc
  .tuple(fc.array(depths, { minLength: 1, maxLength: 6 }), fc.nat(20), fc.nat(20), fc.integer({ min: 1, max: 2 ** 30 }))
  .map(([formats, width, height, seed]) => {
    const next = random(seed);
    const word = () => (BigInt(next(2 ** 22)) << 44n) | (BigInt(next(2 ** 22)) << 22n) | BigInt(next(2 ** 22));
    const values = formats.map(({ bitsIn }) => Array.from({ length: width * height }, () => word() & largest(bitsIn)));
    const channels = formats.map((format, k) => {
      const [cellSize, rowSize] = k % 2 ? [height, 1] : [2, 2 * width + 1];
      const data = new (typeFor(format.bitsIn))(3 + width * cellSize + height * rowSize);
      for (const [i, value] of values[k].entries()) {
        data[3 + (i % width) * cellSize + Math.floor(i / width) * rowSize] = format.bitsIn > 32 ? value : Number(value);
      }
      return { data, offset: 3, cellSize, rowSize, ...format };
    });
    return { channels, values, width, height };
  });

test('colours that fit come back exact, scaled to bitsOut', () => {
  fc.assert(
    fc.property(images, ({ channels, values, width, height }) => {
      const { indices, palette, colors } = quantizeChannels(channels, { width, height, colors: 400 });
      assert.ok(indices instanceof Uint16Array && indices.length === width * height);
      assert.ok(palette instanceof typeFor(Math.max(...channels.map(({ bitsOut }) => bitsOut))));
      assert.equal(colors, new Set(indices).size);
      for (const [k, { bitsIn, bitsOut }] of channels.entries()) {
        assert.deepEqual(
          Array.from(indices, (index) => BigInt(palette[index * channels.length + k])),
          values[k].map((value) => rescaled(value, bitsIn, bitsOut)),
        );
      }
    }),
  );
});

test('each pixel gets its nearest colour, alike on every target', () => {
  fc.assert(
    fc.property(images, fc.integer({ min: 1, max: 70 }), ({ channels, values, width, height }, most) => {
      const [result, ...others] = onEveryTarget(() => quantizeChannels(channels, { width, height, colors: most }));
      for (const other of others) assert.deepEqual(other, result);
      assert.ok(result.colors <= most && result.indices.every((index) => index < result.colors));
      const entries = Array.from({ length: result.colors }, (_, index) =>
        channels.map(({ bitsIn, bitsOut }, k) =>
          rescaled(result.palette[index * channels.length + k], bitsOut, bitsIn),
        ),
      );
      for (const [i, index] of result.indices.entries()) {
        const distances = entries.map((entry) =>
          Math.hypot(...entry.map((value, k) => Number(value - values[k][i]) / Number(largest(channels[k].bitsIn)))),
        );
        // A value may round to an entry that is, at the input's depth, a step further than another.
        const slack = distances[index] - Math.min(...distances);
        const isRounded = channels.every(
          ({ bitsIn, bitsOut }, k) =>
            rescaled(values[k][i], bitsIn, bitsOut) === BigInt(result.palette[index * channels.length + k]),
        );
        assert.ok(slack < 1e-12 || isRounded);
      }
    }),
    { numRuns: 50 },
  );
});

test('an image is reduced about as closely as by quantize, and more closely past 256 colours', () => {
  const image = scene(200, 150);
  const channels = [0, 1, 2].map((offset) => ({ data: image.data, offset, cellSize: 4 }));
  const error = (colors) => {
    const result = quantizeChannels(channels, { width: 200, height: 150, colors });
    assert.equal(result.colors, colors);
    const squares = (sum, index, i) =>
      sum + Math.hypot(...[0, 1, 2].map((k) => result.palette[3 * index + k] - image.data[4 * i + k])) ** 2;
    return result.indices.reduce(squares, 0) / (3 * 200 * 150);
  };
  assert.ok(error(256) < 1.05 * quantize(image).meanSquaredError);
  assert.ok(error(2000) < 0.3 * error(256));
});

test('64-bit values that differ only in their lowest bits are told apart', () => {
  const top = largest(64);
  const data = BigUint64Array.of(top, top - 2n, top - 100n, top - 102n);
  const { indices, palette } = quantizeChannels([{ data }], { width: 4, height: 1, colors: 2 });
  assert.deepEqual(
    Array.from(indices, (index) => top - palette[index]),
    [1n, 1n, 101n, 101n],
  );
});

const data = Uint8Array.of(1, 2, 3, 200);

test.each([
  ['no colours', [{ data }], { colors: 0 }, /"colors" must be a whole number, at least 1/],
  ['no channel', [], {}, /"channels" must be an array of 1 to/],
  ['0 bits in', [{ data, bitsIn: 0 }], {}, /bitsIn" must be a whole number from 1 to 64/],
  ['65 bits in', [{ data, bitsIn: 65 }], {}, /bitsIn" must be a whole number from 1 to 64/],
  ['0 bits out', [{ data, bitsOut: 0 }], {}, /bitsOut" must be a whole number from 1 to 64/],
  ['more bits out than in', [{ data, bitsIn: 4, bitsOut: 5 }], {}, /at most bitsIn, which is 4/],
  ['more bits than an element has', [{ data, bitsIn: 9 }], {}, /at most 8 for a Uint8Array/],
  ['a value over its depth', [{ data, bitsIn: 7 }], {}, /value 200, which does not fit its bitsIn of 7/],
  ['floats', [{ data: new Float32Array(4) }], {}, /unsigned integers/],
  ['a smaller channel', [{ data }, { data: data.subarray(1) }], {}, /"channels\[1\]" reaches element 3/],
])('%s is refused', (_, channels, options, message) => {
  assert.throws(() => quantizeChannels(channels, { width: 2, height: 2, ...options }), {
    code: 'INVALID_ARGUMENT',
    message,
  });
});

test('an image over the limit is refused before memory is taken', () => {
  assert.throws(() => quantizeChannels([{ data, cellSize: 0 }], { width: 1e6, height: 1e6 }), {
    code: 'LIMIT_EXCEEDED',
  });
});
