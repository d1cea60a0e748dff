import assert from 'node:assert/strict';
import { Font, Surface } from 'punchcut';
import { test } from 'vitest';
import { dejavu } from '../support/fonts.mjs';
import { inkAmount, inkBox, pixelAt, pixelsOf, sameImage } from '../support/ink.mjs';
import { assertNear } from '../support/near.mjs';

const sans = Font.open(dejavu('Sans'), { size: 60, hinting: 'none' });
const SIDE = 300;

function drawn(text, options, font = sans, x = 100, y = 150) {
  const surface = new Surface(SIDE, SIDE);
  return Object.assign(surface, { box: surface.drawText(font, text, x, y, options) });
}

const alphas = (surface) => Array.from(pixelsOf(surface), (pixel) => pixel[3]);

/** How far each pixel's centre is from the nearest that is more than half covered. */
function distancesTo(surface, reach) {
  const [inside, distances] = [alphas(surface), new Array(SIDE * SIDE).fill(Infinity)];
  for (const [at, alpha] of inside.entries()) {
    for (let dy = -reach; dy <= reach && alpha >= 128; dy++) {
      for (let dx = -reach; dx <= reach; dx++)
        distances[at + dy * SIDE + dx] = Math.min(distances[at + dy * SIDE + dx], Math.hypot(dx, dy));
    }
  }
  return distances;
}

test.each([2, 7, 20])('a stroke of %i covers all within that distance, with no hole or seam', (width) => {
  for (const font of [sans, Font.default({ size: 60, weight: 900 })]) {
    const distances = distancesTo(drawn('e&%', {}, font, 40), width + 3);
    for (const [at, alpha] of alphas(drawn('e&%', { stroke: { width } }, font, 40)).entries()) {
      if (distances[at] < width - 1) assert.equal(alpha, 255);
      if (distances[at] > width + 2.5) assert.equal(alpha, 0);
    }
  }
});

test('a stroke lies outside the fill, also where that is clear', () => {
  const [plain, stroked, hollow] = [{}, { color: 'red' }, { color: 'transparent' }].map((fill, i) =>
    drawn('tA', { ...fill, stroke: i ? { width: 4, color: 'blue' } : undefined }),
  );
  for (const [at, alpha] of alphas(plain).entries()) {
    if (alpha === 255) assert.deepEqual([pixelAt(stroked, at, 0), pixelAt(hollow, at, 0)[3]], [[255, 0, 0, 255], 0]);
  }
  assertNear(inkAmount(hollow), inkAmount(stroked) - inkAmount(plain), 1);
});

test('mitred joins fill the corners that round ones leave', () => {
  const area = (join) => inkAmount(drawn('l', { stroke: { width: 10, join } }));
  assertNear(area('miter') - area('round'), (4 - Math.PI) * 100, 4);
  assertNear(area('miter') - area('bevel'), 200, 4);
});

test('a sharp shadow is the text, moved', () => {
  const shadow = drawn('Hi🍋', { color: 'white', opacity: 1, shadow: { x: 3, y: 80, color: 'black' } }).crop({
    y: 175,
  });
  assert.deepEqual(alphas(shadow), alphas(drawn('Hi🍋', {}, sans, 103, 230).crop({ y: 175 })));
});

test.each([1, 4, 15, 40])('a blur of %i keeps the ink and spreads it as a Gaussian does', (blur) => {
  const variances = (surface) => {
    const values = alphas(surface);
    const total = values.reduce((sum, value) => sum + value, 0);
    return [(at) => at % SIDE, (at) => Math.floor(at / SIDE)].map((position) => {
      const mean = (of) => values.reduce((sum, value, at) => sum + value * of(position(at)), 0) / total;
      return mean((p) => p * p) - mean((p) => p) ** 2;
    });
  };
  const [sharp, soft] = [0, blur].map((amount) =>
    drawn('■', { color: 'transparent', shadow: { blur: amount, color: 'black' } }),
  );
  assertNear(inkAmount(soft) / inkAmount(sharp), 1, 0.02);
  for (const axis of [0, 1])
    assertNear(Math.sqrt(variances(soft)[axis] - variances(sharp)[axis]) / (blur / 2), 1, 0.05);
});

test("decorations lie where the font's metrics say, along the text but not its trailing space", () => {
  const { strikethrough, underline, ascent } = sans.metrics;
  const width = sans.measure('a b').width;
  const lineOf = (key) =>
    inkBox(drawn('a b ', { [key]: true, color: 'transparent', decorationColor: 'red' }), undefined, { x: 100, y: 150 });
  for (const [key, { offset, thickness }] of Object.entries({
    underline,
    strikethrough,
    overline: { ...underline, offset: -ascent },
  })) {
    const line = lineOf(key);
    assertNear(line.y, offset, 1.5, key);
    assertNear(line.height, thickness, 0.5, key);
    assertNear(line.width, width, 1, key);
  }
});

test('each span has its own colour and background', () => {
  const surface = drawn([
    { text: 'I', color: 'red' },
    { text: 'I', color: 'blue', background: 'yellow' },
  ]);
  const step = sans.measure('I').width;
  assert.deepEqual(
    [0.5, 1.5, 1.1, 0.1].map((share) => pixelAt(surface, Math.round(100 + share * step), 130)),
    [
      [255, 0, 0, 255],
      [0, 0, 255, 255],
      [255, 255, 0, 255],
      [0, 0, 0, 0],
    ],
  );
});

test('opacity fades the text and its stroke as one', () => {
  const surface = drawn('I', { color: 'red', stroke: { width: 5, color: 'blue' }, opacity: 0.5 });
  assert.deepEqual(
    [pixelAt(surface, 108, 130), pixelAt(surface, 103, 130)],
    [
      [255, 0, 0, 128],
      [0, 0, 255, 128],
    ],
  );
});

test('a gradient runs over the lines, or between two points, and turns with the text', () => {
  const width = sans.measure('███').width;
  const redAt = (surface, x, y) => pixelAt(surface, Math.floor(x), Math.floor(y))[0];
  const stops = ['black', 'red'];
  for (const share of [0.1, 0.5, 0.9]) {
    assertNear(redAt(drawn('███', { gradient: { stops } }), 100 + share * width, 130), 255 * share, 3);
    assertNear(
      redAt(drawn('███', { gradient: { stops }, transform: { rotate: 90 } }), 120, 150 + share * width),
      255 * share,
      3,
    );
  }
  const placed = drawn('███', {
    gradient: { stops: ['black', { offset: 0.5, color: 'red' }, 'red'], from: { x: 0, y: -40 }, to: { x: 0, y: 0 } },
  });
  assert.deepEqual([redAt(placed, 120, 105), redAt(placed, 120, 140)], [0, 255]);
});

test('nothing is drawn outside the clip', () => {
  const clip = { x: 110, y: 120, width: 30, height: 20 };
  assert.deepEqual(inkBox(drawn('██🍋', { clip, shadow: { blur: 9 }, background: 'red' })), clip);
});

test('in linear light, half coverage gives half the light', () => {
  const grey = (linearLight) => {
    const surface = new Surface(SIDE, SIDE).fill('black');
    surface.drawText(sans, '█', 100, 150, { color: [255, 255, 255, 128], linearLight });
    return pixelAt(surface, 120, 130)[0];
  };
  assert.deepEqual([grey(false), grey(true)], [128, 188]);
});

test('a transform acts on the outlines, so scaled text is as sharp as large text', () => {
  const [scaled, large] = [drawn('Rg', { transform: { scale: 6 } }, sans.with({ size: 10 })), drawn('Rg', {})];
  const worst = Math.max(...alphas(scaled).map((alpha, at) => Math.abs(alpha - large.data[4 * at + 3])));
  assert.ok(worst < 12, `a pixel differs by ${worst}`);
  assert.ok(
    sameImage(
      drawn('Rg', {
        transform: [
          [0, -1, 5],
          [1, 0, 0],
        ],
      }),
      drawn('Rg', { transform: [0, 1, -1, 0, 5, 0] }),
    ),
  );
});

test('colour glyphs follow a transform', () => {
  const [upright, turned] = [{}, { transform: { rotate: 90 } }].map((options) =>
    inkBox(drawn('🍋🍋', options), undefined, { x: 100, y: 150 }),
  );
  assertNear(turned.y, upright.x, 1);
  assertNear(turned.height, upright.width, 1);
  assertNear(turned.x, -upright.y - upright.height, 1);
});

test('anchors put a point of the lines, the capitals or the ink at the place', () => {
  const { width, ascent, descent } = sans.measure('Hg');
  const plain = inkBox(drawn('Hg'));
  const cases = [
    ['top-left', 0, ascent],
    ['center', -width / 2, (ascent - descent) / 2],
    ['baseline-right', -width, 0],
    [{ x: 0.25, y: 'bottom' }, -width / 4, -descent],
    [{ x: 'end', rise: 0.5 }, -width, ascent / 2],
    [{ y: 'middle', on: 'cap' }, 0, sans.metrics.capHeight / 2],
    [{ x: 'left', y: 'top', on: 'ink' }, 100 - plain.x, 150 - plain.y],
  ];
  for (const [anchor, x, y] of cases)
    assert.ok(sameImage(drawn('Hg', { anchor }), drawn('Hg', {}, sans, 100 + x, 150 + y)), JSON.stringify(anchor));
  const onInk = drawn('Hg', { anchor: { x: 'center', y: 'center', on: 'ink' } });
  assertNear(onInk.box.x + onInk.box.width / 2, 100, 1);
});

test('scaleTo gives the box that size', () => {
  const anchor = { x: 'left', y: 'top', on: 'ink' };
  const stretched = inkBox(drawn('HH', { scaleTo: { width: 180, height: 30 }, anchor }));
  for (const [key, value] of Object.entries({ x: 100, y: 150, width: 180, height: 30 }))
    assertNear(stretched[key], value, 3, key);
  assert.equal(sans.render('HH', { scaleTo: { width: 200 } }).width, 200);
});

test('padding grows the image, and the background fills it', () => {
  const [plain, padded] = [sans.render('Hi'), sans.render('Hi', { padding: [5, 10, 15], background: 'gold' })];
  assert.deepEqual(
    [
      padded.width - plain.width,
      padded.height - plain.height,
      padded.origin.x - plain.origin.x,
      padded.origin.y - plain.origin.y,
    ],
    [20, 20, 10, 5],
  );
  assert.deepEqual(pixelAt(padded, 0, 0), [255, 215, 0, 255]);
});

test('bold and italic are imitated where there is no such face, unless that is forbidden', () => {
  const [plain, bold, italic] = [{}, { weight: 700 }, { italic: true }].map((style) => sans.with(style).render('l'));
  assert.ok(inkAmount(bold) > 1.3 * inkAmount(plain) && inkBox(italic).width > 2 * inkBox(plain).width);
  assert.ok(sameImage(sans.with({ weight: 700, italic: true, synthesize: false }).render('l'), plain));
  const real = Font.open(dejavu('Sans-Bold'));
  assert.ok(sameImage(real.with({ weight: 700 }).render('l'), real.render('l')));
});
