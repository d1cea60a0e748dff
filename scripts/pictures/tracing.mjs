// Draws docs/images/tracing.png: a small bitmap, enlarged, with its contours and their corners.
import { Surface, trace } from 'punchcut';

const ROWS = [
  '.#####...#..##',
  '##...##...#.##',
  '#..#..#..#....',
  '##...##.......',
  '.#####..######',
  '........#.##.#',
  '........######',
];
const [CELL, MARGIN] = [28, 10];
const [width, height] = [ROWS[0].length, ROWS.length];
const data = Uint8Array.from(ROWS.join(''), (letter) => letter === '#');

const picture = new Surface(width * CELL + 2 * MARGIN, height * CELL + 2 * MARGIN).fill('white');
const box = (color, [x0, y0, x1, y1], reach) =>
  picture.fill(color, {
    x: MARGIN + CELL * Math.min(x0, x1) - reach,
    y: MARGIN + CELL * Math.min(y0, y1) - reach,
    width: CELL * Math.abs(x1 - x0) + 2 * reach,
    height: CELL * Math.abs(y1 - y0) + 2 * reach,
  });

for (const [i, ink] of data.entries()) {
  const [x, y] = [i % width, Math.floor(i / width)];
  if (ink) box('#d5dae3', [x, y, x + 1, y + 1], -1);
}
for (const { negative, points } of trace({ data, width, height }).contours) {
  for (let i = 0; i < points.length; i += 2) {
    const edge = [0, 1, 2, 3].map((k) => points[(i + k) % points.length]);
    const color = negative ? '#e8590c' : '#14213d';
    box(color, edge, 1);
    box(color, [edge[0], edge[1], edge[0], edge[1]], 4);
  }
}
await picture.save(new URL('../../docs/images/tracing.png', import.meta.url));
