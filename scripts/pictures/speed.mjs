// Draws docs/images/speed.png from the last run of `npm run bench -- text`.
import { readFileSync } from 'node:fs';
import { Font, Surface } from 'punchcut';

const results = JSON.parse(readFileSync(new URL('../../build/text-bench.json', import.meta.url), 'utf8'));
const [WIDTH, ROW, TOP, LEFT, LONGEST] = [720, 34, 50, 110, 440];
const scale = LONGEST / Math.max(...results.map(({ ratio }) => ratio));
const font = Font.default({ size: 15 });

const chart = new Surface(WIDTH, TOP + results.length * ROW + 10).fill('white');
chart.drawText(font.with({ weight: 600 }), 'Speed as a multiple of the fastest peer, which is the dark line', 20, 30);
for (const [row, { name, peer, ratio }] of results.entries()) {
  const y = TOP + row * ROW;
  const middle = { y: 'middle', on: 'cap' };
  chart.fill(ratio >= 1 ? '#fca311' : '#adb5bd', { x: LEFT, y, width: ratio * scale, height: 24 });
  chart.drawText(font, name, LEFT - 12, y + 12, { anchor: { ...middle, x: 'right' } });
  chart.drawText(
    font,
    [{ text: `${ratio.toFixed(2)}× `, weight: 700 }, peer],
    LEFT + Math.max(ratio, 1) * scale + 10,
    y + 12,
    { anchor: middle },
  );
}
chart.fill('#14213d', { x: LEFT + scale - 1, y: TOP - 5, width: 2, height: results.length * ROW });
await chart.save(new URL('../../docs/images/speed.png', import.meta.url));
