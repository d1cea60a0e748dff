import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Font } from 'punchcut';
import { test } from 'vitest';
import { dejavu } from '../support/fonts.mjs';
import { assertNear } from '../support/near.mjs';
import { graphemeStarts, mixedText } from '../support/texts.mjs';

const sans = Font.open(dejavu('Sans'), { size: 20 });
const widthOf = (text) => sans.measure(text).width;
const middleOf = ({ x, y, width, height }) => [x + width / 2, y + height / 2];

test('a caret stands between letters, as tall as its line', () => {
  const { ascent, lineHeight } = sans.metrics;
  const caret = sans.layout('one\ntwo').caretAt(6);
  assertNear(caret.x, widthOf('tw'));
  assertNear(caret.y, lineHeight - ascent);
  assertNear(caret.height, lineHeight);
  assert.deepEqual([caret.line, caret.width, caret.rtl], [1, 0, false]);
});

test('a ligature is shared among its letters, and a grapheme is never split', () => {
  assertNear(sans.layout('ffi').caretAt(1).x, widthOf('ffi') / 3);
  assertNear(sans.layout('لا').caretAt(1).x, widthOf('لا') / 2);
  const emoji = sans.layout('a👩🏽‍🚀b');
  assert.equal(emoji.caretAt(4).x, emoji.caretAt(1).x);
  assert.deepEqual([emoji.offsetAt(widthOf('a') + 5, 0), emoji.offsetAt(widthOf('a') + 20, 0)], [1, 8]);
});

test('carets run backward through right-to-left text', () => {
  const layout = sans.layout('ab אבג cd');
  assert.ok(layout.caretAt(4).x > layout.caretAt(5).x && layout.caretAt(4).rtl);
  assertNear(sans.layout('אבג').caretAt(0).x, widthOf('אבג'));
});

test('points outside go to the nearest line and end', () => {
  const layout = sans.layout('one\ntwo');
  assert.deepEqual(
    [
      [-50, -99],
      [500, 0],
      [-50, 999],
      [500, 999],
    ].map(([x, y]) => layout.offsetAt(x, y)),
    [0, 3, 4, 7],
  );
});

test('affinity keeps a caret at the end of a wrapped line', () => {
  const layout = sans.layout('世界世界', { maxWidth: 45 });
  const position = layout.positionAt(500, 0);
  assert.deepEqual(position, { offset: 2, affinity: 'backward' });
  assert.deepEqual([layout.caretAt(2, { affinity: 'backward' }).line, layout.caretAt(2).line], [0, 1]);
});

test('a range across directions has a rectangle for each part', () => {
  const boxes = sans.layout('abאבג').rectangles(1, 3);
  assert.equal(boxes.length, 2);
  assertNear(boxes[0].x, widthOf('a'));
  assertNear(boxes[1].x + boxes[1].width, widthOf('abאבג'));
  assert.deepEqual([sans.layout('a\nb\nc').rectangles(0, 5).length, sans.layout('abc').rectangles(1, 1)], [3, []]);
  assert.throws(() => sans.layout('abc').rectangles(0, 4), { code: 'INVALID_ARGUMENT', message: /"end".*from 0 to 3/ });
});

const options = fc.record({
  maxWidth: fc.integer({ min: 40, max: 300 }),
  direction: fc.constantFrom('auto', 'rtl', 'ttb', 'btt'),
  align: fc.constantFrom('start', 'center', 'justify'),
});

test("a click on a caret finds that caret's place again", () => {
  const check = (text, chosen) => {
    const layout = sans.layout(text, chosen);
    for (const offset of graphemeStarts(text)) {
      const caret = layout.caretAt(offset);
      const { offset: found, affinity } = layout.positionAt(...middleOf(caret));
      const again = layout.caretAt(found, { affinity });
      assertNear(Math.hypot(again.x - caret.x, again.y - caret.y), 0);
    }
  };
  fc.assert(fc.property(mixedText(8), options, check), { numRuns: 300 });
});

test('in two directions, every offset comes back itself', () => {
  const unit = fc.constantFrom('a', 'fi', 'אב', 'لا', ' ', '世', '👩🏽‍🚀', '\n');
  const check = (text, chosen) => {
    const layout = sans.layout(text, chosen);
    for (const offset of graphemeStarts(text))
      assert.equal(layout.offsetAt(...middleOf(layout.caretAt(offset))), offset);
  };
  fc.assert(fc.property(fc.string({ unit, maxLength: 20, size: 'max' }), options, check), { numRuns: 300 });
});

test('long lines answer in any order as a search of all their carets does', () => {
  const line = 'office שלום e\u0301 '.repeat(30);
  const layout = sans.layout(`${line}\nshort\n${line}\nend`);
  const carets = graphemeStarts(`${line}\nshort\n${line}\nend`).map((offset) => ({
    offset,
    ...layout.caretAt(offset),
  }));
  const check = (x, number) => {
    const away = (caret) => Math.abs(caret.x - x);
    const nearest = carets.filter((caret) => caret.line === number).reduce((a, b) => (away(b) < away(a) ? b : a));
    assert.equal(layout.offsetAt(x, layout.lines[number].baseline), nearest.offset);
  };
  fc.assert(fc.property(fc.integer({ min: -50, max: 5000 }), fc.integer({ min: 0, max: 3 }), check), { numRuns: 300 });
});
