import assert from 'node:assert/strict';
import fc from 'fast-check';
import { quantise, quantize, quantizeAsync, Surface } from 'punchcut';
import { test } from 'vitest';
import { onEveryTarget } from '../support/targets.mjs';
import { colorsOf, drawn, premultiplied, random, scene, squaredDistance } from './images.mjs';

const DITHERS = ['none', 'floyd-steinberg', 'ordered'];
const seeds = fc.integer({ min: 1, max: 2 ** 30 });
const sides = fc.integer({ min: 1, max: 50 });
const anyAlpha = (next) => [0, 255, 255, next(256)][next(4)];

/** The first of the nearest entries; for a solid pixel, of the solid entries if there are any. */
function plainIndices(surface, palette) {
  const entries = colorsOf(palette).map(premultiplied);
  const hasSolid = entries.some((entry) => entry[3] === 255);
  const known = new Map();
  const nearest = (pixel) => {
    const distances = entries.map((entry) =>
      hasSolid && pixel[3] === 255 && entry[3] < 255 ? Infinity : squaredDistance(entry, pixel),
    );
    return distances.indexOf(Math.min(...distances));
  };
  return Uint8Array.from(new Uint32Array(surface.data.buffer), (word, i) => {
    if (!known.has(word)) known.set(word, nearest(premultiplied(surface.data.subarray(4 * i, 4 * i + 4))));
    return known.get(word);
  });
}

test('an image with few enough colours comes back exact, hidden colours too, whatever the dither', () => {
  fc.assert(
    fc.property(
      sides,
      sides,
      fc.integer({ min: 1, max: 256 }),
      fc.constantFrom(...DITHERS),
      seeds,
      (width, height, colors, dither, seed) => {
        const next = random(seed);
        const palette = Array.from({ length: colors }, () => [next(256), next(256), next(256), anyAlpha(next)]);
        const image = drawn(width, height, () => palette[next(colors)]);
        const reduced = quantize(image, { colors, dither });
        assert.deepEqual(reduced.convert('rgba').data, image.data);
        assert.equal(reduced.psnr, Infinity);
      },
    ),
  );
});

test('each pixel gets its nearest entry, the error is as reported, and every target agrees', () => {
  fc.assert(
    fc.property(
      sides,
      sides,
      fc.integer({ min: 1, max: 90 }),
      fc.boolean(),
      seeds,
      (width, height, colors, solid, seed) => {
        const image = scene(width + 10, height + 10, seed, solid ? undefined : anyAlpha);
        const [reduced, ...others] = onEveryTarget(() => quantize(image, { colors }));
        for (const other of others)
          assert.deepEqual([other.data, other.palette, other.psnr], [reduced.data, reduced.palette, reduced.psnr]);
        assert.ok(reduced.palette.length <= 4 * colors);
        assert.deepEqual(reduced.data, plainIndices(image, reduced.palette));
        const [before, after] = [image, reduced.convert('rgba')].map(({ data }) => colorsOf(data).map(premultiplied));
        const error = before.reduce((sum, pixel, i) => sum + squaredDistance(pixel, after[i]), 0);
        assert.equal(reduced.meanSquaredError, error / (before.length * (solid ? 3 : 4)));
      },
    ),
    { numRuns: 30 },
  );
});

test('the short lists that a large image is searched by give the same entries as a full search', () => {
  fc.assert(
    fc.property(fc.constantFrom(70, 201, 256), fc.constantFrom(24, 256), seeds, (colors, range, seed) => {
      const next = random(seed);
      const pick = () => [next(range), next(range), 255 - next(range), next(8) ? 255 : next(256)];
      const pool = Array.from({ length: 5000 }, pick);
      const image = drawn(333, 310, () => pool[next(pool.length)]);
      const palette = Uint8Array.from(Array.from({ length: colors }, pick).flat());
      const expected = plainIndices(image, palette);
      onEveryTarget((target) => assert.deepEqual(quantize(image, { palette }).data, expected, target));
    }),
    { numRuns: 8 },
  );
});

test('clear pixels stay clear and solid ones solid, with every dither, on every target', () => {
  fc.assert(
    fc.property(fc.integer({ min: 2, max: 40 }), fc.constantFrom(...DITHERS), seeds, (colors, dither, seed) => {
      const image = scene(37, 21, seed, anyAlpha);
      const [data, ...others] = onEveryTarget(() => quantize(image, { colors, dither }).convert('rgba').data);
      for (const other of others) assert.deepEqual(other, data);
      for (let i = 3; i < data.length; i += 4) if (image.data[i] % 255 === 0) assert.equal(data[i], image.data[i]);
    }),
    { numRuns: 50 },
  );
});

test('one solid and one clear pixel among many translucent ones keep their alpha', () => {
  const image = scene(400, 300, 1, (next) => 100 + next(50));
  image.data[4 * 777 + 3] = 255;
  image.data[4 * 999 + 3] = 0;
  const { data } = quantize(image, { colors: 8 }).convert('rgba');
  assert.deepEqual([data[4 * 777 + 3], data[4 * 999 + 3]], [255, 0]);
});

test('one ink at many alphas keeps its colour', () => {
  const { palette } = quantize(
    drawn(256, 4, (x) => [255, 255, 255, x]),
    { colors: 16 },
  );
  const visible = colorsOf(palette).filter(([, , , alpha]) => alpha > 0);
  assert.equal(visible.length, 15);
  for (const [r, g, b] of visible) assert.deepEqual([r, g, b], [255, 255, 255]);
});

test('well separated clusters each get their mean', () => {
  const next = random(3);
  const centers = Array.from({ length: 27 }, (_, i) =>
    [i % 3, Math.floor(i / 3) % 3, Math.floor(i / 9)].map((step) => 30 + 95 * step),
  );
  const reduced = quantize(
    drawn(200, 200, (x) => centers[x % 27].map((value) => value + next(9) - 4)),
    { colors: 27 },
  );
  const entries = colorsOf(reduced.palette);
  for (const center of centers) assert.ok(entries.some((entry) => squaredDistance(entry, [...center, 255]) <= 3));
});

test('a small picture on a large plain page gets the palette that it would get alone', () => {
  const picture = scene(60, 50);
  const page = new Surface(1200, 900).fill('white').blit(picture, 500, 400);
  const error = ({ meanSquaredError, width, height }) => meanSquaredError * width * height;
  assert.ok(error(quantize(page)) < 1.1 * error(quantize(picture)));
});

test('more colours and more effort each lower the error', () => {
  const image = scene(300, 200);
  const psnr = (colors, effort) => quantize(image, { colors, effort }).psnr;
  assert.ok(psnr(16, 5) < psnr(64, 1) && psnr(64, 1) < psnr(64, 5) && psnr(64, 5) < psnr(64, 10));
});

test('kept colours start the palette, in order, and their pixels stay exact', () => {
  const image = scene(90, 70).fill('#ff0001', { x: 3, y: 0, width: 1, height: 1 });
  for (const colors of [2, 3, 16]) {
    const reduced = quantize(image, { colors, keep: ['#010203', '#ff0001'] });
    assert.equal(reduced.palette.length, 4 * colors);
    assert.deepEqual([...reduced.palette.subarray(0, 8)], [1, 2, 3, 255, 255, 0, 1, 255]);
    assert.equal(reduced.data[3], 1);
  }
  const plain = quantize(new Surface(2, 2).fill('black'), { keep: ['white'] });
  assert.deepEqual([...plain.palette, ...plain.data], [255, 255, 255, 255, 0, 0, 0, 255, 1, 1, 1, 1]);
});

test('several images of any format share one palette that serves them all', () => {
  const images = [
    drawn(64, 8, (x) => [4 * x, 0, 0]),
    new Surface(0, 3),
    drawn(9, 64, (_, y) => [0, 0, 4 * y]).convert('rgb'),
  ];
  for (const [colors, least] of [
    [16, 32],
    [127, Infinity],
  ]) {
    const [reds, empty, blues] = quantize([quantize(images[0]), images[1], images[2]], { colors });
    assert.deepEqual(reds.palette, blues.palette);
    assert.deepEqual([empty.width, empty.height, blues.width], [0, 3, 9]);
    assert.deepEqual(blues.data, plainIndices(images[2].convert('rgba'), blues.palette));
    assert.ok(reds.psnr >= least && blues.psnr >= least);
  }
});

test('quantizeAsync gives the same result from the pixels as they were, and can be aborted', async () => {
  const image = scene(120, 90);
  const expected = quantise(image, { colors: 20, dither: 'ordered' });
  const pending = quantizeAsync(image, { colors: 20, dither: 'ordered' });
  image.free();
  const reduced = await pending;
  assert.deepEqual([reduced.data, reduced.palette], [expected.data, expected.palette]);

  const controller = new AbortController();
  const aborted = quantizeAsync(scene(300, 300), { effort: 10, signal: controller.signal });
  controller.abort();
  await assert.rejects(aborted, { code: 'ABORTED' });
  await assert.rejects(quantizeAsync(image), { code: 'USE_AFTER_FREE' });
});

test.each([
  [{ colors: 257 }, /"colors" must be a whole number from 1 to 256/],
  [{ dither: 'floyd' }, /Did you mean 'floyd-steinberg'/],
  [{ colors: 1, keep: ['red', 'blue'] }, /"keep" has 2 colours, but the palette has room for 1/],
  [{ palette: [] }, /"palette" must be from 1 to 256 colours/],
  [{ palette: new Uint8Array(6) }, /red, green, blue and alpha for each/],
  [{ palette: ['red'], keep: ['blue'] }, /not both/],
  [{ palette: ['red', 'blue'], colors: 1 }, /"palette" has 2 colours/],
])('the options %j are refused', (options, message) => {
  assert.throws(() => quantize(new Surface(1, 1), options), { code: 'INVALID_ARGUMENT', message });
});

test('a surface whose buffer was transferred is refused', () => {
  const image = new Surface(4, 4);
  structuredClone(image.data, { transfer: [image.data.buffer] });
  for (const input of [image, [image, new Surface(4, 4)]]) {
    assert.throws(() => quantize(input), { code: 'INVALID_ARGUMENT', message: /transferred/ });
  }
});
