import { Font, Surface } from 'punchcut';

const [WIDTH, HEIGHT, COLUMNS] = [300, 170, 3];
const PROSE =
  'Justified lines break at soft hy\u00adphens, even in in\u00adter\u00adna\u00adtion\u00adal text, and fill the width.';
const BOX = '#e8eefc';

/** Each is the font's options, the text, and the text's options. */
const TILES = {
  justify: [{ size: 19 }, PROSE, { maxWidth: 250, align: 'justify', background: BOX }],
  'maxLines, right to left': [
    { size: 21 },
    'يولد جميع الناس أحرارًا متساوين في الكرامة والحقوق وقد وهبوا عقلًا وضميرًا',
    { maxWidth: 250, maxLines: 2, align: 'right', background: BOX },
  ],
  'fit, balance': [
    { weight: 700 },
    'As large as the box allows',
    { fit: { width: 250, height: 110 }, balance: true, align: 'center', background: BOX },
  ],
  spans: [
    { size: 22 },
    [
      'Mix ',
      { text: 'sizes', size: 40, weight: 800 },
      ', ',
      { text: 'colours', color: 'crimson', underline: true },
      ', ',
      { text: 'marks', background: 'gold' },
      ' and ',
      { text: 'slants', italic: true, strikethrough: true },
    ],
    { maxWidth: 260 },
  ],
  'stroke, shadow': [
    { size: 68, weight: 900 },
    'Boom!',
    { color: 'gold', stroke: { width: 6, color: 'navy' }, shadow: { x: 4, y: 6, blur: 10 } },
  ],
  'gradient, mitred stroke': [
    { size: 68, weight: 900 },
    'Wave',
    { gradient: { stops: ['#4cc9f0', '#7209b7', '#f72585'] }, stroke: { width: 2, join: 'miter' } },
  ],
  transform: [
    { size: 44, weight: 600 },
    'Fresh 🍋',
    { transform: { rotate: -14, skew: -10 }, underline: true, background: '#fde2e4', padding: 6 },
  ],
  vertical: [
    { size: 20, language: 'ja' },
    '「縦書き」では、Latin は横に倒れ、行は右から左へ進みます。',
    { direction: 'ttb', maxHeight: 125, background: BOX },
  ],
  'tabs, letterSpacing': [
    { size: 19 },
    [{ text: 'ITEM\tCOUNT\n', letterSpacing: 4, weight: 700 }, 'Apples\t12\nمانجو\u200e\t7'],
    { tabStops: [140], direction: 'ltr' },
  ],
};

export const TILE_AREAS = Object.keys(TILES).map((name, i) => [
  name,
  { x: (i % COLUMNS) * WIDTH, y: Math.floor(i / COLUMNS) * HEIGHT, width: WIDTH, height: HEIGHT },
]);

export function drawGallery() {
  const sheet = new Surface(COLUMNS * WIDTH, Math.ceil(TILE_AREAS.length / COLUMNS) * HEIGHT).fill('white');
  for (const [name, { x, y }] of TILE_AREAS) {
    const [fontOptions, text, options] = TILES[name];
    sheet.drawText(Font.default({ size: 12 }), name, x + 10, y + 18, { color: 'gray' });
    sheet.drawText(Font.default(fontOptions), text, x + WIDTH / 2, y + HEIGHT / 2 + 10, {
      ...options,
      anchor: 'center',
    });
  }
  return sheet;
}
