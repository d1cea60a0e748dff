// Odd texts and extreme options, for the test and the benchmark of bounded cost.
import { Atlas, distanceField, Font, GrowingAtlas, Mesh, Surface } from 'punchcut';

/** As docs/servers.md advises for text from strangers. */
export const ADVISED_LIMITS = { textLength: 1000, fontSize: 200, pixels: 4_000_000 };

const from = (first, count) => String.fromCodePoint(...Array.from({ length: count }, (_, i) => first + i));

/** Each is a start and a piece to repeat. */
const PATTERNS = {
  prose: ['', 'The quick brown fox jumps over the lazy dog. '],
  'one word': ['', 'officeAVATAR'],
  'at signs': ['', '@'],
  spaces: ['a', ' '],
  tabs: ['', 'a\t'],
  newlines: ['', 'a\n'],
  'soft hyphens': ['word', '\u00ad\u2061'],
  'word joiners': ['word', '\u2060'],
  'zero-width spaces': ['word', '\u200b'],
  joiners: ['\u0644', '\u200d'],
  accents: ['e', '\u0301\u0323'],
  'sara am': ['\u0e01', '\u0e33'],
  Thai: ['', 'ฉันชอบกินข้าว'],
  Lao: ['', 'ພາສາລາວເປັນ'],
  Khmer: ['', '\u1780\u17d2'],
  viramas: ['', 'क्'],
  'vowel signs': ['क', '\u093f'],
  Arabic: ['', 'بسملله'],
  'two directions': ['', 'aש1ب'],
  brackets: ['ש', '(a['],
  isolates: ['', '\u2067a\u2066ש'],
  jamo: ['', '\u1100'],
  flags: ['', '🇯🇵'],
  'joined emoji': ['', '👩\u200d'],
  emoji: ['', from(0x1f400, 250)],
  Han: ['', from(0x9a00, 1000)],
  surrogates: ['', '\ud83d'],
  unassigned: ['', from(0x50000, 500)],
};

export const TEXT_KINDS = Object.keys(PATTERNS);

export function oddText(kind, length) {
  const [start, piece] = PATTERNS[kind];
  return `${(start + piece.repeat(Math.ceil(length / piece.length))).slice(0, length - 4)}more`;
}

const LAYOUT_CHOICES = {
  maxWidth: [0, 1, 37, 300, 1900],
  wrap: ['anywhere', 'keep-all'],
  balance: [true],
  align: ['justify', 'center', 'end'],
  direction: ['rtl', 'ttb', 'btt'],
  lineHeight: ['0.01px', 0.5, 4],
  letterSpacing: [-100, -8, 0.5, 300],
  wordSpacing: [-500, 500],
  monospace: [0.01, 0.5, 10],
  maxLines: [1, 3, 400],
  ellipsis: ['ب'.repeat(256), '👩‍🚀', false],
  tabSize: [0, 1000],
};

const PAINT_CHOICES = {
  gradient: [{ stops: ['gold', 'navy'] }],
  underline: [true],
  background: ['#0008'],
  opacity: [0.5],
  linearLight: [true],
  stroke: [{ width: 2 }, { width: 200, join: 'miter' }],
  shadow: [{ blur: 4 }, { blur: 600, x: 50 }],
  transform: [{ rotate: 45 }, { scale: 0.05 }, { skew: 80, scale: 0.1 }],
  scaleTo: [{ width: 1900 }],
  anchor: ['center', { x: 'end', on: 'ink' }],
};

const SPAN_STYLES = {
  colors: (i) => ({ color: [i % 250, i % 2, 0], background: '#fff4' }),
  sizes: (i) => ({ size: 8 + (i % 768) / 4 }),
  weights: (i) => ({ weight: 100 + (i % 800) }),
  features: (i) => ({ features: { aalt: i % 250 }, language: i % 2 ? 'tr' : 'ja' }),
  spacings: (i) => ({ letterSpacing: i % 2 ? 400 : -400 }),
};

export const CALLS = {
  measure: (font, text, options) => font.measure(text, options),
  lines: (font, text, options) => font.layout(text, options).lines.map(({ glyphs }) => glyphs),
  render: (font, text, options, paint) => font.render(text, { ...options, ...paint }).free(),
  drawText: (font, text, options, paint) =>
    new Surface(2000, 2000).drawText(font, text, 100, 300, { ...options, ...paint }),
  field: (font, text, options, { range }) => distanceField(font.layout(text, options), { range }),
  mesh: (font, text, options) => Mesh.extrude(font.layout(text, options), { depth: 5 }),
  atlas: (font, text, _, look) => Atlas.build(font, { charset: text, ...look }).free(),
  quads: (font, text, options, look) => new GrowingAtlas(font, { pageSize: 2000, ...look }).quads(text, options),
};

function some(choices, random) {
  const chosen = Object.entries(choices).filter(() => random.below(4) === 0);
  return Object.fromEntries(chosen.map(([key, values]) => [key, random.pick(values)]));
}

function extrasFor(call, random) {
  const range = random.pick([1, 4, 64, 1024]);
  if (call === 'field') return { range };
  if (call === 'atlas' || call === 'quads')
    return { mode: random.pick(['gray', 'color', 'sdf', 'msdf']), range, padding: random.pick([1, 1, 256]) };
  return call === 'render' || call === 'drawText' ? some(PAINT_CHOICES, random) : {};
}

/** A description of one call, as plain data. */
export function randomCase(random, calls = Object.keys(CALLS)) {
  const call = random.pick(calls);
  const options = some(LAYOUT_CHOICES, random);
  if (options.maxWidth === undefined && random.below(3) === 0)
    options.fit = { width: random.pick([20, 1200]), height: random.pick([10, 630]) };
  return {
    call,
    kind: random.pick(TEXT_KINDS),
    size: random.pick([1, 16, 16, 64, 200]),
    spans: call !== 'atlas' && random.below(4) === 0 ? random.pick(Object.keys(SPAN_STYLES)) : undefined,
    options,
    extras: extrasFor(call, random),
  };
}

export function runCase({ call, kind, size, spans, options = {}, extras = {}, length = ADVISED_LIMITS.textLength }) {
  const text = oddText(kind, length);
  const content = spans ? Array.from(text, (each, i) => ({ text: each, ...SPAN_STYLES[spans](i) })) : text;
  CALLS[call](Font.default({ size }), content, options, extras);
}
