// Draws text in many scripts, with the fonts that set-up fetched: `npm start [-- FILE]`.
import { provideFonts } from './setup/fonts.mjs';

process.env.FONTCONFIG_FILE = provideFonts();
const { Font } = await import('punchcut');

const greetings = [
  'Hello',
  'Γειά σου',
  'Привет',
  'שלום',
  'مرحبا',
  'नमस्ते',
  'নমস্কার',
  'வணக்கம்',
  'สวัสดี',
  'សួស្តី',
  'မင်္ဂလာပါ',
  'გამარჯობა',
  'Բարեւ',
  'ሰላም',
  '你好',
  'こんにちは',
  '안녕하세요',
  'Xin chào',
  '👋🏽 👩🏽‍🚀 🌍',
];
const colors = ['#f1f5f9', '#fca311', '#7dd3fc'];
const spans = [
  { text: 'punchcut', size: 84, weight: 800, letterSpacing: -2, gradient: { stops: ['#fca311', '#f72585'] } },
  { text: '  any script, any font, to pixels\n', size: 30, color: '#94a3b8' },
  // The mark keeps neighbouring right-to-left greetings in the order of this list.
  ...greetings.map((text, i) => ({
    text: `${text.replaceAll(' ', '\u00a0')}\u200e   `,
    color: colors[i % colors.length],
  })),
];

const file = process.argv[2] ?? 'sample.png';
const image = Font.default({ size: 40 }).render(spans, {
  maxWidth: 920,
  lineHeight: 1.5,
  wrap: 'keep-all',
  padding: [16, 40, 32],
  background: '#14213d',
});
await image.save(file);
console.log(`Drew ${file}, ${image.width} x ${image.height}.`);
