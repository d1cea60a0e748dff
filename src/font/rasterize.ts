// One glyph's pixels.

import type { Font } from '../api/font';
import type { Unshared } from '../core/arrays';
import { BLACK, type Color, color } from '../core/color';
import { IDENTITY, type Point, type Transform, transform } from '../core/geometry';
import { argument, boolean, type Checked, isPlainObject, readOptions, reject, string } from '../core/options';
import type { ShapedGlyph } from '../text/lines';
import { type GlyphArguments, native } from './binding';
import type { Face } from './face';
import { choose } from './glyph-choice';
import { STRIPES, type Subpixel, subpixel } from './options';

/** In the order of native/raster/rasterize.h. */
const FORMATS = ['mono', 'gray', 'lcd', 'color'] as const;

export interface RasterGlyph {
  readonly index: number;
  readonly face: Face;
  /** The terminal cells that its character fills: 0, 1 or 2. For a glyph chosen by index or name, 1. */
  readonly columns: number;
  /** From the pen to the top left corner. */
  readonly x: number;
  readonly y: number;
  readonly width: number;
  readonly height: number;
  readonly advance: Readonly<Point>;
  /** A pixel is one byte in `'mono'` (0 or 255) and `'gray'`; red, green and blue in `'lcd'`; straight RGBA in `'color'`. */
  readonly format: (typeof FORMATS)[number];
  /** Rows from the top, without padding. */
  readonly data: Unshared<Uint8Array>;
}

export interface RasterizeOptions {
  /** In place of the font's. */
  subpixel?: Subpixel;
  /** Places the glyph, and gives its advance, for vertical text. */
  vertical?: boolean;
  /** Leaves out blank rows and columns at its edges. */
  crop?: boolean;
  transform?: Transform;
  /** For the parts of a colour glyph that take the text's colour. */
  color?: Color;
}

export const rasterizeText = (
  font: Font,
  line: unknown,
  options?: RasterizeOptions,
): (ShapedGlyph & { bitmap: RasterGlyph })[] =>
  font.shape(string(line, argument('text'))).map((glyph) => ({ ...glyph, bitmap: font.rasterize(glyph, options) }));

export function preload(font: Font, characters: unknown): number {
  let glyphs: GlyphArguments[];
  if (characters === undefined) {
    glyphs = Array.from({ length: font.face.glyphCount }, (_, index) => [font.state, 0, index]);
  } else if (typeof characters === 'string' || Symbol.iterator in Object(characters)) {
    const each = (item: unknown): unknown => (typeof characters === 'string' ? (item as string).codePointAt(0) : item);
    glyphs = Array.from(new Set(characters as Iterable<unknown>), (item) => choose(font, each(item)).glyph);
  } else {
    return reject(argument('characters'), 'a string, or an iterable of code points', characters);
  }
  for (const glyph of glyphs) native.preloadGlyph(...glyph);
  return glyphs.length;
}

const rasterizeSchema = { subpixel, vertical: boolean, crop: boolean, transform, color };

function rasterizeAfresh(base: Font, choice: unknown, options: Checked<typeof rasterizeSchema>): RasterGlyph {
  const font = options.subpixel === undefined ? base : base.variant({ subpixel: options.subpixel });
  const { glyph, columns } = choose(font, choice);
  const [advance, , , down, offsetX, offsetY] = native.glyphMetrics(...glyph, false).slice(4);
  const matrix = options.transform ?? IDENTITY;
  const mapped = (x: number, y: number): Point => ({
    x: matrix[0] * x + matrix[2] * y + 0,
    y: matrix[1] * x + matrix[3] * y + 0,
  });
  const numbers = Float64Array.of(...matrix, options.color ?? BLACK, Number(options.crop ?? false)).buffer;
  const [format, x, y, width, height, data] = native.rasterizeGlyph(...glyph, numbers);
  const shift = options.vertical ? mapped(offsetX, offsetY) : { x: 0, y: 0 };
  return Object.freeze({
    index: glyph[2],
    face: glyph[1] === 0 ? font.face : font.faceById(glyph[1]),
    columns,
    x: x + Math.round(shift.x),
    y: y + Math.round(shift.y),
    width,
    height,
    advance: Object.freeze(options.vertical ? mapped(0, down) : mapped(advance, 0)),
    format: FORMATS[format],
    data,
  });
}

const MOST_BYTES = 8 << 20;
const ENTRY_BYTES = 400;

/** The glyphs that one font has handed out, within a budget of its own. */
export class RasterCache {
  readonly #glyphs = new Map<number | string, RasterGlyph>();
  #bytes = 0;

  get(font: Font, choice: unknown, options: unknown): RasterGlyph {
    const key = quickKey(choice, options) ?? keyOf(font, choice, readOptions(rasterizeSchema, options));
    const known = this.#glyphs.get(key);
    // The caller may have freed its face, or transferred its data.
    if (known && !known.face.freed && (known.data.length > 0 || known.width === 0)) return known;
    const glyph = rasterizeAfresh(font, choice, readOptions(rasterizeSchema, options));
    const bytes = glyph.data.length + ENTRY_BYTES;
    if (bytes > MOST_BYTES) return glyph;
    if (this.#bytes + bytes > MOST_BYTES) this.#clear();
    this.#bytes += bytes;
    this.#glyphs.set(key, glyph);
    return glyph;
  }

  #clear(): void {
    this.#glyphs.clear();
    this.#bytes = 0;
  }
}

const CODE_POINTS = 0x110000;

/** For the common calls: one character, with at most the name of its stripes. */
function quickKey(choice: unknown, options: unknown): number | undefined {
  const code = typeof choice === 'string' && choice.length === 1 ? choice.charCodeAt(0) : choice;
  if (typeof code !== 'number' || code >>> 0 !== code || code >= CODE_POINTS) return undefined;
  if (options === undefined) return code;
  if (!isPlainObject(options) || Object.keys(options).length !== 1) return undefined;
  const stripes = (STRIPES as readonly unknown[]).indexOf(options.subpixel);
  return stripes < 0 ? undefined : code + CODE_POINTS * (stripes + 1);
}

function keyOf(font: Font, choice: unknown, options: object): string {
  const what =
    typeof choice === 'number'
      ? choice
      : typeof choice === 'string'
        ? `'${choice}`
        : `#${choose(font, choice).glyph.slice(1)}`;
  return `${JSON.stringify(options)}${what}`;
}
