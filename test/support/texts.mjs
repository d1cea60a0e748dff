import fc from 'fast-check';

const WORDS = [
  ...'office AVATAR To. fjord naïve well-known (see) 3.14 1/2 x i 50% «quoi» "q" don’t a/b — ... http://a.b/c?d'.split(
    ' ',
  ),
  ...'שלום עולם مرحبا لله ١٢٣ می‌خواهم नमस्ते क्षत्रिय ฉันชอบกินข้าว 世界 こんにちは。 「本」 안녕하세요 Привет'.split(' '),
  ...['👩🏽‍🚀', '🇯🇵', '1️⃣', '❤️', 'e\u0301\u0323', 'in\u00adter\u00adna\u00adtion\u00adal', 'a\u200bb', 'x\u00a0y'],
];
const GAPS = [' ', ' ', ' ', ' ', ' ', '', '', '  ', ', ', '\n', '\r\n', '\t'];
const ODDITIES = [
  '\0',
  '\ufeff',
  '\ud83d',
  '\udc00',
  '\u0301',
  '\u200d',
  '\u202e',
  '\u202c',
  '\u2067',
  '\u2069',
  '\u2028',
  '\u3000',
  '\u{10fffd}',
];

const joined = (words, maxLength) =>
  fc.array(fc.tuple(words, fc.constantFrom(...GAPS)), { maxLength }).map((pairs) => pairs.flat().join(''));

/** Words of many scripts, with spaces and newlines between them. */
export const mixedText = (maxLength = 12) => joined(fc.constantFrom(...WORDS), maxLength);

/** The same with controls, lone surrogates and stray marks among them. */
export const pastedText = (maxLength = 12) => joined(fc.constantFrom(...WORDS, ...ODDITIES), maxLength);

export const graphemeStarts = (text) => [
  ...Array.from(new Intl.Segmenter('en').segment(text), ({ index }) => index),
  text.length,
];
