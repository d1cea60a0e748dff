import assert from 'node:assert/strict';
import { Surface } from 'punchcut';
import { test } from 'vitest';

const read = (color) => Array.from(new Surface(1, 1).fill(color, { blend: 'copy' }).data);

test.each([
  ['#14213D', [20, 33, 61, 255]],
  ['#f008', [255, 0, 0, 136]],
  [' RebeccaPurple ', [102, 51, 153, 255]],
  ['transparent', [0, 0, 0, 0]],
  ['rgba(1, 2, 3, .5)', [1, 2, 3, 128]],
  ['rgb(100% 0% 0% / 20%)', [255, 0, 0, 51]],
  ['hsl(120deg 100% 25%)', [0, 128, 0, 255]],
  ['hwb(240 0% 0%)', [0, 0, 255, 255]],
  ['oklch(0.628 0.2577 29.23)', [255, 0, 0, 255]],
  ['color(display-p3 0 1 0)', [0, 255, 0, 255]],
  [
    [1, 2, 3],
    [1, 2, 3, 255],
  ],
])('%j is a colour', (color, expected) => assert.deepEqual(read(color), expected));

test.each(['', 'bad', '#12', '#gggggg', 'rgb(', 'constructor', 7, [[1, 2]], [[0, 0, 256]]])('%j is not', (color) => {
  assert.throws(() => read(color), { code: 'INVALID_ARGUMENT', message: /CSS colour/ });
});
