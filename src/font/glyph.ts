// One glyph's outline and metrics, and the kerning of two.

import type { Font } from '../api/font';
import { type Box, type Point, toBox } from '../core/geometry';
import { argument, boolean, invalid, readOptions } from '../core/options';
import { type GlyphArguments, native } from './binding';
import { codePoint } from './face';
import { choose } from './glyph-choice';
import { type FontSettings, NO_LIGATURES } from './options';
import { Path } from './path';

export interface OutlineOptions {
  /** As it is fitted to the pixels. The default is the design itself. */
  hinted?: boolean;
  /** In font units. */
  unscaled?: boolean;
}

export interface GlyphMetrics {
  index: number;
  /** Of its hinted outline, from the pen. `bounds.x` is the left bearing. */
  bounds: Box;
  rightBearing: number;
  /** As layout uses it, before kerning. */
  advance: number;
  /** Never rounded. */
  linearAdvance: number;
  /** As FreeType's hinter gives it. */
  hintedAdvance: number;
  /** In vertical text: the step down, and the way from the pen to the glyph's origin. */
  vertical: { advance: number; x: number; y: number };
}

export interface GlyphMetricsOptions {
  /** In font units. */
  unscaled?: boolean;
  /** Takes `hintedAdvance` from the glyph's own hints rather than from the font's table of hinted widths. */
  computeMetrics?: boolean;
}

/** A glyph is the same in all variants of a font, so it is chosen once and then asked of the one in font units. */
function inFontUnits(font: Font, [, faceId, index]: GlyphArguments): GlyphArguments {
  const face = faceId === 0 ? font.face : font.faceById(faceId);
  if (!face.scalable) throw invalid(`Option "unscaled" needs font units; ${face.family} is a bitmap font, with none.`);
  const size = { value: face.unitsPerEm, points: false };
  return [
    font.variant({ size, sizeX: size, opticalSize: font.size, hinting: 0, subpixelPositioning: true }).state,
    faceId,
    index,
  ];
}

export function outline(font: Font, choice: unknown, options: unknown): Path {
  const { hinted = false, unscaled } = readOptions({ hinted: boolean, unscaled: boolean }, options);
  if (hinted && unscaled) throw invalid('Options "hinted" and "unscaled" contradict each other: hinting needs a size.');
  const { glyph } = choose(font, choice);
  return new Path(native.outlineGlyph(...(unscaled ? inFontUnits(font, glyph) : glyph), hinted));
}

export function glyphMetrics(font: Font, choice: unknown, options: unknown): GlyphMetrics {
  const { unscaled, computeMetrics = false } = readOptions({ unscaled: boolean, computeMetrics: boolean }, options);
  const { glyph } = choose(font, choice);
  const numbers = native.glyphMetrics(...(unscaled ? inFontUnits(font, glyph) : glyph), computeMetrics);
  const [left, , width, , advance, linearAdvance, hintedAdvance, down, x, y] = numbers;
  return {
    index: glyph[2],
    bounds: toBox(numbers),
    rightBearing: advance - left - width,
    advance,
    linearAdvance,
    hintedAdvance,
    vertical: { advance: down, x, y },
  };
}

export function kerning(font: Font, left: unknown, right: unknown): Point {
  const pair = String.fromCodePoint(codePoint(left, argument('left')), codePoint(right, argument('right')));
  const widthIn = (changes: FontSettings): number =>
    font
      .variant(changes)
      .shape(pair)
      .reduce((sum, glyph) => sum + glyph.xAdvance, 0);
  const change = widthIn(NO_LIGATURES) - widthIn({ ...NO_LIGATURES, kerning: false });
  // The difference of two sums is not exact.
  return { x: Math.round(change * 1e9) / 1e9 + 0, y: 0 };
}
