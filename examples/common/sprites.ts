// Every sprite, drawn at start-up and packed side by side into one atlas.
import { type BlitOptions, type Box, type Color, Font, Surface } from 'punchcut';
import { box, circle, grown, paint, polygon, union } from './shapes';
import { COLORS } from './theme';
import { TILE } from './tile-map';

interface Art {
  width: number;
  height: number;
  draw(sprite: Surface): void;
}

const art = (draw: Art['draw'], width = TILE, height = width): Art => ({ width, height, draw });
const emblemFont = Font.default({ size: 18, weight: 800 });

function emblem(sprite: Surface, text: string, color: Color): void {
  sprite.drawText(emblemFont, text, sprite.width / 2, sprite.height / 2, {
    color,
    anchor: { x: 0.5, y: 0.5, on: 'ink' },
  });
}

function soil(sprite: Surface): void {
  sprite.fill('#3b2a55');
  paint(sprite, '#4a3668', union(box(4, 19, 10, 6, 3), box(22, 27, 8, 5, 2.5), box(20, 6, 11, 6, 3)));
  paint(sprite, '#30214a', union(circle(8, 31, 2), circle(29, 19, 2), circle(9, 8, 2.5)));
}

/** The hero, a drop of ink. `stride` moves the feet apart. */
function drop(sprite: Surface, stride: number): void {
  const body = union(circle(20, 24, 13), polygon(15, 1, 30, 15.5, 8, 19));
  paint(sprite, COLORS.orange, union(box(11 - stride, 34, 9, 6, 3), box(21 + stride, 34, 9, 6, 3)));
  paint(sprite, COLORS.night, grown(body, 1.5));
  paint(sprite, COLORS.blue, body);
  paint(sprite, '#ffffff90', box(11, 15, 3, 9, 1.5));
  paint(sprite, 'white', union(circle(20, 22, 4.2), circle(28, 22, 3.8)));
  paint(sprite, COLORS.night, union(circle(21.5, 22, 2.2), circle(29.2, 22, 2), box(22, 29, 5, 2, 1)));
}

function moth(sprite: Surface, wingY: number): void {
  paint(sprite, '#e08bff', union(circle(9, wingY, 8), circle(27, wingY, 8), circle(12, 25, 5), circle(24, 25, 5)));
  paint(sprite, '#fbe3ff', union(circle(8, wingY, 3), circle(28, wingY, 3)));
  paint(sprite, '#43206b', box(13, 10, 10, 20, 5));
  paint(sprite, COLORS.gold, union(circle(15.7, 16, 1.7), circle(20.3, 16, 1.7)));
}

function orb(sprite: Surface, color: string): void {
  paint(sprite, color, circle(18, 18, 14), 9);
  paint(sprite, 'white', circle(18, 18, 13.5));
  paint(sprite, color, circle(18, 18, 11.5));
}

function gate(sprite: Surface, light: Color): void {
  paint(sprite, '#b3a8d9', box(0, 0, 56, 110, 28));
  paint(sprite, '#6f629f', box(5, 5, 46, 110, 23));
  paint(sprite, COLORS.night, box(8, 8, 40, 110, 20));
  paint(sprite, light, box(12, 14, 32, 110, 16), 12);
  emblem(sprite, '¶', 'white');
}

const ART = {
  ground: art(soil),
  grass: art((sprite) => {
    soil(sprite);
    const turf = union(box(-2, -2, 40, 10), circle(6, 7, 6), circle(18, 8, 6), circle(30, 7, 6));
    paint(sprite, '#261a3d', grown(turf, 2.5));
    paint(sprite, '#2bb596', turf);
    sprite.fill('#8af5c8', { height: 3 });
  }),
  block: art((sprite) => {
    paint(sprite, '#453d75', box(0, 0, 36, 36, 4));
    paint(sprite, '#a79ed6', box(1, 1, 34, 30, 4));
    paint(sprite, '#7c72b3', box(1, 3, 34, 29, 4));
    emblem(sprite, '&', '#554c8c');
  }),
  ledge: art((sprite) => {
    paint(sprite, '#7a4630', union(box(0, 2, 36, 11, 3), polygon(12, 12, 24, 12, 18, 19)));
    paint(sprite, '#e39a5b', box(0, 0, 36, 9, 3));
    paint(sprite, '#7a4630', union(circle(6, 5, 1.3), circle(30, 5, 1.3)));
  }),
  spikes: art((sprite) => {
    for (const x of [0, 12, 24]) {
      paint(sprite, '#f1ecff', polygon(x + 6, 14, x + 12, 36, x, 36));
      paint(sprite, COLORS.red, polygon(x + 6, 14, x + 12, 36, x + 6, 36));
    }
  }),
  flowers: art((sprite) => {
    for (const [x, y, color] of [
      [8, 23, '#ff9ec4'],
      [19, 15, COLORS.text],
      [29, 25, '#ff9ec4'],
    ] as const) {
      paint(sprite, '#2bb596', box(x - 1, y, 2, 30));
      paint(
        sprite,
        color,
        union(circle(x - 3, y, 2.6), circle(x + 3, y, 2.6), circle(x, y - 3, 2.6), circle(x, y + 3, 2.6)),
      );
      paint(sprite, COLORS.gold, circle(x, y, 2));
    }
  }),
  letter: art((sprite) => {
    paint(sprite, COLORS.gold, circle(18, 18, 14), 9);
    paint(sprite, '#d9822b', circle(18, 18, 14));
    paint(sprite, COLORS.gold, circle(18, 17, 12.5));
  }),
  // The box that stands in for a missing glyph.
  tofu: art((sprite) => {
    paint(sprite, COLORS.night, box(2, 2, 32, 34, 6));
    paint(sprite, '#cfc5c0', box(3.5, 3.5, 29, 31, 5));
    paint(sprite, COLORS.text, box(3.5, 3.5, 29, 26, 5));
    paint(sprite, COLORS.night, union(circle(15, 18, 2.4), circle(26, 18, 2.4), box(17, 24, 7, 2, 1)));
    paint(sprite, COLORS.red, union(polygon(11, 9, 19, 13, 18, 15, 10, 11), polygon(22, 13, 30, 9, 31, 11, 23, 15)));
  }),
  moth: art((sprite) => moth(sprite, 12)),
  mothFlap: art((sprite) => moth(sprite, 18)),
  heart: art((sprite) => {
    orb(sprite, COLORS.red);
    emblem(sprite, '♥', 'white');
  }),
  bolt: art((sprite) => {
    orb(sprite, COLORS.orange);
    paint(sprite, 'white', union(polygon(21, 8, 19, 20, 11, 20), polygon(17, 16, 25, 16, 15, 28)));
  }),
  spring: art((sprite) => {
    orb(sprite, '#1fae88');
    emblem(sprite, '↑', 'white');
  }),
  player: art((sprite) => drop(sprite, 0), 40),
  playerStride: art((sprite) => drop(sprite, 4), 40),
  gate: art((sprite) => gate(sprite, '#3b2a55'), 56, 72),
  openGate: art((sprite) => gate(sprite, COLORS.mint), 56, 72),
  spark: art((sprite) => paint(sprite, 'white', circle(8, 8, 6), 5), 16),
  medal: art((sprite) => {
    paint(sprite, COLORS.blue, polygon(8, 0, 20, 0, 30, 22, 18, 22));
    paint(sprite, COLORS.red, polygon(28, 0, 40, 0, 30, 22, 18, 22));
    paint(sprite, '#d9822b', circle(24, 31, 16));
    paint(sprite, COLORS.gold, circle(24, 31, 13));
    sprite.drawText(emblemFont, '★', 24, 31, { color: '#a85a14', anchor: { x: 0.5, y: 0.5, on: 'ink' } });
  }, 48),
};

export type SpriteName = keyof typeof ART;

const atlas = new Surface(
  Object.values(ART).reduce((sum, { width }) => sum + width, 0),
  Math.max(...Object.values(ART).map(({ height }) => height)),
);
const places = {} as Record<SpriteName, Box>;

let nextX = 0;
for (const [name, { width, height, draw }] of Object.entries(ART)) {
  const sprite = new Surface(width, height);
  draw(sprite);
  atlas.blit(sprite, nextX, 0);
  sprite.free();
  places[name as SpriteName] = { x: nextX, y: 0, width, height };
  nextX += width;
}

/** Stands a sprite on (x, y), the middle of its bottom edge. Whole pixels keep it sharp. */
export function drawSprite(
  screen: Surface,
  name: SpriteName,
  x: number,
  y: number,
  options: BlitOptions & { scale?: number } = {},
): void {
  const source = places[name];
  const { scale = 1 } = options;
  screen.blit(atlas, Math.round(x - (scale * source.width) / 2), Math.round(y - scale * source.height), {
    ...options,
    source,
  });
}
