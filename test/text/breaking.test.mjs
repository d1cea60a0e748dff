import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Font } from 'punchcut';
import { test } from 'vitest';
import { dejavu, INTER, noto } from '../support/fonts.mjs';
import { assertNear } from '../support/near.mjs';
import { graphemeStarts, mixedText, pastedText } from '../support/texts.mjs';

const sans = Font.open(dejavu('Sans'));
const widthOf = (text) => sans.measure(text).width;
const linesOf = (text, options, font = sans) =>
  font.layout(text, options).lines.map(({ start, end }) => text.slice(start, end));

test('every newline convention ends a line', () => {
  assert.deepEqual(linesOf('red\r\ngreen\n\nblue'), ['red\r\n', 'green\n', '\n', 'blue']);
  assert.deepEqual(linesOf('a\rb\u2028c\u2029d\x85e\vf\fg\n'), [
    'a\r',
    'b\u2028',
    'c\u2029',
    'd\x85',
    'e\v',
    'f\f',
    'g\n',
    '',
  ]);
  const { lines, missing } = sans.layout('red\r\ngreen\n\nblue');
  assert.deepEqual([lines.map(({ glyphs }) => glyphs.length), missing], [[3, 5, 0, 4], []]);
});

test('the empty string is one empty line', () => {
  const { width, height, lineCount, ink } = sans.measure('');
  assert.deepEqual([width, height, lineCount, ink.width], [0, sans.metrics.lineHeight, 1, 0]);
  assert.deepEqual([sans.shape(''), sans.layout([]).lines.length], [[], 1]);
});

test('trailing spaces count in the width, except where a line wraps', () => {
  assertNear(widthOf('one '), widthOf('one') + widthOf(' '));
  assertNear(sans.layout('one ').lines[0].width, widthOf('one'));
  assert.deepEqual(linesOf('one   two', { maxWidth: widthOf('two') + 1 }), ['one   ', 'two']);
  assertNear(sans.measure('one   i', { maxWidth: widthOf('one') + 1 }).width, widthOf('one'));
});

test('text fits in its own measured width', () => {
  const font = sans.with({ size: 13.7 });
  const text = 'Pack my box with five dozen jugs';
  assert.equal(font.measure(text, { maxWidth: font.measure(text).width }).lineCount, 1);
});

test('lines break where Unicode allows, and not at a no-break space or before a stop', () => {
  assert.deepEqual(linesOf('well-known fact', { maxWidth: 60 }), ['well-', 'known ', 'fact']);
  assert.deepEqual(linesOf('at 10\u00a0km', { maxWidth: 55 }), ['at ', '10\u00a0km']);
  assert.deepEqual(linesOf('世界世。界', { maxWidth: 50 }), ['世界', '世。界']);
});

test('Thai breaks between words', () => {
  const { lines } = Font.open(noto('SansThai'), { size: 20 }).layout('ฉันชอบกินข้าวผัด', { maxWidth: 70 });
  assert.ok(lines.length > 1);
  for (const { start, width } of lines) assert.ok([0, 3, 6, 9, 13].includes(start) && width <= 70);
});

test.each([
  ['Lao', 'ພາສາລາວ', 4],
  ['Khmer', 'ខ្ញុំស្រលាញ់', 5],
  ['Burmese', 'ကျောင်းသွား', 7],
])('%s breaks by its dictionary', (_, text, second) => {
  assert.equal(sans.layout(text, { maxWidth: widthOf(text) - 1 }).lines[1].start, second);
});

test('the wrap modes', () => {
  assert.deepEqual(linesOf('안녕 하세요', { maxWidth: 55 }), ['안녕 하', '세요']);
  assert.deepEqual(linesOf('안녕 하세요', { maxWidth: 55, wrap: 'keep-all' }), ['안녕 ', '하세요']);
  assert.deepEqual(linesOf('on onion', { maxWidth: widthOf('on oni') + 1, wrap: 'anywhere' }), ['on oni', 'on']);
  assert.deepEqual(linesOf('on onion', { maxWidth: 5, wrap: 'none' }), ['on onion']);
});

test('a soft hyphen shows only where the line breaks at it, and its width counts', () => {
  const text = 'inter\u00adnal';
  const hyphen = sans.face.glyphIndex(0x2010);
  assert.ok(sans.shape(text).every(({ index }) => index !== hyphen));
  const [first] = sans.layout(text, { maxWidth: widthOf('inter\u2010') + 2 }).lines;
  assert.deepEqual([first.end, first.glyphs.at(-1).index], [6, hyphen]);
  assert.ok(
    sans.layout(text, { maxWidth: widthOf('inter') + 1 }).lines.every(({ width }) => width <= widthOf('inter') + 1),
  );
});

test('a box narrower than a character gives one grapheme a line, even from a ligature', () => {
  assert.deepEqual(linesOf('offi 👩🏽‍🚀e\u0301', { maxWidth: 0 }), ['o', 'f', 'f', 'i ', '👩🏽‍🚀', 'e\u0301']);
  assert.deepEqual(
    sans.layout('fi', { maxWidth: 1 }).lines.map(({ glyphs }) => glyphs[0].index),
    [0x66, 0x69].map((each) => sans.face.glyphIndex(each)),
  );
});

test('balanced lines are as many, and more even', () => {
  const text = 'A balanced headline that is too long';
  const maxWidth = widthOf(text) - 10;
  assert.deepEqual(linesOf(text, { maxWidth }), ['A balanced headline that is too ', 'long']);
  assert.deepEqual(linesOf(text, { maxWidth, balance: true }), ['A balanced headline ', 'that is too long']);
});

const wrapping = fc.record(
  {
    maxWidth: fc.integer({ min: 0, max: 260 }),
    wrap: fc.constantFrom('normal', 'keep-all', 'anywhere'),
    direction: fc.constantFrom('auto', 'ltr', 'rtl', 'ttb', 'btt'),
    align: fc.constantFrom('start', 'end', 'center', 'justify'),
    balance: fc.boolean(),
    letterSpacing: fc.constantFrom(0, 2, -0.5),
    wordSpacing: fc.constantFrom(0, 7),
  },
  { requiredKeys: ['maxWidth'] },
);

test('no text is lost, whatever is pasted', () => {
  const check = (text, options) => assert.equal(linesOf(text, options).join(''), text);
  fc.assert(fc.property(pastedText(), wrapping, check), { numRuns: 1000 });
});

test('no line is too wide or starts inside a grapheme, unless it is a single one', () => {
  const check = (text, options) => {
    const starts = graphemeStarts(text);
    for (const { start, end, width } of sans.layout(text, options).lines) {
      assert.ok(starts.includes(start));
      assert.ok(
        width <= options.maxWidth + 1e-5 ||
          graphemeStarts(text.slice(start, end).replace(/[\s\u00ad\u200b]+$/, '')).length <= 2,
      );
    }
  };
  fc.assert(fc.property(mixedText(), wrapping, check), { numRuns: 1000 });
});

test('measure and layout agree', () => {
  const check = (text, options) => {
    const [measured, layout] = [sans.measure(text, options), sans.layout(text, options)];
    assert.deepEqual(
      [measured.width, measured.height, measured.lineCount],
      [layout.width, layout.height, layout.lines.length],
    );
  };
  fc.assert(fc.property(pastedText(), wrapping, check), { numRuns: 300 });
});

test.each([
  ['Inter', INTER],
  ['Noto Serif', noto('Serif')],
  ['DejaVu Sans', dejavu('Sans')],
])('a wrapped line of %s has the glyphs and places that it has alone', (_, file) => {
  const font = Font.open(file, { script: 'Latn' });
  const look = ({ glyphs }) => glyphs.map(({ index, x }) => [index, x]);
  const check = (text, maxWidth) => {
    for (const line of font.layout(text, { maxWidth }).lines)
      assert.deepEqual(look(line), look(font.layout(text.slice(line.start, line.end)).lines[0]));
  };
  check('2 * 3', font.measure('2 * ').width);
  const words = fc.array(fc.constantFrom(...'2 * x 3 - T A V. (A) -> : f, “Y” @ ff'.split(' ')), { minLength: 2 });
  fc.assert(
    fc.property(words, fc.integer({ min: 10, max: 80 }), (list, maxWidth) => check(list.join(' '), maxWidth)),
    { numRuns: 500 },
  );
});

test('text fits in its own width when some of its advances are negative', () => {
  const font = Font.default();
  const text = fc.oneof(mixedText(4), fc.constantFrom('ພາສາລາວເປັນພາສາທີ່', 'น้ำแข็ง', 'WWWW WWWW iiii llll'));
  const spacing = fc.constantFrom({ monospace: 10 }, { monospace: 2 }, { letterSpacing: -5 }, { wordSpacing: -30 });
  const check = (given, options) => {
    const line = given.replace(/\s+/g, ' ').trim();
    const { width } = font.measure(line, options);
    assert.equal(font.measure(line, { ...options, maxWidth: width }).lineCount, 1);
    assert.equal(font.prefixWithin(line, width, options).end, line.length);
  };
  fc.assert(fc.property(text, spacing, check), { numRuns: 500 });
  const lao = 'ລາວທີ່';
  const maxWidth = font.measure(`${lao} ${lao}`, { monospace: 10 }).width;
  assert.equal(font.measure(`${lao} `.repeat(4), { monospace: 10, maxWidth }).lineCount, 2);
});

test('the last break that fits is found behind thousands that do not', () => {
  const hyphens = '\u00ad\u2061'.repeat(2000);
  assert.equal(linesOf(`an odd word${hyphens}more`, { maxWidth: widthOf('an odd word') + 1 })[0], 'an odd ');
  const cut = sans.layout(`word${'\u2060'.repeat(4000)}more`, { maxWidth: widthOf('wor…') + 1, maxLines: 1 });
  assert.equal(cut.lines[0].end, 3);
});

test('the lines of a long layout are plain data, which outlasts the layout', () => {
  const text = Array.from({ length: 100 }, (_, i) => `line ${i}`).join('\n');
  const layout = sans.layout(text);
  const { lines } = layout;
  layout.free();
  const indices = (glyphs) => glyphs.map(({ index }) => index);
  for (const [i, line] of lines.entries())
    assert.deepEqual(indices({ ...line }.glyphs), indices(sans.shape(`line ${i}`)));
  assert.deepEqual(lines.slice(0, 2), sans.layout(text.slice(0, 20)).lines.slice(0, 2));
  assert.equal(lines[7].glyphs, lines[7].glyphs);
  lines[7].glyphs = [];
  assert.deepEqual(lines[7].glyphs, []);
});
