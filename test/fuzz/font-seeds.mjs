// Writes the tiny fonts that color_tables and character_maps start from: node test/fuzz/font-seeds.mjs
import { mkdirSync, writeFileSync } from 'node:fs';
import { Surface } from 'punchcut';
import { colrV0, colrV1, cpalTable, FOREGROUND, paint, REFLECT } from '../formats/colr.mjs';
import { bdfFont } from '../formats/legacy.mjs';
import { bytes, charmap, EM_SQUARE, offsetsOf, sbixTable, svgTable, tinyFont, u16 } from '../formats/sfnt.mjs';

const glyphs = [null, EM_SQUARE, [0, 0, 500, 1000]];
const CPAL = cpalTable([Array.from({ length: 3 }, (_, i) => [100 * i, 200, 50])]);
const stops = [0, 1, 2].map((entry) => [entry / 2, entry]);
const layers = [
  paint.glyph(2, paint.linear([0, 0, 500, 0, 0, 500], stops, REFLECT)),
  paint.rotateAround(30, 500, 500, paint.glyph(3, paint.radial([0, 0, 10, 300, 300, 500], stops))),
  paint.composite(paint.colrGlyph(2), 23, paint.scale(0.5, 1, paint.glyph(2, paint.sweep([500, 500, 0, 300], stops)))),
];
const paints = { 1: paint.layers(0, 3), 2: paint.glyph(3, paint.solid(FOREGROUND)) };

/** A GSUB or GPOS table with no scripts or features. Each lookup is its type, then the words of its one subtable. */
function layoutTable(lookups) {
  const bodies = lookups.map(([type, ...words]) => u16(type, 0, 1, 8, ...words));
  const offsets = offsetsOf(bodies, 2 + 2 * bodies.length).slice(0, -1);
  return bytes(u16(1, 0, 0, 0, 10), u16(bodies.length, ...offsets), bodies);
}

const covering = (glyph) => [1, 1, glyph];
const single = [1, 1, 6, 1, ...covering(1)];
const ligature = [4, 1, 18, 1, 8, 1, 4, 3, 2, 2, ...covering(1)];
const chain = [6, 3, 1, 18, 1, 18, 0, 1, 0, 0, ...covering(2)];
const pair = [2, 1, 18, 4, 0, 1, 12, 1, 2, -50, ...covering(1)];
const layout = { GSUB: layoutTable([single, ligature, chain]), GPOS: layoutTable([pair, [8, ...chain.slice(1)]]) };

const seeds = {
  color_tables: {
    'colr0.ttf': tinyFont({ glyphs, tables: { CPAL, COLR: colrV0(1, [[2, 1]]), 'SVG ': svgTable(1, 3) } }),
    'colr1.ttf': tinyFont({ glyphs, tables: { CPAL, COLR: colrV1(paints, { layers, clips: { 1: EM_SQUARE } }) } }),
    'sbix.ttf': tinyFont({ glyphs, tables: { sbix: sbixTable([[4, [new Surface(4, 4).encode(), null, null]]]) } }),
  },
  character_maps: {
    'lookups.ttf': tinyFont({ glyphs, tables: layout }),
    'macintosh.ttf': tinyFont({ glyphs, charmaps: [charmap(1, 0, { 65: 1, 200: 2 })] }),
    'windows.ttf': tinyFont({ glyphs, charmaps: [charmap(3, 0, { 61505: 1 }), charmap(3, 2, { 33440: 2 })] }),
    'koi8.bdf': bdfFont({ 200: ['#.#', '.#.'] }, ['KOI8', 'R']),
  },
};

for (const [target, files] of Object.entries(seeds)) {
  mkdirSync(new URL(target, import.meta.url), { recursive: true });
  for (const [name, file] of Object.entries(files)) writeFileSync(new URL(`${target}/${name}`, import.meta.url), file);
}
