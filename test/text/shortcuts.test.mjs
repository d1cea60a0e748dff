// The pair table, the word cache and the quick boundary rules against HarfBuzz and ICU alone.
import assert from 'node:assert/strict';
import fc from 'fast-check';
import { cache, Font } from 'punchcut';
import { test } from 'vitest';
import { declaration } from '../support/declaration.mjs';
import { CJK, dejavu, INTER, noto } from '../support/fonts.mjs';
import { plainly } from '../support/plain.mjs';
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
