import assert from 'node:assert/strict';
import { quantize } from 'punchcut';
import { describe, test } from 'vitest';
import { drawn, scene } from './images.mjs';

const gray = (value) => [value, value, value];

function valuesIn({ data, width, height }, left, right) {
  const size = data.length / (width * height);
  return Array.from(
    { length: height * (right - left) },
    (_, i) => data[size * (Math.floor(i / (right - left)) * width + left + (i % (right - left)))],
  );
}

const mean = (values) => values.reduce((sum, value) => sum + value) / values.length;

describe.each(['floyd-steinberg', 'ordered'])('%s dithering', (dither) => {
  test.each([
    ['across', (x) => gray(4 * x)],
    ['down', (_, y) => gray(4 * y + 1)],
    ['slow', (x) => gray(100 + Math.floor(x / 2))],
  ])('shows in a gradient that runs %s, and does not spill into the flat grey beside it', (_, gradient) => {
    const image = drawn(128, 64, (x, y) => (x < 64 ? gradient(x, y) : gray(131)));
    for (const options of [{ colors: 16 }, { palette: ['black', 'white'] }]) {
      const reduced = quantize(image, { ...options, dither });
      assert.equal(new Set(valuesIn(reduced, 64, 128)).size, 1);
      assert.notDeepEqual(valuesIn(reduced, 0, 64), valuesIn(quantize(image, options), 0, 64));
    }
  });

  test.each([
    [['black', 'white'], 3],
    [[0, 10, 90, 100, 255].map(gray), 6],
  ])('keeps the tone of a gradient with wide bands, in the palette %j', (palette, slack) => {
    const image = drawn(2048, 32, (x) => gray(Math.floor(x / 8)));
    const result = quantize(image, { palette, dither }).convert('rgba');
    for (let left = 64; left < 2000; left += 64) {
      const [wanted, got] = [image, result].map((surface) => mean(valuesIn(surface, left, left + 32)));
      assert.ok(Math.abs(got - wanted) <= slack, `${got} for ${wanted}`);
    }
  });

  test('changes more pixels as its strength grows, and none at 0', () => {
    const image = scene(80, 60);
    const plain = quantize(image, { colors: 8 }).data;
    const changed = (ditherStrength) =>
      quantize(image, { colors: 8, dither, ditherStrength }).data.filter((index, i) => index !== plain[i]).length;
    assert.equal(changed(0), 0);
    assert.ok(changed(0.3) > 0 && changed(0.3) < changed(0.7) && changed(0.7) < changed(1));
  });
});
