import type { Handle } from '../core/addon';
import { NativeResource } from '../core/resource';
import type { Face, FaceSet } from '../font/face';
import { native } from './binding';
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

const NUMBERS_PER_LINE = 9;
/** A layout with more lines makes the glyphs of each when they are first read. */
const FEW_LINES = 32;

const downwardOf = (settings: LayoutSettings): number => (isVertical(settings) ? (runsUpward(settings) ? -1 : 1) : 0);

/** Reads what `PackGlyphs` in binding/text.cc wrote: the glyphs of each line. */
export function unpackGlyphs(packed: Float64Array, faces: FaceSet, settings: LayoutSettings): PlacedGlyph[][] {
  const down = downwardOf(settings);
  const lines: PlacedGlyph[][] = [];
  for (let at = 0; at < packed.length; ) {
    const glyphs: PlacedGlyph[] = [];
    for (let segments = packed[at++]; segments > 0; segments--) {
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
    lines.push(glyphs);
  }
  return lines;
}

/** Keeps the native layout for as long as its lines are in use, even once the Layout is freed. */
class LazyGlyphs extends NativeResource {
  readonly #faces: FaceSet;
  readonly #settings: LayoutSettings;
  readonly #ofLine = new Map<number, PlacedGlyph[]>();

  constructor(layout: Handle, faces: FaceSet, settings: LayoutSettings) {
    super(native.shareLayout(layout));
    this.#faces = faces;
    this.#settings = settings;
  }

  /** It spreads, compares and is assigned to as a plain property. */
  propertyFor(line: number): PropertyDescriptor {
    return {
      enumerable: true,
      configurable: true,
      get: (): PlacedGlyph[] => {
        const known = this.#ofLine.get(line);
        if (known) return known;
        const [glyphs] = unpackGlyphs(native.layoutGlyphs(this.state, line, 1), this.#faces, this.#settings);
        this.#ofLine.set(line, glyphs);
        return glyphs;
      },
      set: (glyphs: PlacedGlyph[]): void => void this.#ofLine.set(line, glyphs),
    };
  }
}

export function linesOf(layout: Handle, faces: FaceSet, settings: LayoutSettings): Line[] {
  const packed = native.layoutLines(layout);
  const down = downwardOf(settings);
  const lines: Line[] = [];
  for (let at = 0; at < packed.length; at += NUMBERS_PER_LINE) {
    lines.push({
      start: packed[at],
      end: packed[at + 1],
      x: packed[at + 2],
      y: packed[at + 3],
      baseline: packed[at + 4],
      width: packed[at + 5],
      ascent: packed[at + 6],
      descent: packed[at + 7],
      direction: down === 0 ? (packed[at + 8] === 0 ? 'ltr' : 'rtl') : down > 0 ? 'ttb' : 'btt',
    } as Line);
  }
  if (lines.length <= FEW_LINES) {
    const glyphs = unpackGlyphs(native.layoutGlyphs(layout, 0, lines.length), faces, settings);
    for (let i = 0; i < lines.length; i++) lines[i].glyphs = glyphs[i];
  } else {
    const glyphs = new LazyGlyphs(layout, faces, settings);
    for (let i = 0; i < lines.length; i++) Object.defineProperty(lines[i], 'glyphs', glyphs.propertyFor(i));
  }
  return lines;
}
