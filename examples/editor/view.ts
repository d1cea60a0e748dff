// The map as the game shows it, with a grid over it and the palette below.
import type { Box, Surface } from 'punchcut';
import { drawBackdrop, drawTiles } from '../common/scenery';
import { drawSprite } from '../common/sprites';
import { COLORS, drawOutline, FONTS, SCREEN } from '../common/theme';
import { TILE, TILES, type Tile } from '../common/tile-map';
import type { Editor } from './editor';

export const WINDOW = { width: SCREEN.width, height: SCREEN.height + 120 };

const HELP = 'Left: paint    Right: erase    Middle: pick    Arrows, wheel: scroll    Ctrl+S: save    Ctrl+L: load';
const labelFont = FONTS.small.with({ size: 13 });

export function paletteSlot(tile: Tile): Box {
  return { x: 6 + 68 * TILES.indexOf(tile), y: SCREEN.height + 12, width: 64, height: 72 };
}

function drawGrid(screen: Surface, { map, camera }: Editor): void {
  const [top, width] = [Math.max(-camera.y, 0), Math.min(map.columns * TILE - camera.x, SCREEN.width)];
  for (let x = -camera.x % TILE; x <= width; x += TILE) screen.fill('#ffffff14', { x, y: top, width: 1 });
  for (let y = top || -camera.y % TILE; y < SCREEN.height; y += TILE) screen.fill('#ffffff14', { y, width, height: 1 });
}

function drawCursor(screen: Surface, { hovered, camera, brush }: Editor): void {
  if (!hovered) return;
  const [x, y] = [hovered.column * TILE - camera.x, hovered.row * TILE - camera.y];
  if (brush !== 'air') drawSprite(screen, brush, x + TILE / 2, y + TILE, { opacity: 0.6 });
  drawOutline(screen, { x, y, width: TILE, height: TILE }, COLORS.gold);
}

function drawPalette(screen: Surface, { brush, map, camera }: Editor): void {
  screen.fill(COLORS.night, { y: SCREEN.height });
  // A scroll bar.
  const scale = SCREEN.width / (map.columns * TILE);
  screen.fill(COLORS.dim, { x: camera.x * scale, y: SCREEN.height, width: SCREEN.width * scale, height: 4 });
  for (const tile of TILES) {
    const slot = paletteSlot(tile);
    const middle = slot.x + slot.width / 2;
    const color = tile === brush ? COLORS.gold : COLORS.dim;
    screen.fill('#2c2459', slot);
    if (tile === brush) drawOutline(screen, slot, color);
    if (tile !== 'air')
      drawSprite(screen, tile === 'ground' ? 'grass' : tile, middle, slot.y + 46, { scale: tile === 'gate' ? 0.5 : 1 });
    screen.drawText(labelFont, tile, middle, slot.y + 63, { color, anchor: 'baseline-center' });
  }
}

function drawStatus(screen: Surface, { hovered, map, message }: Editor): void {
  const baseline = WINDOW.height - 13;
  const place = hovered ? `${hovered.column + 1}, ${hovered.row + 1} of ` : '';
  screen.drawText(labelFont, HELP, 8, baseline, { color: COLORS.dim });
  screen.drawText(labelFont, `${place}${map.columns} × ${map.rows}`, WINDOW.width - 8, baseline, {
    color: COLORS.text,
    anchor: 'baseline-right',
  });
  if (!message) return;
  screen.drawText(FONTS.small, message, 16, 16, {
    anchor: 'top-left',
    maxWidth: WINDOW.width - 32,
    padding: 8,
    color: COLORS.text,
    background: COLORS.panel,
  });
}

export function drawEditor(screen: Surface, editor: Editor): void {
  drawBackdrop(screen, editor.camera);
  drawTiles(screen, editor.map, editor.camera);
  drawGrid(screen, editor);
  drawCursor(screen, editor);
  drawPalette(screen, editor);
  drawStatus(screen, editor);
}
