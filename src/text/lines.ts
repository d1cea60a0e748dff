import type { Face, FaceSet } from '../font/face';
import { isVertical, type LayoutSettings, runsUpward } from './options';

export interface ShapedGlyph {
  index: number;
  /** Where in the text its characters start. */
  cluster: number;
  face: Face;
  xAdvance: number;
  yAdvance: number;
  xOffset: number;
  yOffset: number;
}

export interface PlacedGlyph extends ShapedGlyph {
  /** Where its origin is drawn, from the text origin. The offsets are included. */
  x: number;
  y: number;
  /** Pixels per em. */
  size: number;
  /** The place of its span among those given. */
  span: number;
  /** Degrees clockwise: 0, or 90 or -90 for a glyph that lies sideways in vertical text. */
  rotation: number;
}

export interface Line {
  /** Its text, with trailing spaces and its newline. */
  start: number;
  end: number;
  /** The left end of its baseline; in vertical text, the top of the column's middle. */
  x: number;
  y: number;
  /** Its `y`; in vertical text, its `x`. */
  baseline: number;
  /** Along the line, without trailing spaces. */
  width: number;
  /** How far its box reaches each way from the baseline. */
  ascent: number;
  descent: number;
  direction: 'ltr' | 'rtl' | 'ttb' | 'btt';
  /** In visual order. */
  glyphs: PlacedGlyph[];
}

/** In the order of `Turn` in native/text/layout.h. */
const ROTATIONS = [0, 90, -90];

/** Reads what `PackLines` in binding/text.cc wrote. */
export function unpackLines(packed: Float64Array, faces: FaceSet, settings: LayoutSettings): Line[] {
  const down = isVertical(settings) ? (runsUpward(settings) ? -1 : 1) : 0;
  const lines: Line[] = [];
  let at = 0;
  while (at < packed.length) {
    const [start, end, x, y, baseline, width, ascent, descent, level, segmentCount] = packed.subarray(at, at + 10);
    at += 10;
    const glyphs: PlacedGlyph[] = [];
    for (let segment = 0; segment < segmentCount; segment++) {
      const [face, size, span, rotation, count] = [
        faces.get(packed[at]),
        packed[at + 1],
        packed[at + 2],
        ROTATIONS[packed[at + 3]],
        packed[at + 4],
      ];
      at += 5;
      for (const last = at + 7 * count; at < last; at += 7) {
        const advance = packed[at + 2];
        glyphs.push({
          index: packed[at],
          cluster: packed[at + 1],
          face,
          xAdvance: down === 0 ? advance : 0,
          yAdvance: down === 0 ? 0 : down * advance,
          xOffset: packed[at + 3],
          yOffset: packed[at + 4],
          x: packed[at + 5],
          y: packed[at + 6],
          size,
          span,
          rotation,
        });
      }
    }
    const direction = down === 0 ? (level === 0 ? 'ltr' : 'rtl') : down > 0 ? 'ttb' : 'btt';
    lines.push({ start, end, x, y, baseline, width, ascent, descent, direction, glyphs });
  }
  return lines;
}
