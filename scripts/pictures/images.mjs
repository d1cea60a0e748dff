// The pictures of docs/images.md and docs/lss16.md.
import { Surface } from 'punchcut';

const save = (image, name) => image.save(new URL(`../../docs/images/${name}.png`, import.meta.url), { level: 12 });
const block = (color) => new Surface(1, 1).fill(color);

const flag = new Surface(48, 48).fill('#e5e5e5', { x: 6, y: 2, width: 4, height: 44 });
flag.fill('#fca311', { x: 10, y: 4, width: 34, height: 22 });
flag.blit(block('#d62828'), 17, 9, { scale: 12, rotate: 45 });

const variants = [
  {},
  { flipX: true },
  { rotate: 30 },
  { scale: 0.4 },
  { source: { x: 15, y: 7, width: 16, height: 16 }, scale: 3, smooth: false },
  { tint: '#66ff99' },
  { opacity: 0.4 },
  { blend: 'add' },
];
const strip = new Surface(72 * variants.length, 72).fill('#14213d').fill('#2a5db0', { y: 28 });
for (const [i, options] of variants.entries()) strip.blit(flag, 72 * i + 12, 12, options);
await save(strip, 'blit');

const corners = Uint8Array.of(20, 33, 61, 60, 20, 90, 10, 110, 140, 240, 140, 60);
const sky = Surface.from({ data: corners, width: 2, height: 2, format: 'rgb' });
const scene = new Surface(120, 90).blit(sky, -60, -45, { width: 240, height: 180 }).blit(flag, 30, 15, { scale: 1.3 });

function inARow(images) {
  const row = new Surface(128 * images.length - 8, 90);
  for (const [i, image] of images.entries()) row.blit(image, 128 * i, 0);
  return row;
}

await save(inARow(['rgb565', 'indexed4', 'gray4', 'gray2', 'gray1'].map((format) => scene.convert(format))), 'formats');
await save(inARow([scene, Surface.decode(scene.encode('lss16'))]), 'lss16');
