// Draws docs/images/atlases.png, a page in three modes, and docs/images/meshes.png, the triangles of a word.
import { Atlas, Font, Mesh, quantize, Surface } from 'punchcut';

const save = (image, name) =>
  quantize(image, { colors: 64 }).save(new URL(`../../docs/images/${name}.png`, import.meta.url));

const font = Font.default({ size: 48 });
const pages = ['gray', 'sdf', 'msdf'].map(
  (mode) => Atlas.build(font, { charset: 'ABCDEGKMRSWabefgkrstxy&@248?', mode }).pages[0],
);
const GAP = 12;
const sheet = new Surface(
  pages.reduce((sum, { width }) => sum + width + GAP, -GAP),
  Math.max(...pages.map(({ height }) => height)),
);
let left = 0;
for (const page of pages) {
  sheet.blit(page, left, 0);
  left += page.width + GAP;
}
await save(sheet, 'atlases');

const layout = Font.default({ size: 170, weight: 800 }).layout('Mesh');
const { positions, indices } = Mesh.fill(layout, { tolerance: 0.6 });
const wires = new Surface(Math.ceil(layout.width), 150).fill('white');
const BASELINE = 138;
wires.drawText(layout, 0, BASELINE, { color: '#fde4b8' });
for (let i = 0; i < indices.length; i++) {
  const [[ax, ay], [bx, by]] = [i, i % 3 === 2 ? i - 2 : i + 1].map((at) => positions.subarray(3 * indices[at]));
  const steps = Math.ceil(Math.hypot(bx - ax, by - ay));
  for (let step = 0; step <= steps; step++) {
    const [x, y] = [ax + ((bx - ax) * step) / steps, BASELINE + ay + ((by - ay) * step) / steps].map(Math.floor);
    wires.fill('#14213d', { x, y, width: 1, height: 1 });
  }
}
await save(wires, 'meshes');
