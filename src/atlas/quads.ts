// From text to the vertices that draw it out of an atlas.

import type { Font } from '../api/font';
import type { Unshared } from '../core/arrays';
import { BLACK, type Color, color, type PackedColor } from '../core/color';
import { type Box, coordinate, type Extent } from '../core/geometry';
import { boolean, readOptions } from '../core/options';
import { type FontSize, fontSize } from '../font/style';
import type { Text } from '../text/input';
import { Layout } from '../text/layout';
import { type LayoutOptions, layoutSchema } from '../text/options';
import { isField, type Look } from './options';
import { NUMBERS_PER_GLYPH, type Run, runsOf } from './runs';
import type { AtlasGlyph } from './sprites';

/** With a Layout, which is laid out already, only `x`, `y`, `color` and `snap` may be given. */
export interface QuadOptions extends LayoutOptions {
  /** Where the text origin goes. */
  x?: number;
  y?: number;
  /** For text whose span has none. The default is the layout's, or black. */
  color?: Color;
  /** Puts each glyph on a whole pixel. By default that is done where a texel is a pixel, to keep them sharp. */
  snap?: boolean;
  /** In place of the font's. */
  size?: FontSize;
}

/** Four vertices for each glyph that has ink: top left, top right, bottom left, bottom right. */
export interface Quads {
  count: number;
  /** x and y in pixels. */
  positions: Unshared<Float32Array>;
  /** u and v from 0 to 1, with (0, 0) at the page's top left corner. */
  uvs: Unshared<Float32Array>;
  /** Red, green, blue and straight alpha. */
  colors: Unshared<Uint8Array>;
  /** Two triangles for each quad, ordered by page. They have 32 bits only past 16,383 quads. */
  indices: Unshared<Uint16Array | Uint32Array>;
  /** One draw call each; `start` and `count` are in indices. */
  batches: { page: number; start: number; count: number }[];
  /** As `measure` gives them. */
  width: number;
  height: number;
  /** Of all the quads. */
  bounds: Box;
  /** The offsets in the text at which the unknown glyph stands in. */
  unknownAt: number[];
}

/** A glyph of an atlas, and the pixels per em that it was drawn at. */
export interface Found {
  glyph: AtlasGlyph;
  size: number;
  unknown?: boolean;
}

/** What quads need of an atlas. `find` gives nothing for a glyph that has no ink. */
export interface QuadSource {
  look: Look;
  page: Extent;
  font: Font;
  find(layout: Layout, run: Run, index: number): Found | undefined;
}

const placingSchema = { x: coordinate, y: coordinate, color, snap: boolean };
const MOST_SHORT_QUADS = 16383;
const CORNER_ORDER = [0, 2, 1, 1, 2, 3];

interface Placed extends Found {
  run: Run;
  x: number;
  y: number;
  color: PackedColor;
}

interface Placing {
  x?: number;
  y?: number;
  color?: PackedColor;
  snap?: boolean;
}

function place(layout: Layout, source: QuadSource, placing: Placing, unknownAt: Set<number>): Placed[] {
  const { settings, looks } = layout.input({});
  const { x: left = 0, y: top = 0, color: base = settings.color ?? BLACK } = placing;
  const texelsArePixels = !isField(source.look.mode) && source.look.oversample === 1;
  const placed: Placed[] = [];
  for (const run of runsOf(layout)) {
    const ink = looks?.inks[looks.ofSpan[run.span]].color ?? base;
    for (let at = 0; at < run.glyphs.length; at += NUMBERS_PER_GLYPH) {
      const found = source.find(layout, run, run.glyphs[at]);
      if (found?.unknown) unknownAt.add(run.glyphs[at + 1]);
      if (!found || found.glyph.width === 0) continue;
      const { glyph, size } = found;
      const snaps = placing.snap ?? (texelsArePixels && size === run.size);
      const x = left + run.glyphs[at + 2];
      const y = top + run.glyphs[at + 3];
      placed.push({
        glyph,
        size,
        run,
        x: snaps ? Math.round(x) : x,
        y: snaps ? Math.round(y) : y,
        color: glyph.colored ? ink | 0xffffff : ink,
      });
    }
  }
  return placed.sort((a, b) => a.glyph.page - b.glyph.page);
}

function boundsOf(positions: Float32Array): Box {
  let [left, top, right, bottom] = positions.length > 0 ? [Infinity, Infinity, -Infinity, -Infinity] : [0, 0, 0, 0];
  for (let i = 0; i < positions.length; i += 2) {
    left = Math.min(left, positions[i]);
    right = Math.max(right, positions[i]);
    top = Math.min(top, positions[i + 1]);
    bottom = Math.max(bottom, positions[i + 1]);
  }
  return { x: left, y: top, width: right - left, height: bottom - top };
}

function layoutToQuads(layout: Layout, source: QuadSource, placing: Placing): Quads {
  const unknownAt = new Set<number>();
  const placed = place(layout, source, placing, unknownAt);
  const count = placed.length;
  const positions = new Float32Array(8 * count);
  const uvs = new Float32Array(8 * count);
  const colors = new Uint32Array(4 * count);
  const indices = new (count > MOST_SHORT_QUADS ? Uint32Array : Uint16Array)(6 * count);
  const batches: Quads['batches'] = [];
  for (let quad = 0; quad < count; quad++) {
    const { glyph, size, run, x, y, color: ink } = placed[quad];
    const { turn } = run;
    const scale = run.size / size;
    for (let corner = 0; corner < 4; corner++) {
      const vertex = 4 * quad + corner;
      const across = (corner & 1) * glyph.width;
      const down = (corner >> 1) * glyph.height;
      const dx = scale * (glyph.xOffset + across / source.look.oversample);
      const dy = scale * (glyph.yOffset + down / source.look.oversample);
      positions[2 * vertex] = x + turn[0] * dx + turn[2] * dy;
      positions[2 * vertex + 1] = y + turn[1] * dx + turn[3] * dy;
      uvs[2 * vertex] = (glyph.x + across) / source.page.width;
      uvs[2 * vertex + 1] = (glyph.y + down) / source.page.height;
      colors[vertex] = ink;
    }
    for (let i = 0; i < 6; i++) indices[6 * quad + i] = 4 * quad + CORNER_ORDER[i];
    if (batches.at(-1)?.page !== glyph.page) batches.push({ page: glyph.page, start: 6 * quad, count: 0 });
    batches[batches.length - 1].count += 6;
  }
  return {
    count,
    positions,
    uvs,
    colors: new Uint8Array(colors.buffer),
    indices,
    batches,
    width: layout.width,
    height: layout.height,
    bounds: boundsOf(positions),
    unknownAt: [...unknownAt].sort((a, b) => a - b),
  };
}

export function toQuads(content: Text | Layout, options: QuadOptions | undefined, source: QuadSource): Quads {
  if (content instanceof Layout) return layoutToQuads(content, source, readOptions(placingSchema, options));
  const checked = readOptions({ ...placingSchema, size: fontSize, ...layoutSchema }, options);
  const layoutOptions = Object.entries(options ?? {}).filter(([key]) => key in layoutSchema);
  const font = checked.size ? source.font.variant({ size: checked.size }) : source.font;
  using layout = font.layout(content, Object.fromEntries(layoutOptions));
  return layoutToQuads(layout, source, checked);
}
