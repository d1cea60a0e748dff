// Draws docs/images/panels.png: text for each subpixel layout, magnified on a simulation of its panel.
import { build } from 'esbuild';
import { Font, Surface } from 'punchcut';
import { root } from '../setup/shell.mjs';

// The presets' cell maps are not public, so they are read from the source.
const { outputFiles } = await build({
  absWorkingDir: root,
  entryPoints: ['src/subpixel/panels.ts'],
  bundle: true,
  format: 'esm',
  write: false,
});
const { PANEL_PRESETS, panel } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);

const STRIPES = { rgb: [[0, 1, 2]], bgr: [[2, 1, 0]], vrgb: [[0], [1], [2]], vbgr: [[2], [1], [0]] };
const layouts = [...Object.entries(STRIPES), ...PANEL_PRESETS.map((name) => [name, panel(name, name).cellMap])];
const [ZOOM, WIDTH, HEIGHT, COLUMNS, CAPTION] = [12, 18, 13, 4, 24];
const WHITE = 3;

/** The colour of a cell. A panel with white cells lights them by what the three channels have in common. */
function glow(cell, rgb) {
  if (cell === WHITE) return new Array(3).fill(Math.min(...rgb));
  return [0, 1, 2].map((channel) => (channel === cell ? rgb[channel] : 0));
}

const step = { x: WIDTH * ZOOM + 8, y: HEIGHT * ZOOM + CAPTION };
const sheet = new Surface(COLUMNS * step.x + 8, Math.ceil(layouts.length / COLUMNS) * step.y + 8).fill('#222');
for (const [place, [subpixel, cellMap]] of layouts.entries()) {
  const [left, top] = [8 + (place % COLUMNS) * step.x, CAPTION + Math.floor(place / COLUMNS) * step.y];
  const screen = new Surface(WIDTH, HEIGHT).fill('black');
  screen.drawText(Font.default({ size: 13, subpixel }), 'Ra', 1, 11, { color: 'white' });
  const [width, height] = [ZOOM / cellMap[0].length, ZOOM / cellMap.length];
  for (let pixel = 0; pixel < WIDTH * HEIGHT; pixel++) {
    const rgb = Array.from(screen.data.subarray(4 * pixel, 4 * pixel + 3));
    const [x, y] = [left + (pixel % WIDTH) * ZOOM, top + Math.floor(pixel / WIDTH) * ZOOM];
    for (const [row, cells] of cellMap.entries()) {
      for (const [column, cell] of cells.entries())
        sheet.fill(glow(cell, rgb), { x: x + column * width, y: y + row * height, width, height });
    }
  }
  sheet.drawText(Font.default({ size: 14 }), subpixel, left, top - 6, { color: 'white' });
}
await sheet.save(new URL('../../docs/images/panels.png', import.meta.url));
