import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Font } from 'punchcut';
import { test } from 'vitest';
import { CJK, dejavu, noto } from '../support/fonts.mjs';
import { assertNear } from '../support/near.mjs';
import { graphemeStarts, mixedText } from '../support/texts.mjs';

const sans = Font.open(dejavu('Sans'));
const widthOf = (text, options) => sans.measure(text, options).width;
const glyphsOf = (text, options, font = sans) => font.layout(text, options).lines.flatMap(({ glyphs }) => glyphs);
const ELLIPSIS = sans.face.glyphIndex(0x2026);
const PROSE = 'The quick brown fox jumps over the lazy dog, and then some more.';

test('lines align in maxWidth, and start and end follow the direction', () => {
  const share = (text, align) => {
    const [{ x, width }] = sans.layout(text, { maxWidth: 200, align }).lines;
    return Math.round((100 * x) / (200 - width)) / 100;
  };
  const aligns = ['start', 'end', 'left', 'right', 'center'];
  assert.deepEqual(
    aligns.map((align) => share('abc ', align)),
    [0, 1, 0, 1, 0.5],
  );
  assert.deepEqual(
    aligns.map((align) => share('אבג ', align)),
    [1, 0, 0, 1, 0.5],
  );
});

test.each([PROSE, '世界は広くて美しいと思いますが、どうでしょうか。'])(
  'justified lines fill the width, but for the last: %s',
  (text) => {
    const { lines } = sans.layout(text, { maxWidth: 150, align: 'justify' });
    for (const { glyphs, width } of lines.slice(0, -1)) {
      const last = glyphs.findLast(({ cluster }) => text[cluster] !== ' ');
      assertNear(last.x + last.xAdvance, 150);
      assertNear(width, 150);
    }
    assert.ok(lines.at(-1).width < 149);
  },
);

test('lineHeight is a multiple or pixels', () => {
  const step = (lineHeight) => sans.layout('a\nb', { lineHeight }).lines[1].baseline;
  for (const [given, expected] of [
    [undefined, sans.metrics.lineHeight],
    [1.5, 24],
    [30, 30],
    ['3px', 3],
    ['500%', 80],
  ])
    assertNear(step(given), expected);
  assertNear(sans.measure('a\nb\nc', { lineHeight: 30 }).height, 90);
});

test('mixed sizes share a baseline, and the line grows to hold them', () => {
  const [line] = sans.layout(['a', { text: 'B', size: 48 }]).lines;
  assert.deepEqual(
    line.glyphs.map(({ y, size, span }) => [y, size, span]),
    [
      [0, 16, 0],
      [0, 48, 1],
    ],
  );
  assertNear(line.ascent, 3 * sans.metrics.ascent);
});

test("a span's weight finds the family's bold, and its font is used", () => {
  const spans = ['a', { text: 'b', weight: 700 }, { text: 'c', font: Font.open(dejavu('Serif')) }];
  assert.deepEqual(
    glyphsOf(spans, {}, Font.match('DejaVu Sans')).map(({ face }) => face.postscriptName),
    ['DejaVuSans', 'DejaVuSans-Bold', 'DejaVuSerif'],
  );
});

test('letterSpacing parts ligatures, keeps marks on their letters, and leaves Arabic joined', () => {
  assert.equal(glyphsOf('office', { letterSpacing: 2 }).length, 6);
  assertNear(widthOf('hello', { letterSpacing: 3 }), widthOf('hello') + 15);
  const markFromBase = (letterSpacing) => glyphsOf('q\u0323x', { letterSpacing })[1].x;
  assert.equal(markFromBase(5), markFromBase(0));
  const naskh = Font.open(noto('NaskhArabic'));
  assert.deepEqual(glyphsOf('سلام', { letterSpacing: 5 }, naskh), glyphsOf('سلام', {}, naskh));
});

test('wordSpacing, monospace and tab stops', () => {
  assertNear(widthOf('a b c', { wordSpacing: 10 }), widthOf('a b c') + 20);
  assert.deepEqual(
    glyphsOf('iWAVfi', { monospace: 12 }).map(({ x }) => x),
    [0, 12, 24, 36, 48, 60],
  );
  const space = widthOf(' ');
  assertNear(glyphsOf('a\tb').at(-1).x, 8 * space);
  assertNear(glyphsOf('a\tb', { tabSize: 4 }).at(-1).x, 4 * space);
  assert.deepEqual(
    glyphsOf('a\tb\tc', { tabStops: [50, 120] })
      .filter(({ cluster }) => cluster % 2 === 0)
      .map(({ x }) => x),
    [0, 50, 120],
  );
});

test('maxLines ends in an ellipsis, shaped as if it had been typed', () => {
  const { lines, truncated } = sans.layout(PROSE, { maxWidth: 130, maxLines: 2 });
  assert.deepEqual([lines.length, truncated], [2, true]);
  const shown = PROSE.slice(lines[1].start, lines[1].end);
  assertNear(lines[1].width, widthOf(`${shown}…`));
  assert.ok(widthOf(`${PROSE.slice(lines[1].start, lines[1].end + 2)}…`) > 130);
  assert.equal(sans.layout(PROSE, { maxLines: 1 }).truncated, false);
  assert.equal(sans.layout('one\n', { maxLines: 1 }).truncated, false);
});

test('the ellipsis stands at the end for the direction, and can be changed or left out', () => {
  assert.equal(glyphsOf('שלום עולם גדול ויפה', { maxWidth: 80, maxLines: 1 })[0].index, ELLIPSIS);
  assert.equal(glyphsOf('one\ntwo', { maxLines: 1 }).at(-1).index, ELLIPSIS);
  assert.equal(glyphsOf(PROSE, { maxWidth: 80, maxLines: 1, ellipsis: '>' }).at(-1).index, sans.face.glyphIndex(0x3e));
  assert.ok(glyphsOf(PROSE, { maxWidth: 80, maxLines: 1, ellipsis: '' }).every(({ index }) => index !== ELLIPSIS));
  assert.equal(
    glyphsOf(`${PROSE}\n${PROSE}`, { maxWidth: 80, wrap: 'none', ellipsis: true }).filter(
      ({ index }) => index === ELLIPSIS,
    ).length,
    2,
  );
  assert.equal(sans.measure(PROSE, { maxWidth: 80, maxHeight: 40 }).lineCount, 2);
});

test('a cut line is always inside the box, and cut at a grapheme', () => {
  const check = (text, maxWidth, maxLines, direction) => {
    const { lines, truncated } = sans.layout(text, { maxWidth, maxLines, direction });
    assert.ok(lines.length <= maxLines);
    if (truncated) assert.ok(lines.at(-1).width <= maxWidth + 1e-5 && graphemeStarts(text).includes(lines.at(-1).end));
    else assert.equal(lines.at(-1).end, text.length);
  };
  fc.assert(
    fc.property(mixedText(), fc.nat(200), fc.integer({ min: 1, max: 3 }), fc.constantFrom('auto', 'rtl', 'ttb'), check),
    { numRuns: 1000 },
  );
});

test('fit finds the largest size at which no word is broken', () => {
  const check = (count, width, height) => {
    const text = PROSE.split(' ').slice(0, count).join(' ');
    const fits = (size) => {
      const layout = sans.with({ size }).layout(text, { maxWidth: width });
      const { ink } = sans.with({ size }).measure(text, { maxWidth: width });
      const keepsWords = layout.lines.every(({ start }) => start === 0 || text[start - 1] === ' ');
      return layout.height <= height + 1e-6 && ink.width <= width && ink.height <= height && keepsWords;
    };
    const { size, truncated } = sans.layout(text, { fit: { width, height } });
    assert.ok(fits(size) && !fits(size + 0.25) && !truncated, `it chose ${size}`);
  };
  fc.assert(
    fc.property(
      fc.integer({ min: 1, max: 13 }),
      fc.integer({ min: 40, max: 900 }),
      fc.integer({ min: 20, max: 500 }),
      check,
    ),
    { numRuns: 200 },
  );
});

test('fit keeps to its range, scales spans along, and cuts only at the least size', () => {
  assert.equal(sans.layout('a', { fit: { width: 500, height: 500, maxSize: 40.1 } }).size, 40.1);
  const cut = sans.layout(PROSE, { fit: { width: 100, height: 40, minSize: 14 } });
  assert.deepEqual(
    [cut.size, cut.truncated, cut.lines.length, cut.lines[1].glyphs.at(-1).index],
    [14, true, 2, ELLIPSIS],
  );
  const layout = sans.layout(['a', { text: 'b', size: 32 }], { fit: { width: 300, height: 300 } });
  assert.deepEqual(
    layout.lines[0].glyphs.map(({ size }) => size),
    [layout.size, 2 * layout.size],
  );
  assert.equal(sans.layout(PROSE, { fit: { width: 300 }, maxLines: 1 }).truncated, false);
});

test('prefixWithin counts what fits', () => {
  assert.deepEqual(sans.prefixWithin('hello world', widthOf('hello ') + 1), {
    end: 6,
    count: 6,
    width: widthOf('hello '),
  });
  assert.deepEqual(sans.prefixWithin('a😀b', widthOf('a😀') + 1), { end: 3, count: 2, width: widthOf('a😀') });
  assert.deepEqual(
    [sans.prefixWithin('fi', widthOf('f') + 0.1).end, sans.prefixWithin('x', 0).end, sans.prefixWithin('ab', 999).end],
    [1, 0, 2],
  );
});

test('vertical text has its own forms, turns Latin sideways, and goes from right to left', () => {
  const font = Font.open(CJK, { size: 20 });
  const layout = font.layout('「本」ab\n字', { direction: 'ttb' });
  const [bracket, book, , a, b] = layout.lines[0].glyphs;
  assert.notEqual(bracket.index, font.shape('「')[0].index);
  assert.deepEqual([book.xAdvance, book.yAdvance, book.y - bracket.y, book.x], [0, 20, 20, -10]);
  assert.deepEqual([book.rotation, a.rotation, a.x === b.x, b.y > a.y], [0, 90, true, true]);
  assert.ok(layout.lines[1].x < layout.lines[0].x && layout.height > layout.width);
  const upward = font.layout('本字a', { direction: 'btt' }).lines[0].glyphs;
  assert.deepEqual([upward[0].y - upward[1].y, upward[2].rotation], [20, -90]);
  assert.equal(font.measure('本字本字本', { direction: 'ttb', maxHeight: 45 }).lineCount, 3);
});

test.each([
  [{ maxWidth: -1 }, /"maxWidth".*at least 0; got -1/],
  [{ maxWidth: Infinity }, /"maxWidth" must be a finite number/],
  [{ maxwidth: 1 }, /Unknown option "maxwidth". Did you mean "maxWidth"/],
  [{ align: 'centre' }, /Did you mean 'center'/],
  [{ maxLines: 0 }, /"maxLines"/],
  [{ fit: {} }, /"fit" needs/],
  [{ fit: { width: 9, minSize: 20, maxSize: 10 } }, /"fit.minSize".*"fit.maxSize"/],
  [{ fit: { width: 9 }, maxWidth: 8 }, /"maxWidth".*"fit.width"/],
  [{ balance: true, wrap: 'none' }, /"balance" and "wrap"/],
  [{ tabStops: [5, 2] }, /"tabStops" must be in rising order/],
  [{ ellipsis: 'a\nb' }, /"ellipsis"/],
  [{ color: 'red', gradient: { stops: ['red', 'blue'] } }, /"color" and "gradient"/],
  [{ transform: { scale: 0 } }, /"transform"/],
  [{ stroke: { color: 'red' } }, /"stroke.width"/],
  [{ anchor: 'top-lfet' }, /Did you mean 'top-left'/],
  [{ opacity: 2 }, /"opacity".*from 0 to 1/],
])('%j is refused by every call', (options, message) => {
  for (const call of ['measure', 'layout', 'render'])
    assert.throws(() => sans[call]('a', options), { code: 'INVALID_ARGUMENT', message });
});

test('a wrong span or text is named', () => {
  assert.throws(
    () => sans.layout([{ text: 'a' }, { text: 'b', colour: 'red' }]),
    /"spans\[1\].colour". Did you mean "color"/,
  );
  assert.throws(() => sans.measure(42), {
    code: 'INVALID_ARGUMENT',
    message: /"text" must be a string or an array of spans; got 42/,
  });
});
