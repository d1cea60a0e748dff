import assert from 'node:assert/strict';
import { Font, Surface } from 'punchcut';
import { describe, test } from 'vitest';
import { dejavu, EMOJI } from '../support/fonts.mjs';
import { colrV0, colrV1, cpalTable, FOREGROUND, PAD, paint, REFLECT, REPEAT } from './colr.mjs';
import { ALONE, COLR_EMOJI, inkOf, pixelAt } from './samples.mjs';
import { EM_SQUARE, sbixTable, svgTable, tinyFont } from './sfnt.mjs';

const [RED, GREEN, BLUE, CLEAR] = [
  [255, 0, 0, 255],
  [0, 255, 0, 255],
  [0, 0, 255, 255],
  [0, 0, 0, 0],
];
const [WARM, COOL] = [
  [204, 102, 51, 255],
  [51, 153, 204, 255],
];
const CPAL = cpalTable([
  [RED, GREEN, BLUE, WARM, COOL],
  [BLUE, RED, GREEN, COOL, WARM],
]);
const [SQUARE, LEFT_HALF, LOWER_HALF] = [2, 3, 4];
const glyphs = [[0, 0, 100, 100], EM_SQUARE, [0, 0, 500, 1000], [0, 0, 1000, 500]];

const open = (tables, options) =>
  Font.open(tinyFont({ glyphs, tables }), { ...ALONE, size: 100, hinting: 'none', ...options });

/** Draws "A" with its em on 100 × 100 pixels. */
function draw(font, options) {
  const image = new Surface(100, 100);
  image.drawText(font, 'A', 0, 100, options);
  return image;
}

const painted = (root, rest) => draw(open({ CPAL, COLR: colrV1({ 1: root }, rest) }));
const filled = (glyph, entry, alpha) => paint.glyph(glyph, paint.solid(entry, alpha));

/** Top left, top right, bottom left, bottom right. */
const quarters = (image) => [25, 75].flatMap((y) => [25, 75].map((x) => pixelAt(image, x, y)));

function assertNear(actual, expected, tolerance = 1) {
  const near = actual.every((value, i) => Math.abs(value - expected[i]) <= tolerance);
  assert.ok(near, `${actual} is not within ${tolerance} of ${expected}`);
}

describe.each([
  ['CBDT', EMOJI],
  ['COLRv1', COLR_EMOJI],
])('a %s lemon', (_, file) => {
  test.each([24, 240, 600])('is yellow and scales to %i pixels, opened or as a fallback', (size) => {
    const fonts = [Font.open(file, { size }), Font.open(dejavu('Serif'), { size, fallback: [file] })];
    for (const font of fonts) {
      const glyph = font.rasterize('🍋');
      const [red, green, blue, alpha] = pixelAt(glyph, glyph.width >> 1, glyph.height >> 1);
      assert.ok(red > 240 && green > 180 && blue < 90 && alpha === 255, `${[red, green, blue, alpha]}`);
      assert.deepEqual([glyph.format, glyph.columns], ['color', 2]);
      assertNear([glyph.advance.x / size], [1.245], 0.005);
      assertNear([inkOf(font.render('🍋')) / size ** 2], [0.72], 0.08);
      assert.deepEqual(font.render('🍋', { color: 'blue' }).data, font.render('🍋').data);
    }
  });

  test('has metrics near those of its picture', () => {
    const font = Font.open(file, { size: 100 });
    const [{ bounds }, { x, y, width, height }] = [font.glyphMetrics('🍋'), font.rasterize('🍋')];
    assertNear([bounds.x, bounds.y, bounds.width, bounds.height], [x, y, width, height], 7);
  });
});

describe('sbix', () => {
  const png = (side, color) => new Surface(side, side).fill(color).encode('png');
  const sbix = sbixTable([
    [20, [png(20, RED), png(20, GREEN), null, null]],
    [80, [png(80, BLUE), null, null, null]],
  ]);

  test('scales the smallest strike that is large enough, or else the largest that has the glyph', () => {
    const look = (letter, size) => {
      const glyph = open({ sbix }, { size }).rasterize(letter);
      return [glyph.width, glyph.y, pixelAt(glyph, size / 2, size / 2)];
    };
    assert.deepEqual(look('A', 10), [10, -10, RED]);
    assert.deepEqual(look('A', 40), [40, -40, BLUE]);
    assert.deepEqual(look('A', 160), [160, -160, BLUE]);
    assert.deepEqual(look('B', 80), [80, -80, GREEN]);
  });

  test('draws the outline of a glyph that has no picture, or when colour is off', () => {
    assert.equal(inkOf(open({ sbix }).render('C')), 5000);
    assert.equal(inkOf(open({ sbix }, { colorGlyphs: false }).render('A')), 100);
  });
});

describe('COLRv0', () => {
  const layers = [
    [SQUARE, 0],
    [LEFT_HALF, 1],
    [LOWER_HALF, FOREGROUND],
  ];
  const tables = { CPAL, COLR: colrV0(1, layers) };

  test("stacks its layers in the chosen palette and the text's colour", () => {
    assert.deepEqual(quarters(draw(open(tables), { color: WARM })), [GREEN, RED, WARM, WARM]);
    assert.deepEqual(quarters(draw(open(tables), { color: COOL })), [GREEN, RED, COOL, COOL]);
    assert.deepEqual(quarters(draw(open(tables, { palette: 1 }), { color: COOL })), [RED, BLUE, COOL, COOL]);
    assert.deepEqual(open(tables).face.palettes[1], [BLUE, RED, GREEN, COOL, WARM]);
    assert.throws(() => open(tables, { palette: 2 }), { code: 'INVALID_ARGUMENT', message: /from 0 to 1/ });
  });

  test('gives way to the outline when colour is off', () => {
    assert.equal(inkOf(draw(open(tables, { colorGlyphs: false }))), 100);
  });

  test('has the metrics of its layers, not of its outline', () => {
    assert.deepEqual(open(tables).glyphMetrics('A').bounds, { x: 0, y: -100, width: 100, height: 100 });
  });
});

describe('COLRv1', () => {
  const redToBlue = [
    [0, 0],
    [1, 2],
  ];
  const mix = (share) => [255 * (1 - share), 0, 255 * share, 255];

  test.each([
    ['pads', PAD, [0, 0.275, 1]],
    ['repeats', REPEAT, [0.775, 0.275, 0.275]],
    ['reflects', REFLECT, [0.225, 0.275, 0.725]],
  ])('a linear gradient %s', (_, extend, shares) => {
    const image = painted(paint.glyph(SQUARE, paint.linear([400, 0, 600, 0, 400, 100], redToBlue, extend)));
    for (const [i, x] of [35, 45, 65].entries()) assertNear(pixelAt(image, x, 10), mix(shares[i]));
  });

  test('a radial gradient runs outward, and a sweep runs anticlockwise', () => {
    const radial = painted(paint.glyph(SQUARE, paint.radial([505, 495, 100, 505, 495, 500], redToBlue)));
    assertNear(pixelAt(radial, 55, 50), RED);
    assertNear(pixelAt(radial, 50, 30), mix(0.25));
    assertNear(pixelAt(radial, 0, 0), BLUE);
    const sweep = painted(paint.glyph(SQUARE, paint.sweep([505, 495, 0, 300], redToBlue)));
    assertNear(pixelAt(sweep, 50, 10), mix(0.3));
    assertNear(pixelAt(sweep, 50, 90), mix(0.9));
  });

  test('a fade to a clear stop keeps its hue', () => {
    const fade = [
      [0, 0],
      [1, 2, 0],
    ];
    const image = painted(paint.glyph(SQUARE, paint.linear([5, 0, 1005, 0, 5, 100], fade)));
    assertNear(pixelAt(image, 50, 50), [255, 0, 0, 128]);
  });

  test('transforms and clips apply, and nest', () => {
    const left = filled(LEFT_HALF, 0);
    assert.deepEqual(quarters(painted(paint.translate(500, 0, left))), [CLEAR, RED, CLEAR, RED]);
    assert.deepEqual(quarters(painted(paint.rotateAround(90, 500, 500, left))), [CLEAR, CLEAR, RED, RED]);
    assert.deepEqual(quarters(painted(paint.translate(0, 500, paint.scale(1, 0.5, left)))), [RED, CLEAR, CLEAR, CLEAR]);
    assert.deepEqual(quarters(painted(paint.glyph(LOWER_HALF, left))), [CLEAR, CLEAR, RED, CLEAR]);
    assert.deepEqual(quarters(painted(left, { clips: { 1: [0, 500, 1000, 1000] } })), [RED, CLEAR, CLEAR, CLEAR]);
  });

  test('layers blend in order', () => {
    const image = painted(paint.layers(0, 2), { layers: [filled(LEFT_HALF, 0), filled(LOWER_HALF, 2, 0.5)] });
    assertNear(quarters(image).flat(), [RED, CLEAR, mix(0.5), [0, 0, 255, 128]].flat());
  });

  // A warm left half over a cool lower half. The blends are worked out from W3C's Compositing and Blending.
  test.each([
    ['source in', 5, CLEAR, WARM, CLEAR],
    ['destination over', 4, WARM, COOL, COOL],
    ['destination out', 8, CLEAR, CLEAR, COOL],
    ['source atop', 9, CLEAR, WARM, COOL],
    ['xor', 11, WARM, CLEAR, COOL],
    ['plus', 12, WARM, [255, 255, 255, 255], COOL],
    ['screen', 13, WARM, [214, 194, 214, 255], COOL],
    ['darken', 15, WARM, [51, 102, 51, 255], COOL],
    ['difference', 21, WARM, [153, 51, 153, 255], COOL],
    ['multiply', 23, WARM, [41, 61, 41, 255], COOL],
    ['luminosity', 27, WARM, [50, 152, 203, 255], COOL],
  ])('composites: %s', (_, mode, source, both, backdrop) => {
    const image = painted(paint.composite(filled(LEFT_HALF, 3), mode, filled(LOWER_HALF, 4)));
    assertNear(quarters(image).flat(), [source, CLEAR, both, backdrop].flat());
  });

  test('a large glyph has no seams', () => {
    const font = open({ CPAL, COLR: colrV1({ 1: filled(SQUARE, 1) }) }, { size: 700 });
    const { data, width, height } = font.rasterize('A');
    assert.deepEqual([width, height, new Set(new Uint32Array(data.buffer)).size], [700, 700, 1]);
  });

  const nested = (depth, wrap, inner) => (depth === 0 ? inner : wrap(nested(depth - 1, wrap, inner)));
  // Each of 60 levels paints the next twice.
  const doubling = Array.from({ length: 120 }, (_, i) => paint.layers(2 * (i >> 1) + 2, 2));

  test.each([
    ['a glyph that paints itself', { 1: paint.colrGlyph(1) }],
    ['two glyphs that paint each other', { 1: paint.colrGlyph(2), 2: paint.translate(1, 1, paint.colrGlyph(1)) }],
    ['a layer that holds itself', { 1: paint.layers(0, 1) }, [paint.layers(0, 1)]],
    ['a chain 2,000 deep', { 1: nested(2000, (child) => paint.translate(0, 0, child), filled(SQUARE, 0)) }],
    ['2 ** 60 paths', { 1: paint.layers(0, 2) }, [...doubling, filled(SQUARE, 0), filled(SQUARE, 0)]],
  ])('%s ends, and is never blank', (_, paints, layers) => {
    assert.ok(inkOf(draw(open({ CPAL, COLR: colrV1(paints, { layers }) }))) >= 100);
  });

  test('a glyph that would be painted over hundreds of times stops at the same layer at every size', () => {
    const wash = paint.glyph(SQUARE, paint.sweep([500, 500, 0, 300], [[0, 0]]));
    const layered = (count) => ({ layers: [...Array(count).fill(wash), filled(SQUARE, 1)] });
    for (const size of [10, 60]) {
      const top = (count) => {
        const COLR = colrV1({ 1: paint.layers(0, count + 1) }, layered(count));
        return pixelAt(open({ CPAL, COLR }, { size }).rasterize('A'), 2, 2);
      };
      assert.deepEqual([top(80), top(250)], [GREEN, RED]);
    }
  });

  test('the sound part of a cycle is drawn', () => {
    const image = painted(paint.layers(0, 2), { layers: [filled(LEFT_HALF, 0), paint.colrGlyph(1)] });
    assert.deepEqual(quarters(image), [RED, CLEAR, RED, CLEAR]);
  });
});

describe('OpenType SVG', () => {
  const file = tinyFont({ glyphs: [EM_SQUARE, null], tables: { 'SVG ': svgTable(1, 2) } });

  test('falls back on the outline, or else on the next font', () => {
    const font = Font.open(file, { size: 10, hinting: 'none', fallback: [dejavu('Serif')] });
    assert.equal(inkOf(font.render('A')), 100);
    const families = font.shape('AB').map((glyph) => glyph.face.family);
    assert.deepEqual(families, ['Tiny', 'DejaVu Serif']);
    assert.equal(font.rasterize('B').face.family, 'DejaVu Serif');
    assert.deepEqual([font.face.hasEach('AB'), font.face.codePoints()], [[true, false], [65]]);
  });

  test('with no next font, is missing and drawn as such', () => {
    const font = Font.open(file, { ...ALONE, size: 10, hinting: 'none' });
    assert.deepEqual(font.layout('AB').missing, [66]);
    assert.equal(inkOf(font.render('B')), 8);
    assert.equal(font.rasterize('B').index, 0);
  });

  test('falls back too in a font whose other glyphs are in COLR', () => {
    const tables = { 'SVG ': svgTable(1, 2), CPAL, COLR: colrV0(1, [[3, 0]]) };
    const { face } = Font.open(tinyFont({ glyphs: [null, null, EM_SQUARE], tables }));
    assert.deepEqual(face.hasEach('AB'), [true, false]);
  });
});

test('an unknown composite mode clears, and an unknown extend mode pads', () => {
  assert.equal(painted(paint.composite(filled(LEFT_HALF, 0), 151, filled(LOWER_HALF, 1))).data.some(Boolean), false);
  const graded = (extend) =>
    painted(
      paint.glyph(
        SQUARE,
        paint.linear(
          [400, 0, 600, 0, 400, 100],
          [
            [0, 0],
            [1, 2],
          ],
          extend,
        ),
      ),
    );
  assert.deepEqual(graded(77).data, graded(PAD).data);
});
