// Where anchored and fitted text lands, and drawing a part of a long layout.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Font, Surface } from 'punchcut';
import { test } from 'vitest';
import { dejavu, noto } from '../support/fonts.mjs';
import { inkAmount, sameImage } from '../support/ink.mjs';
import { assertNear } from '../support/near.mjs';
import { plainly } from '../support/plain.mjs';

const sans = Font.open(dejavu('Sans'), { size: 40 });

test.each(['Sarah', 'שרה', 'مرحبا'])('an anchor holds %s by the same point with and without maxWidth', (text) => {
  const anchors = ['center', 'top-left', 'bottom-right', { x: 'start' }, { x: 'end' }, { x: 0.25, on: 'cap' }];
  for (const anchor of anchors) {
    for (const extra of [{}, { background: 'gold', padding: 4 }, { scaleTo: { width: 150 } }, { align: 'justify' }]) {
      const [free, limited] = [undefined, 800].map((maxWidth) => {
        const surface = new Surface(400, 200);
        return { surface, box: surface.drawText(sans, text, 200.1, 100, { anchor, maxWidth, ...extra }) };
      });
      assert.deepEqual(limited.box, free.box);
      assert.ok(inkAmount(free.surface) > 100 && sameImage(limited.surface, free.surface), JSON.stringify(anchor));
    }
  }
});

test('an explicit alignment keeps its box of maxWidth', () => {
  const box = new Surface(9, 9).drawText(sans, 'שרה', 0, 0, { anchor: 'center', maxWidth: 800, align: 'right' });
  assert.deepEqual([box.x, box.width], [-400, 800]);
});

test('a fitted render stays within its box, and loses no ink', () => {
  const fonts = [Font.default(), Font.open(noto('Serif', 'Italic')), sans];
  const texts = [
    'jiffy of',
    'A finished card in one call',
    'fjord\nWolf',
    'Ẫ\u0303\u0303 g\u0323\u0323',
    'שלום עולם',
    ' ',
  ];
  const options = fc.record(
    {
      fit: fc.record({ width: fc.integer({ min: 60, max: 1200 }), height: fc.integer({ min: 60, max: 630 }) }),
      align: fc.constantFrom('center', 'right', 'justify'),
      lineHeight: fc.constant(0.8),
      direction: fc.constantFrom('rtl', 'ttb'),
    },
    { requiredKeys: ['fit'] },
  );
  const check = (font, text, chosen) => {
    const image = font.render(text, chosen);
    assert.ok(image.width <= chosen.fit.width && image.height <= chosen.fit.height, `${image.width} × ${image.height}`);
    const roomy = new Surface(image.width + 200, image.height + 200);
    roomy.drawText(font, text, image.origin.x + 100, image.origin.y + 100, chosen);
    // Large glyphs are scanned in bands, whose edges round a little differently.
    assertNear(inkAmount(image), inkAmount(roomy), 2e-5 * inkAmount(roomy));
  };
  check(fonts[0], texts[1], { fit: { width: 1200, height: 630 } });
  fc.assert(fc.property(fc.constantFrom(...fonts), fc.constantFrom(...texts), options, check), { numRuns: 150 });
});

test('a window on a long layout shows what visiting every line shows', () => {
  const spans = Array.from({ length: 200 }, (_, i) => ({
    text: i % 50 === 49 ? `e${'\u0301'.repeat(60)}\n` : `line ${i}\n`,
    color: ['red', 'navy', 'green'][i % 3],
    ...(i % 7 === 0 && { background: 'gold', underline: true }),
  }));
  const font = Font.open(noto('Sans'), { size: 14 });
  const layouts = [{}, { direction: 'ttb' }, { lineHeight: 0.3 }].map((options) => font.layout(spans, options));
  const paint = fc.record(
    {
      transform: fc.constantFrom({ rotate: 10 }, { scale: [1, 0.2] }),
      stroke: fc.constant({ width: 3 }),
      shadow: fc.constant({ y: 300, blur: 4 }),
    },
    { requiredKeys: [] },
  );
  const check = (which, depth, options) => {
    const draw = () => {
      const surface = new Surface(120, 120);
      surface.drawText(layouts[which], which === 1 ? depth : 10, which === 1 ? 10 : -depth, options);
      return surface;
    };
    assert.ok(sameImage(draw(), plainly(draw)));
  };
  fc.assert(fc.property(fc.nat(2), fc.integer({ min: -200, max: 4000 }), paint, check), { numRuns: 200 });
});

test('a layout that is drawn again takes each new ink under its spans', () => {
  const spans = ['a', { text: 'b', color: 'red' }, { text: 'c', underline: false }];
  const layout = sans.layout(spans);
  for (const options of [
    {},
    { color: 'red' },
    { color: 'red' },
    { underline: true },
    { gradient: { stops: ['red', 'blue'] } },
    {},
  ])
    assert.ok(sameImage(layout.render(options), sans.render(spans, options)));
});
