// The sky, the hills and the tiles, as a camera sees them. A camera is the point of the map at the screen's top left.
import { type Color, type Point, Surface } from 'punchcut';
import { circle, paint } from './shapes';
import { drawSprite } from './sprites';
import { FONTS, SCREEN } from './theme';
import { cellAt, TILE, type TileMap } from './tile-map';

const DUSK = [
  [22, 18, 58],
  [58, 36, 110],
  [150, 66, 138],
  [250, 130, 120],
  [255, 196, 130],
];

function drawSky(): Surface {
  const sky = new Surface(SCREEN.width, SCREEN.height);
  for (let y = 0; y < SCREEN.height; y++) {
    const place = (y / SCREEN.height) * (DUSK.length - 1);
    const [above, below] = DUSK.slice(Math.floor(place));
    const [red, green, blue] = above.map((value, i) => Math.round(value + (below[i] - value) * (place % 1)));
    sky.fill([red, green, blue], { y, height: 1 });
  }
  for (let star = 1; star < 90; star++) {
    const [x, y] = [(star * star * 7919) % 953, (star * star * star * 31) % 251];
    drawSprite(sky, 'spark', x, y, { scale: 0.15 + (star % 4) * 0.06, opacity: 1 - y / 280 });
  }
  const moon = new Surface(200, 200);
  paint(moon, '#ffd9c070', circle(100, 100, 55), 90);
  paint(moon, '#ffeed6', circle(100, 100, 36));
  for (const crater of [circle(88, 90, 8), circle(112, 110, 6), circle(92, 117, 4)]) paint(moon, '#f2d5bd', crater);
  return sky.blit(moon, 740, 90);
}

/** A range of hills whose ends meet, with letters half sunk in it. */
function drawHills(color: Color, height: number, waves: number, letters: string): Surface {
  const hills = new Surface(SCREEN.width, height);
  const crest = (x: number): number => {
    const angle = (2 * Math.PI * x) / SCREEN.width;
    return 120 + 24 * Math.sin(waves * angle) + 10 * Math.sin((2 * waves + 1) * angle + 1);
  };
  paint(hills, color, (x, y) => crest(x) - y);
  for (const [i, letter] of [...letters].entries()) {
    const x = ((i + 0.5) * SCREEN.width) / letters.length;
    hills.drawText(FONTS.logo, letter, x, crest(x) + 12, {
      color,
      anchor: 'baseline-center',
      transform: { rotate: i % 2 ? 12 : -10 },
    });
  }
  return hills;
}

const sky = drawSky();
const RANGES = [
  { pace: 0.15, hills: drawHills('#a04f8c', 330, 2, 'RΩЖ') },
  { pace: 0.35, hills: drawHills('#5f3579', 240, 3, 'ß&') },
];

export function drawBackdrop(screen: Surface, camera: Point): void {
  screen.blit(sky, 0, 0, { blend: 'copy' });
  for (const { pace, hills } of RANGES) {
    const shift = Math.round(Math.max(camera.x, 0) * pace) % SCREEN.width;
    for (const x of [-shift, SCREEN.width - shift]) screen.blit(hills, x, SCREEN.height - hills.height);
  }
}

export function drawTiles(screen: Surface, map: TileMap, camera: Point): void {
  // One tile more all round, for the sprites that are larger than a tile.
  const first = cellAt(camera.x - TILE, camera.y - TILE);
  const last = cellAt(camera.x + SCREEN.width + TILE, camera.y + SCREEN.height + TILE);
  for (let row = first.row; row <= last.row; row++) {
    for (let column = first.column; column <= last.column; column++) {
      const tile = map.at({ column, row });
      if (tile === 'air') continue;
      const sprite = tile === 'ground' && map.at({ column, row: row - 1 }) !== 'ground' ? 'grass' : tile;
      drawSprite(screen, sprite, (column + 0.5) * TILE - camera.x, (row + 1) * TILE - camera.y);
    }
  }
}
