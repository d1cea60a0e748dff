// A layout's glyphs, in the form that quads and meshes want.
import type { Matrix } from '../core/geometry';
import type { Layout } from '../text/layout';
import { native } from './binding';

/** Neighbouring glyphs of one face. */
export interface Run {
  /** Stands for the face, with the layout as a FaceSource. */
  face: number;
  /** Equal for faces whose glyphs differ only in size. */
  style: string;
  size: number;
  span: number;
  /** What turns the glyphs of vertical text. */
  turn: Matrix;
  /** The index, cluster, x and y of each glyph. */
  glyphs: Float64Array;
}

export const NUMBERS_PER_GLYPH = 4;

/** In the order of `Turn` in native/text/layout.h. */
const TURNS: Matrix[] = [
  [1, 0, 0, 1, 0, 0],
  [0, 1, -1, 0, 0, 0],
  [0, -1, 1, 0, 0, 0],
];

export function runsOf(layout: Layout): Run[] {
  const [styles, numbers] = native.layoutRuns(layout.state);
  const runs: Run[] = [];
  for (let at = 0; at < numbers.length; ) {
    const [face, style, size, span, turn, count] = numbers.subarray(at, at + 6);
    const glyphs = numbers.subarray(at + 6, at + 6 + NUMBERS_PER_GLYPH * count);
    runs.push({ face, style: styles[style], size, span, turn: TURNS[turn], glyphs });
    at += 6 + glyphs.length;
  }
  return runs;
}
