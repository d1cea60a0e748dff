// One glyph at a time: which one is meant, and its pixels, outline and metrics.
import type { Font } from '../api/font';
import { type Color, color, packColor } from '../core/color';
import { type Box, IDENTITY, type Point, type Transform, toBox, transform } from '../core/geometry';
import { argument, boolean, type Checked, invalid, isPlainObject, readOptions, reject, string } from '../core/options';
import { describe } from '../core/wording';
import { type GlyphArguments, native } from './binding';
import { codePoint, Face, glyphIndex } from './face';
import { type FontSettings, STRIPES, type Subpixel, subpixel } from './options';
import { Path } from './path';

/**
 * A code point or a character, for which fallback fonts are tried; or a glyph of the primary face by index or name.
 * A glyph that `shape` or `layout` gave will do too, as it has `index` and `face`.
 */
export type GlyphChoice = number | string | { index: number; face?: Face } | { name: string };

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
  readonly data: Uint8Array;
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

interface Chosen {
  glyph: GlyphArguments;
  columns: number;
}

function chooseCharacter(font: Font, character: number): Chosen {
  const [faceId, index, columns] = native.fontGlyph(font.state, character);
  return { glyph: [font.state, faceId, index], columns };
}

function chooseGrapheme(font: Font, text: string): Chosen {
  const first = text.codePointAt(0) ?? reject(argument('glyph'), 'a character', text);
  const alone = chooseCharacter(font, first);
  if (String.fromCodePoint(first) === text) return alone;
  const all = font.shape(text);
  const inked = all.filter((each) => each.xAdvance !== 0 || font.outline(each).commands.length > 0);
  if (inked.length !== 1)
    throw invalid(`${describe(text)} takes ${inked.length} glyphs; use rasterizeText, or render.`);
  const { face, index } = inked[0];
  return { glyph: [font.state, face.id, index], columns: face.color ? 2 : alone.columns };
}

function choose(font: Font, choice: unknown): Chosen {
  if (typeof choice === 'number') return chooseCharacter(font, codePoint(choice, argument('codePoint')));
  if (typeof choice === 'string') return chooseGrapheme(font, choice);
  if (isPlainObject(choice) && choice.index !== undefined) {
    const { face, index } = choice;
    if (face !== undefined && !(face instanceof Face)) reject(argument('glyph.face'), 'a Face', face);
    return { glyph: [font.state, face?.id ?? 0, glyphIndex(index, argument('glyph.index'))], columns: 1 };
  }
  if (!isPlainObject(choice) || choice.name === undefined) {
    return reject(argument('glyph'), 'a code point, a character, { index } or { name }', choice);
  }
  const index = font.face.glyphIndexByName(string(choice.name, argument('glyph.name')));
  if (index !== undefined) return { glyph: [font.state, 0, index], columns: 1 };
  const names =
    font.face.glyphName(0) === undefined
      ? 'it does not name its glyphs'
      : `glyphName() names its ${font.face.glyphCount} glyphs`;
  throw invalid(`${font.face.family} has no glyph named ${describe(choice.name)}; ${names}.`);
}

/** A glyph is the same in all variants of a font, so it is chosen once and then asked of the one in font units. */
function inFontUnits(font: Font, [, faceId, index]: GlyphArguments): GlyphArguments {
  const face = faceId === 0 ? font.face : font.faceById(faceId);
  if (!face.scalable) throw invalid(`Option "unscaled" needs font units; ${face.family} is a bitmap font, with none.`);
  const size = { value: face.unitsPerEm, points: false };
  return [font.variant({ size, sizeX: size, hinting: 0, subpixelPositioning: true }).state, faceId, index];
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

const NO_LIGATURES = { liga: 0, clig: 0, calt: 0 };

export function kerning(font: Font, left: unknown, right: unknown): Point {
  const pair = String.fromCodePoint(codePoint(left, argument('left')), codePoint(right, argument('right')));
  const widthIn = (changes: FontSettings): number =>
    font
      .variant(changes)
      .shape(pair)
      .reduce((sum, glyph) => sum + glyph.xAdvance, 0);
  const change = widthIn({ features: NO_LIGATURES }) - widthIn({ features: NO_LIGATURES, kerning: false });
  // The difference of two sums is not exact.
  return { x: Math.round(change * 1e9) / 1e9 + 0, y: 0 };
}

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
const BLACK = packColor(0, 0, 0);

function rasterizeAfresh(base: Font, choice: unknown, options: Checked<typeof rasterizeSchema>): RasterGlyph {
  const font = options.subpixel === undefined ? base : base.variant({ subpixel: options.subpixel });
  const { glyph, columns } = choose(font, choice);
  const [advance, , , down, offsetX, offsetY] = native.glyphMetrics(...glyph, false).slice(4);
  const matrix = options.transform ?? IDENTITY;
  const mapped = (x: number, y: number): Point => ({
    x: matrix[0] * x + matrix[2] * y + 0,
    y: matrix[1] * x + matrix[3] * y + 0,
  });
  const numbers = Float64Array.of(...matrix, options.color ?? BLACK, Number(options.crop ?? false));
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
    if (this.#bytes + bytes > MOST_BYTES) this.clear();
    this.#bytes += bytes;
    this.#glyphs.set(key, glyph);
    return glyph;
  }

  clear(): void {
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
