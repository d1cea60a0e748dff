// The COLR and CPAL tables. A paint is its bytes, with those of its children after them.
import { bytes, offsetsOf, u8, u16, u24, u32 } from './sfnt.mjs';

export const FOREGROUND = 0xffff;
export const [PAD, REPEAT, REFLECT] = [0, 1, 2];

const f2dot14 = (value) => Math.round(value * 0x4000);

export function cpalTable(palettes) {
  const size = palettes[0].length;
  const colors = palettes.flat().map(([r, g, b, a = 255]) => u8(b, g, r, a));
  const starts = u16(...palettes.map((_, i) => i * size));
  return bytes(u16(0, size, palettes.length, colors.length), u32(12 + starts.length), starts, colors);
}

/** `layers` are the `[glyph, palette entry]` of one glyph, from the bottom up. */
export const colrV0 = (glyph, layers) =>
  bytes(u16(0, 1), u32(14, 20), u16(layers.length), u16(glyph, 0, layers.length), u16(...layers.flat()));

/** `paints` are by glyph index; `layers` is the list that `paint.layers` refers to; `clips` are boxes by glyph index. */
export function colrV1(paints, { layers = [], clips = {} } = {}) {
  const list = (header, records, bodies, recordSize) => {
    const offsets = offsetsOf(bodies, header.length + recordSize * bodies.length);
    return bytes(header, records(offsets), bodies);
  };
  const [glyphs, clipped] = [Object.keys(paints), Object.keys(clips)];
  const boxes = Object.values(clips).map((box) => bytes(u8(1), u16(...box)));
  const lists = [
    list(u32(glyphs.length), (at) => glyphs.map((glyph, i) => [u16(glyph), u32(at[i])]), Object.values(paints), 6),
    list(u32(layers.length), (at) => layers.map((_, i) => u32(at[i])), layers, 4),
    list(bytes(u8(1), u32(boxes.length)), (at) => clipped.map((glyph, i) => [u16(glyph, glyph), u24(at[i])]), boxes, 7),
  ];
  return bytes(u16(1, 0), u32(0, 0), u16(0), u32(...offsetsOf(lists, 34).slice(0, 3), 0, 0), lists);
}

const withChild = (format, fields, child) => bytes(u8(format), u24(4 + fields.length), fields, child);

/** Stops are `[offset, palette entry, alpha]`. */
const colorLine = (stops, extend = PAD) =>
  bytes(
    u8(extend),
    u16(stops.length),
    stops.map(([offset, entry, alpha = 1]) => u16(f2dot14(offset), entry, f2dot14(alpha))),
  );

export const paint = {
  layers: (first, count) => bytes(u8(1, count), u32(first)),
  solid: (entry, alpha = 1) => bytes(u8(2), u16(entry, f2dot14(alpha))),
  linear: (points, stops, extend) => withChild(4, u16(...points), colorLine(stops, extend)),
  radial: (circles, stops, extend) => withChild(6, u16(...circles), colorLine(stops, extend)),
  sweep: ([x, y, from, to], stops) =>
    withChild(8, u16(x, y, f2dot14(from / 180 - 1), f2dot14(to / 180 - 1)), colorLine(stops)),
  glyph: (glyph, child) => withChild(10, u16(glyph), child),
  colrGlyph: (glyph) => bytes(u8(11), u16(glyph)),
  translate: (x, y, child) => withChild(14, u16(x, y), child),
  scale: (x, y, child) => withChild(16, u16(f2dot14(x), f2dot14(y)), child),
  rotateAround: (degrees, x, y, child) => withChild(26, u16(f2dot14(degrees / 180), x, y), child),
  composite: (source, mode, backdrop) => bytes(u8(32), u24(8), u8(mode), u24(8 + source.length), source, backdrop),
};
