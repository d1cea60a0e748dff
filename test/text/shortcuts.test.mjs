// The pair table, the word cache and the quick boundary rules against HarfBuzz and ICU alone.
import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import fc from 'fast-check';
import { cache, Font, versions } from 'punchcut';
import { test } from 'vitest';
import { declaration } from '../support/declaration.mjs';
import { CJK, dejavu, EMOJI, INTER, noto } from '../support/fonts.mjs';
import { plainly } from '../support/plain.mjs';
import { seededRandom } from '../support/random.mjs';
import { pastedText } from '../support/texts.mjs';

const range = (first, last) => String.fromCodePoint(...Array.from({ length: last - first + 1 }, (_, i) => first + i));
const ASCII = range(0x21, 0x7e);
const LATIN = `${ASCII}ffffiilTTVAy11xx::--==>>éñßĳ’“…⁄\u0301\u0308\u00ad\u200d\u00a0`;

const CASES = [
  ['DejaVu Sans', dejavu('Sans'), LATIN, 'eng'],
  ['DejaVu Serif without ligatures', dejavu('Serif'), LATIN, 'fra', { features: { liga: false } }],
  ['Inter', INTER, LATIN, 'eng'],
  [
    'Inter in bold, with fractions',
    INTER,
    LATIN,
    'deu_1996',
    { weight: 700, features: { frac: true, ss01: true, dlig: true } },
  ],
  ['Noto Sans in Turkish small capitals', noto('Sans'), LATIN, 'tur', { language: 'tr', features: { smcp: true } }],
  ['Noto Serif', noto('Serif', 'Italic'), `${LATIN}${range(0x410, 0x44f)}`, 'vie'],
  ['Noto Sans in Russian', noto('Sans'), `${range(0x410, 0x44f)}.,-\u0301`, 'rus'],
  ['DejaVu Sans in Arabic', dejavu('Sans'), `${range(0x621, 0x63a)}${range(0x640, 0x652)}\u200c\u200d12`, 'arb'],
  ['Noto Naskh Arabic', noto('NaskhArabic'), `${range(0x621, 0x63a)}${range(0x640, 0x652)}للله\u200c\u200d١٢`, 'pes_1'],
  ['Noto Nastaliq Urdu', noto('NastaliqUrdu'), `${range(0x627, 0x63a)}${range(0x641, 0x652)}ےہی`, 'urd'],
  ['Noto Sans Hebrew', noto('SansHebrew'), `${range(0x5d0, 0x5ea)}${range(0x5b0, 0x5bc)}`, 'heb'],
  ['Noto Sans Devanagari', noto('SansDevanagari'), `${range(0x901, 0x94d)}्््र\u200c\u200d।`, 'hin'],
  ['Noto Sans Tamil', noto('SansTamil'), range(0xb95, 0xbcd), 'tam'],
  ['Noto Sans Thai', noto('SansThai'), range(0xe01, 0xe4e), 'tha'],
  ['Noto Sans Khmer', noto('SansKhmer'), range(0x1780, 0x17d3), 'khm'],
  [
    'Noto Sans CJK in Japanese',
    CJK,
    `${range(0x3041, 0x30fc)}${range(0x4e00, 0x4e40)}、。「」——${ASCII}`,
    'jpn',
    { language: 'ja' },
  ],
  [
    'Noto Sans CJK in Korean',
    CJK,
    `${range(0xac00, 0xac40)}${range(0x1100, 0x1103)}${range(0x1161, 0x1163)}\u11a8\u302e`,
    'kor',
  ],
];

const placed = (font, text, options) =>
  font
    .layout(text, options)
    .lines.map(({ start, end, width, glyphs }) => [
      start,
      end,
      width,
      ...glyphs.map((g) => `${g.index} ${g.cluster} ${g.x} ${g.y} ${g.xAdvance}`),
    ]);

function assertSameAsPlain(font, text, options) {
  assert.deepEqual(
    placed(font, text, options),
    plainly(() => placed(font, text, options)),
  );
}

test.each(CASES)('%s is shaped and broken as without shortcuts', (_, file, alphabet, language, options) => {
  const font = Font.open(file, { systemFallback: false, ...options });
  const prose = declaration(language).slice(0, 5000);
  assertSameAsPlain(font, prose, { maxWidth: 230 });
  const unit = fc.oneof({ weight: 4, arbitrary: fc.constantFrom(...alphabet) }, fc.constant(' '));
  const check = (text, maxWidth) => assertSameAsPlain(font, text, { maxWidth });
  fc.assert(fc.property(fc.string({ unit, maxLength: 40, size: 'max' }), fc.constantFrom(undefined, 60), check), {
    numRuns: Number(process.env.RUNS ?? 400),
  });
});

const NOTO_FOLDER = dirname(noto('Sans'));
const EVERY_NOTO = [...readdirSync(NOTO_FOLDER).map((name) => join(NOTO_FOLDER, name)), CJK, EMOJI];
const SHARED_CHARACTERS = [...'.,-1(\u00a0\u00ad\u0301\u034f\u200b\u200c\u200d\u2060\u25cc\ufe0f'];

/** Each text draws on a few neighbouring characters, since those are the ones that a font's rules bring together. */
function* textsFor(face, count) {
  const all = Array.from(face.codePoints(), (code) => String.fromCodePoint(code)).filter((each) => each > ' ');
  const composed = all.filter((each) => each.normalize('NFD') !== each);
  const random = seededRandom();
  for (let i = 0; i < count; i++) {
    const at = random.below(all.length);
    const near = all.slice(Math.max(0, at - 60), at + 60);
    const few = Array.from({ length: 2 + random.below(10) }, () => random.pick(near));
    if (i % 3 === 0) few.push(random.pick(SHARED_CHARACTERS));
    if (i % 4 === 0 && composed.length > 0) few.push(random.pick(composed));
    const word = () => Array.from({ length: 1 + random.below(4) }, () => random.pick(few)).join('');
    yield Array.from({ length: 2 + random.below(4) }, word).join(' ');
  }
}

test('every Noto font is shaped and broken as without shortcuts', { timeout: 3_600_000 }, () => {
  assert.ok(EVERY_NOTO.length > 200);
  for (const file of EVERY_NOTO) {
    const font = Font.open(file, { systemFallback: false });
    const texts = [...textsFor(font.face, Number(process.env.RUNS ?? 60))];
    // The shortcuts start only once enough text of a script has been shaped.
    font.shape(texts.slice(0, 300).join('\n').repeat(4));
    for (const [i, text] of texts.entries()) {
      const lay = () => placed(font, text, { maxWidth: i % 2 === 0 ? undefined : 50 }).join('\n');
      assert.equal(
        lay(),
        plainly(lay),
        `${file}: ${JSON.stringify(Array.from(text, (each) => each.codePointAt(0).toString(16)))}`,
      );
    }
  }
});

test.each([
  ['SerifBalinese', '\u1b0e\u1b13 \u1b29\u1b2e\u1b36'],
  ['SansKaithi', '\u{1109a}\u{1108d} \u{1108d}\u{110b0}'],
])('in Noto %s, a mark in one word decides how a composed letter of another is shaped', (name, text) => {
  const font = Font.open(noto(name), { systemFallback: false });
  font.shape(text.repeat(200));
  assertSameAsPlain(font, text);
});

test('pasted text with fallback is laid out as without shortcuts', () => {
  const font = Font.match('DejaVu Sans');
  font.measure(
    ['eng', 'arb', 'hin', 'tha', 'heb', 'rus', 'jpn'].map((code) => declaration(code).slice(0, 2000)).join('\n'),
  );
  const options = fc.record({
    maxWidth: fc.integer({ min: 0, max: 200 }),
    direction: fc.constantFrom('auto', 'ltr', 'rtl'),
    wrap: fc.constantFrom('normal', 'keep-all'),
  });
  fc.assert(
    fc.property(pastedText(), options, (text, chosen) => assertSameAsPlain(font, text, chosen)),
    { numRuns: Number(process.env.RUNS ?? 600) },
  );
});

test('this version of HarfBuzz is one that the shortcuts have been tested on', () => {
  const font = Font.open(dejavu('Sans'));
  const before = cache.statistics().wordHits;
  font.shape('\u05d0\u05d1\n\u05d0\u05d1');
  assert.ok(
    cache.statistics().wordHits > before,
    `The shortcuts are off with HarfBuzz ${versions().harfbuzz}. docs/libraries.md says how to turn them on.`,
  );
});

test('the shortcuts are taken: new Latin words need no HarfBuzz, and repeated Hindi words are remembered', () => {
  const latin = Font.open(dejavu('Sans'));
  latin.measure(declaration('eng'));
  const before = cache.statistics();
  latin.measure('Zyzzyva QUARTZ Jumbo');
  assert.equal(cache.statistics().wordMisses, before.wordMisses);

  const hindi = Font.open(noto('SansDevanagari'));
  const words = declaration('hin')
    .replace(/[^\u0900-\u0963]+/g, ' ')
    .trim()
    .split(' ');
  hindi.measure(` ${words.join(' ')} `);
  const warm = cache.statistics();
  hindi.measure(words.reverse().join(' '));
  assert.ok(cache.statistics().wordHits - warm.wordHits > 0.9 * words.length);
});
