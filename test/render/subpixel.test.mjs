import assert from 'node:assert/strict';
import { Font, Surface } from 'punchcut';
import { test } from 'vitest';
import { dejavu } from '../support/fonts.mjs';
import { inkAmount, pixelsOf, sameImage } from '../support/ink.mjs';
import { assertNear } from '../support/near.mjs';

const sans = Font.open(dejavu('Sans'), { size: 18 });
const onWhite = (subpixel, text = 'Hamburg') =>
  sans.with({ subpixel }).render(text, { background: 'white', padding: 2 });
const isColoured = (image) => Array.from(pixelsOf(image)).some(([r, g, b]) => r !== g || g !== b);
const LAYOUTS = [
  'rgb',
  'bgr',
  'vrgb',
  'vbgr',
  'qd-oled',
  'rwbg',
  'rgwb',
  'rgbw',
  'wrgb',
  'rgbg',
  'rgbw-square',
  's-stripe',
];

test.each(LAYOUTS)('%s has coloured edges, no colour cast, and as much ink as grey text', (subpixel) => {
  const image = onWhite(subpixel);
  assert.ok(isColoured(image));
  for (const channel of [0, 1, 2]) {
    const ink = Array.from(pixelsOf(image), (pixel) => 1 - pixel[channel] / 255).reduce((sum, each) => sum + each);
    assertNear(ink / inkAmount(sans.render('Hamburg')), 1, 0.03);
  }
});

test('each channel is blended by its own coverage', () => {
  const font = sans.with({ subpixel: 'qd-oled' });
  const { x, y, width, height, data, format } = font.rasterize(0x52);
  const [ink, paper] = [
    [250, 10, 90],
    [20, 200, 130],
  ];
  const surface = new Surface(width, height).fill(paper);
  surface.drawText(font, 'R', -x, -y, { color: ink });
  assert.equal(format, 'lcd');
  for (const [at, coverage] of data.entries()) {
    assertNear(
      surface.data[4 * Math.floor(at / 3) + (at % 3)],
      paper[at % 3] + ((ink[at % 3] - paper[at % 3]) * coverage) / 255,
      0.51,
    );
  }
});

test('over clear pixels it falls back to grey', () => {
  const image = sans.with({ subpixel: 'rgb' }).render('Hamburg');
  assert.equal(isColoured(image), false);
  assertNear(inkAmount(image) / inkAmount(sans.render('Hamburg')), 1, 0.02);
});

test("a cell map of stripes gives FreeType's stripes under the same filter", () => {
  const ours = onWhite({ cellMap: [[0, 1, 2]], filter: [1, 1, 1] });
  const theirs = sans
    .with({ subpixel: 'rgb', lcdFilter: 'light' })
    .render('Hamburg', { background: 'white', padding: 2 });
  assert.equal(ours.width, theirs.width);
  for (const [at, byte] of ours.data.entries()) assertNear(byte, theirs.data[at], 3);
});

test('the cell map decides which channel sees which side of an edge', () => {
  const swapped = onWhite([[2, 1, 0]]);
  for (const pixel of pixelsOf(swapped)) pixel.subarray(0, 3).reverse();
  assert.ok(sameImage(swapped, onWhite([[0, 1, 2]])));
  assert.equal(isColoured(onWhite({ cellMap: 'rwbg', saturation: 0 })), false);
});

test('a wrong layout is refused', () => {
  for (const subpixel of ['qd-olde', [[0, 1], [2]], [[0, 1]], { cellMap: [[0, 1, 2]], filter: [1, 1] }]) {
    assert.throws(() => sans.with({ subpixel }), { code: 'INVALID_ARGUMENT', message: /subpixel/ });
  }
});
