import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Font, limits, Surface } from 'punchcut';
import { test } from 'vitest';
import { dejavu, noto } from '../support/fonts.mjs';
import { inkAmount, inkBox, pixelAt, pixelsOf, sameImage } from '../support/ink.mjs';
import { assertNear } from '../support/near.mjs';
import { plainly, uncached } from '../support/plain.mjs';
import { onEveryTarget } from '../support/targets.mjs';
import { mixedText } from '../support/texts.mjs';

const sans = Font.open(dejavu('Sans'), { size: 20 });

const anyFont = fc
  .record(
    {
      size: fc.constantFrom(7, 13.3, 20, 41),
      hinting: fc.constantFrom('none', 'light', 'normal'),
      antialias: fc.constantFrom('gray', 'gray', 'none'),
      subpixel: fc.constantFrom('none', 'rgb', 'vbgr', 'qd-oled'),
      italic: fc.boolean(),
      weight: fc.constantFrom(400, 700),
    },
    { requiredKeys: [] },
  )
  .map((options) => sans.with(options));

const anyLook = fc.record(
  {
    maxWidth: fc.constantFrom(90, 200),
    direction: fc.constantFrom('auto', 'rtl', 'ttb'),
    lineHeight: fc.constantFrom(0.5, 1.3),
    color: fc.constantFrom('black', '#ff8800', '#0044ff80'),
    underline: fc.boolean(),
    overline: fc.boolean(),
    stroke: fc.record({
      width: fc.constantFrom(0.6, 3),
      join: fc.constantFrom('round', 'miter'),
      color: fc.constant('green'),
    }),
    shadow: fc.record({ x: fc.constantFrom(-6, 2.5), y: fc.constantFrom(0, 7), blur: fc.constantFrom(0, 1, 9) }),
    transform: fc.constantFrom({ rotate: 25 }, { rotate: 90 }, { scale: 1.7, skew: -15 }, [-1, 0, 0, 1, 3, 0]),
    opacity: fc.constantFrom(1, 0.6),
    linearLight: fc.boolean(),
  },
  { requiredKeys: [] },
);

test('a render holds all the ink, and equals drawText at its origin', () => {
  const check = (font, text, look) => {
    const image = font.render(text, look);
    const e = look.transform?.[4] ?? 0;
    const roomy = new Surface(image.width + 60, image.height + 60);
    const box = roomy.drawText(font, text, image.origin.x - e + 30, image.origin.y + 30, look);
    assert.ok(sameImage(roomy.crop({ x: 30, y: 30, width: image.width, height: image.height }), image));
    assert.equal(inkAmount(roomy), inkAmount(image));
    const ink = inkBox(roomy) ?? box;
    assert.ok(
      ink.x >= box.x &&
        ink.y >= box.y &&
        ink.x + ink.width <= box.x + box.width &&
        ink.y + ink.height <= box.y + box.height,
    );
  };
  fc.assert(fc.property(anyFont, mixedText(5), anyLook, check), { numRuns: 200 });
});

test('shortcuts, caches and the SIMD target never change a byte', () => {
  const check = (font, text, look, background, gradient) => {
    const draw = () =>
      font.render(text, {
        ...look,
        background,
        ...(gradient && { color: undefined, gradient: { stops: ['red', '#00f8'], angle: 70 } }),
      });
    const expected = plainly(() => uncached(draw));
    for (const image of onEveryTarget(draw)) assert.ok(sameImage(image, expected));
  };
  fc.assert(
    fc.property(
      anyFont,
      mixedText(4),
      fc.oneof(anyLook, fc.constant({})),
      fc.constantFrom(undefined, 'white', '#3698'),
      fc.boolean(),
      check,
    ),
    { numRuns: 150 },
  );
});

test('plain words are measured and drawn as without shortcuts, at any size and place', () => {
  const unit = fc.constantFrom(...'  ilfgjAWQ_.1é', 'x\u0301\u0323', '\n');
  const check = (font, size, text, x, y) => {
    const sized = font.with({ size });
    const draw = () => {
      const surface = new Surface(150, 24);
      const box = surface.drawText(sized, text, x / 7, y / 7);
      return [sized.measure(text), box, Buffer.from(surface.data), Buffer.from(sized.render(text).data)];
    };
    const expected = plainly(draw);
    for (const result of onEveryTarget(draw)) assert.deepEqual(result, expected);
  };
  const texts = fc.oneof(fc.string({ unit, maxLength: 12 }), fc.string({ unit, maxLength: 150, size: 'max' }));
  const place = fc.integer({ min: -30, max: 200 });
  fc.assert(fc.property(anyFont, fc.integer({ min: 2, max: 26 }), texts, place, place, check), { numRuns: 300 });
});

test('drawing is clipped exactly, on every side', () => {
  const check = (font, look, x, y) => {
    const draw = (surface, left, top) => surface.fill('white').drawText(font, 'Wg 🍋 jQ', left, top, look) && surface;
    const whole = draw(new Surface(400, 400), 200, 200);
    assert.ok(sameImage(draw(new Surface(23, 17), 200 - x, 200 - y), whole.crop({ x, y, width: 23, height: 17 })));
  };
  const near = fc.integer({ min: 170, max: 250 });
  fc.assert(fc.property(anyFont, anyLook, near, near, check), { numRuns: 150 });
});

test('the measured ink is within a pixel of the real ink', () => {
  const check = (size, hinting, text) => {
    const font = sans.with({ size, hinting });
    const [{ ink }, real] = [font.measure(text, { maxWidth: 200 }), inkBox(font.render(text, { maxWidth: 200 }))];
    if (!real) return assert.equal(ink.width, 0);
    for (const edge of [(box) => box.x, (box) => box.y, (box) => box.x + box.width, (box) => box.y + box.height])
      assertNear(edge(ink), edge(real), 1);
  };
  fc.assert(
    fc.property(fc.constantFrom(9, 16, 33.3), fc.constantFrom('none', 'light', 'normal'), mixedText(4), check),
    { numRuns: 200 },
  );
});

test('ink that overhangs the lines is kept', () => {
  const image = Font.open(noto('Serif', 'Italic'), { size: 80 }).render(`fj${'\u0301'.repeat(12)}f`, {
    lineHeight: 0.3,
  });
  assert.ok(image.origin.x > 0 && image.height > 100);
  assert.ok(inkBox(image).width >= image.width - 2);
});

test('blending is source-over in straight alpha', () => {
  const coverage = sans.render('Snow');
  const check = (ink, paper) => {
    const surface = new Surface(coverage.width, coverage.height).fill(paper, { blend: 'copy' });
    surface.drawText(sans, 'Snow', coverage.origin.x, coverage.origin.y, { color: ink });
    for (let at = 0; at < surface.data.length; at += 4) {
      const top = Math.round((coverage.data[at + 3] * ink[3]) / 255) / 255;
      const alpha = top + (paper[3] / 255) * (1 - top);
      assertNear(surface.data[at + 3], 255 * alpha, 0.51);
      for (let i = 0; i < 3 && alpha > 0; i++)
        assertNear(surface.data[at + i], (ink[i] * top + paper[i] * (alpha - top)) / alpha, 0.51);
    }
  };
  const rgba = fc.tuple(fc.nat(255), fc.nat(255), fc.nat(255), fc.oneof(fc.nat(255), fc.constant(255)));
  fc.assert(fc.property(rgba, rgba, check), { numRuns: 60 });
});

test('white text has no dark fringes, through a PNG and onto white too', () => {
  const drawn = new Surface(80, 30);
  drawn.drawText(sans, 'Snow', 2.3, 22, { color: 'white' });
  for (const image of [sans.render('Snow', { color: 'white' }), drawn].flatMap((each) => [
    each,
    Surface.decode(each.encode('png')),
  ])) {
    assert.ok(inkAmount(image) > 100);
    for (const [r, g, b, a] of pixelsOf(image)) assert.ok(a === 0 || r + g + b === 765);
    assert.ok(
      new Surface(80, 30)
        .fill('white')
        .blit(image, 0, 0)
        .data.every((byte) => byte === 255),
    );
  }
});

test('a fraction of a pixel moves the ink by that fraction', () => {
  const centre = (font, x, y, axis) => {
    const surface = new Surface(60, 60);
    surface.drawText(font, 'l', x, y);
    let [sum, index] = [0, 0];
    for (const pixel of pixelsOf(surface)) sum += pixel[3] * [index % 60, Math.floor(index++ / 60)][axis];
    return sum / 255 / inkAmount(surface);
  };
  for (const shift of [0.25, 0.5, 0.75])
    assertNear(centre(sans, 10 + shift, 40, 0) - centre(sans, 10, 40, 0), shift, 0.1);
  assertNear(
    centre(sans.with({ hinting: 'none' }), 10, 40.5, 1) - centre(sans.with({ hinting: 'none' }), 10, 40, 1),
    0.5,
    0.1,
  );
  assertNear(centre(sans, 10, 40.3, 1), centre(sans, 10, 40, 1));
});

test('joined letters in a translucent colour are not laid on twice', () => {
  const image = Font.open(noto('NaskhArabic'), { size: 60 }).render('سلسلة', { color: [0, 0, 0, 128] });
  assert.equal(Math.max(...Array.from(pixelsOf(image), (pixel) => pixel[3])), 128);
});

test('large text is drawn like small text, enlarged', () => {
  const plain = sans.with({ hinting: 'none' });
  assertNear(
    inkAmount(plain.with({ size: 2000 }).render('g&')) / 400,
    inkAmount(plain.with({ size: 100 }).render('g&')),
    5,
  );
  const corner = new Surface(50, 50);
  corner.drawText(sans.with({ size: 16000 }), 'H', -2000, 3000);
  assert.equal(inkAmount(corner), 2500);
});

test('text is drawn on every pixel format, and rendered to them', () => {
  const expected = sans.render('Hi', { background: 'white', color: 'navy' });
  for (const format of ['bgra', 'rgba-premultiplied', 'rgb', 'gray', 'rgb565']) {
    const surface = new Surface(expected.width, expected.height, { format }).fill('white');
    surface.drawText(sans, 'Hi', expected.origin.x, expected.origin.y, { color: 'navy' });
    assert.ok(sameImage(surface, expected.convert(format)), format);
    assert.ok(sameImage(sans.render('Hi', { background: 'white', color: 'navy', format }), surface), format);
  }
});

test('the empty string gives a clear image that can be saved, and a NUL does not end the text', () => {
  const empty = Surface.decode(sans.render('').encode('png'));
  assert.deepEqual([empty.width, pixelAt(empty, 0, 0)], [1, [0, 0, 0, 0]]);
  assert.ok(sameImage(sans.render('x\0x'), sans.render('xx')));
});

test('a layout is drawn many times, in other colours too, and outlives its font', async () => {
  const font = sans.with({ size: 30 });
  const options = { maxWidth: 90, color: 'red', underline: true };
  const [layout, red, blue] = [
    font.layout('one two', options),
    font.render('one two', options),
    font.render('one two', { ...options, color: 'blue' }),
  ];
  font.free();
  const surface = new Surface(red.width, red.height);
  surface.drawText(layout, red.origin.x, red.origin.y);
  assert.ok(
    sameImage(surface, red) &&
      sameImage(layout.render({ color: 'blue' }), blue) &&
      sameImage(await layout.renderAsync(), red),
  );
  assert.equal(layout.lines[0].glyphs[0].face.family, 'DejaVu Sans');
});

test('what is past a limit is refused before it is drawn', () => {
  assert.throws(() => sans.with({ size: 1e6 }), { code: 'LIMIT_EXCEEDED', message: /font size.*limits.fontSize/ });
  assert.throws(() => sans.with({ size: 4096 }).render('W'.repeat(100)), {
    code: 'LIMIT_EXCEEDED',
    message: /limits.pixels/,
  });
  assert.throws(() => sans.measure('a'.repeat(limits.textLength + 1)), {
    code: 'LIMIT_EXCEEDED',
    message: /limits.textLength/,
  });
  assert.throws(() => sans.render('a', { padding: 1e6 }), { code: 'LIMIT_EXCEEDED' });
  assert.throws(() => new Surface(9, 9).drawText(sans, 'a', 0, 0, { transform: { scale: 1e5 } }), {
    code: 'LIMIT_EXCEEDED',
  });
  assert.equal(sans.measure('word '.repeat(200_000), { maxWidth: 1000 }).lineCount, 11112);
});

test('absurd positions and tiny sizes draw nothing, and do no harm', () => {
  const surface = new Surface(9, 9);
  for (const at of [1e300, -1e300, 2 ** 31, -(2 ** 31)])
    surface.drawText(sans, 'a 🍋', at, at, { underline: true, shadow: { blur: 3 }, background: 'red' });
  surface.drawText(sans.with({ size: 1e-9 }), 'a 🍋', 4, 4);
  assertNear(inkAmount(surface), 0);
});

test('every line of a long text is drawn', () => {
  // With whole-pixel metrics, each line has the same rows.
  const [font, options] = [sans.with({ subpixelPositioning: false }), { lineHeight: 30 }];
  const [one, all] = [1, 700].map((count) => font.render(new Array(count).fill('Hamburgefonstiv').join('\n'), options));
  assert.equal(Buffer.compare(all.data, Buffer.concat(new Array(700).fill(one.data))), 0);
});
