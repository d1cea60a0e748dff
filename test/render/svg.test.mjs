import assert from 'node:assert/strict';
import { Font, Surface } from 'punchcut';
import { test } from 'vitest';
import { dejavu } from '../support/fonts.mjs';
import { assertNear } from '../support/near.mjs';
import { Resvg } from '../support/resvg.mjs';

const sans = Font.open(dejavu('Sans'), { size: 40, hinting: 'none' });

test('path data is finite numbers that match the commands, at any size', () => {
  for (let tenths = 90; tenths <= 400; tenths++) {
    const font = sans.with({ size: tenths / 10 });
    const path = font.outline(0x53);
    assert.equal(path.toSVG().replace(/[^A-Z]/g, ''), path.commands.map(({ type }) => type).join(''));
    const expected = path.commands.flatMap(({ type: _, ...point }) => Object.values(point));
    for (const [i, printed] of path
      .toSVG()
      .split(/[A-Z ]+/)
      .filter(Boolean)
      .entries())
      assertNear(Number(printed), expected[i], 0.00051);
    assert.match(font.layout('Seesaw').toSVG(), / d="[MLQCZ\d. -]+"/);
  }
});

test('the text stays text in the title', () => {
  const [, title] = /<title>(.*?)<\/title>/s.exec(sans.layout('</title><script>&"\0\ud800\uffff😀').toSVG());
  assert.equal(title, '&#60;/title&#62;&#60;script&#62;&#38;&#34;\ufffd\ufffd\ufffd😀');
});

test.each([
  ['plain', 'Hello שלום\nsecond line', {}],
  [
    'spans',
    ['a ', { text: 'red', color: 'red', background: 'yellow', strikethrough: true }, { text: ' big', size: 70 }],
    { align: 'center', maxWidth: 200 },
  ],
  [
    'effects',
    'Wave 🍋',
    {
      gradient: { stops: ['red', 'blue'] },
      stroke: { width: 3, color: 'gold' },
      shadow: { x: 4, y: 5, blur: 6 },
      transform: { rotate: -12 },
      opacity: 0.8,
    },
  ],
  [
    'hollow',
    'Hollow',
    { color: 'transparent', stroke: { width: 2, join: 'miter' }, clip: { x: 10, y: -25, width: 100, height: 40 } },
  ],
  ['vertical', '「本」ab', { direction: 'ttb' }],
])('another renderer draws the SVG like the render: %s', (_, text, options) => {
  const layout = sans.layout(text, { ...options, background: 'white', padding: 4 });
  const [ours, theirs] = [layout.render(), Surface.decode(new Resvg(layout.toSVG()).render().asPng())];
  assert.deepEqual([theirs.width, theirs.height], [ours.width, ours.height]);
  const differences = Array.from(ours.data, (byte, at) => Math.abs(byte - theirs.data[at]));
  const ink = ours.data.reduce((sum, byte) => sum + 255 - byte, 0);
  assertNear(differences.reduce((sum, each) => sum + each) / ink, 0, 0.08);
});
