import type { Handle } from '../core/addon';
import type { Source } from '../core/files';
import type { Point } from '../core/geometry';
import type { AsyncOptions } from '../core/job';
import { argument, boolean, invalid, readOptions, string } from '../core/options';
import { NativeResource } from '../core/resource';
import { native } from '../font/binding';
import { buildFont, faceHandle, matchFace, mergeSettings, type Recipe } from '../font/create';
import { Face, type FaceOptions, FaceSet, faceSchema } from '../font/face';
import {
  type GlyphChoice,
  type GlyphMetrics,
  type GlyphMetricsOptions,
  glyphMetrics,
  kerning,
  type OutlineOptions,
  outline,
  preload,
  RasterCache,
  type RasterGlyph,
  type RasterizeOptions,
} from '../font/glyph';
import { type FontMetrics, readMetrics } from '../font/metrics';
import { type FontOptions, type FontSettings, fontSchema, sourceOrFace } from '../font/options';
import type { Path } from '../font/path';
import { render, renderAsync } from '../render/render';
import { native as text } from '../text/binding';
import {
  asyncTextSchema,
  type Input,
  readSettings,
  type Text,
  type TextOptions,
  type TextSettings,
  textInput,
  textSchema,
} from '../text/input';
import { Layout } from '../text/layout';
import { type ShapedGlyph, shapedGlyphs, unpackLines } from '../text/lines';
import { type BoundingBox, boundingBox, type Measurement, measure, type Prefix, prefixWithin } from '../text/measure';
import { type ShapeOptions, shapeSchema } from '../text/options';
import type { Surface } from './surface';

const MOST_VARIANTS = 64;

/** A face at a size, with the faces to fall back on. It never changes; `with` gives a variant. */
export class Font extends NativeResource {
  readonly #recipe: Recipe;
  #metrics: FontMetrics | undefined;
  #glyphs: RasterCache | undefined;
  #variants: Map<string, Font> | undefined;

  private constructor(handle: Handle, recipe: Recipe) {
    super(handle);
    this.#recipe = recipe;
  }

  /** That face, then `options.fallback`, then the system's fonts. */
  static open(source: Source | Face, options?: FontOptions & FaceOptions): Font {
    const face = sourceOrFace(source, argument('source'));
    const { index, attach, ...settings } = readOptions({ ...fontSchema, ...faceSchema }, options);
    if (face instanceof Face && (index ?? attach) !== undefined)
      throw invalid('Options "index" and "attach" are for a file, not a Face.');
    const recipe = { settings, faces: new FaceSet() };
    return new Font(
      buildFont(recipe, (borrow) => faceHandle(face, recipe.faces, borrow, { index, attach })),
      recipe,
    );
  }

  /** By a list of families, as in CSS, or a fontconfig pattern. With `strict`, it throws rather than substitutes. */
  static match(pattern: string, options?: FontOptions & { strict?: boolean }): Font {
    const { strict = false, ...settings } = readOptions({ ...fontSchema, strict: boolean }, options);
    const recipe = { settings, pattern: string(pattern, argument('pattern')), faces: new FaceSet() };
    return new Font(
      buildFont(recipe, (borrow) => matchFace(recipe, strict, borrow)),
      recipe,
    );
  }

  /** The bundled font, Inter, with every weight. */
  static default(options?: FontOptions): Font {
    const recipe = { settings: readOptions(fontSchema, options), faces: new FaceSet() };
    return new Font(
      buildFont(recipe, (borrow) => borrow(native.bundledFace())),
      recipe,
    );
  }

  /** A variant that shares the face. For a matched font, a new weight or slant picks among its family again. */
  with(options?: FontOptions): Font {
    return this.#derive(readOptions(fontSchema, options));
  }

  get face(): Face {
    return this.faceById(native.fontFaceIds(this.state)[0]);
  }

  /** Pixels per em. */
  get size(): number {
    return this.metrics.size;
  }

  get metrics(): FontMetrics {
    const handle = this.state;
    this.#metrics ??= readMetrics(handle);
    return this.#metrics;
  }

  /** The glyphs of one line, in visual order. */
  shape(line: Text, options?: ShapeOptions): ShapedGlyph[] {
    const input = textInput(this, line, readSettings(shapeSchema, options));
    return shapedGlyphs(
      unpackLines(text.shapeText(input.subject, input.text, input.numbers), this.#recipe.faces, input.settings),
    );
  }

  measure(content: Text, options?: TextOptions): Measurement {
    return measure(textInput(this, content, readSettings(textSchema, options)));
  }

  /** How much of the text's first line fits in a width. */
  prefixWithin(content: Text, maxWidth: number, options?: ShapeOptions): Prefix {
    return prefixWithin(this, content, maxWidth, options);
  }

  /** The bearings and heights of a line's ink. */
  boundingBox(line: string, options?: ShapeOptions): BoundingBox {
    return boundingBox(this, line, options);
  }

  layout(content: Text, options?: TextOptions): Layout {
    return new Layout(textInput(this, content, readSettings(textSchema, options)), this.#recipe.faces);
  }

  /** A new Surface that holds the lines and all their ink. Its `origin` is the text origin. */
  render(content: Text, options?: TextOptions): Surface {
    return render(this.#imageInput(content, readSettings(textSchema, options)));
  }

  /** As `render`, off the main thread. */
  async renderAsync(content: Text, options?: TextOptions & AsyncOptions): Promise<Surface> {
    const settings = readSettings(asyncTextSchema, options);
    return renderAsync(this.#imageInput(content, settings), settings.signal);
  }

  /** One glyph's pixels. The result is cached and shared, so do not write to it. */
  rasterize(glyph: GlyphChoice, options?: RasterizeOptions): RasterGlyph {
    void this.state;
    this.#glyphs ??= new RasterCache();
    return this.#glyphs.get(this, glyph, options);
  }

  /** The shaped glyphs of a grapheme or a line, each with its pixels. */
  rasterizeText(line: string, options?: Pick<RasterizeOptions, 'subpixel'>): (ShapedGlyph & { bitmap: RasterGlyph })[] {
    return this.shape(string(line, argument('text'))).map((glyph) => ({
      ...glyph,
      bitmap: this.rasterize(glyph, options),
    }));
  }

  outline(glyph: GlyphChoice, options?: OutlineOptions): Path {
    return outline(this, glyph, options);
  }

  glyphMetrics(glyph: GlyphChoice, options?: GlyphMetricsOptions): GlyphMetrics {
    return glyphMetrics(this, glyph, options);
  }

  /** What kerning adds to the advance between two code points, from GPOS or `kern`. */
  kerning(left: number, right: number): Point {
    return kerning(this, left, right);
  }

  /** Fills this thread's cache with the glyphs of some characters, or of the whole face. Returns how many there were. */
  preload(characters?: string | Iterable<number>): number {
    return preload(this, characters);
  }

  /** @internal */
  faceById(id: number): Face {
    return this.#recipe.faces.get(id);
  }

  /** @internal A variant that this font keeps, so that equal changes give one Font. */
  variant(changes: FontSettings): Font {
    const key = JSON.stringify(changes);
    this.#variants ??= new Map();
    const known = this.#variants.get(key);
    if (known) return known;
    if (this.#variants.size >= MOST_VARIANTS) this.#variants.clear();
    const made = this.#derive(changes);
    this.#variants.set(key, made);
    return made;
  }

  protected override release(handle: Handle): void {
    for (const variant of this.#variants?.values() ?? []) variant.free();
    this.#variants = this.#glyphs = undefined;
    super.release(handle);
  }

  #derive(changes: FontSettings): Font {
    const [primary, ...fallbacks] = native.fontFaceIds(this.state);
    const recipe = { ...this.#recipe, settings: mergeSettings(this.#recipe.settings, changes, this.size) };
    const matchesAgain = recipe.pattern !== undefined && (changes.weight ?? changes.italic) !== undefined;
    return new Font(
      buildFont(
        recipe,
        (borrow) => (matchesAgain ? matchFace(recipe, false, borrow) : borrow(native.faceById(primary))),
        fallbacks,
      ),
      recipe,
    );
  }

  #imageInput(content: unknown, settings: TextSettings): Input {
    return textInput(settings.mode === 'solid' ? this.variant({ antialias: 'none' }) : this, content, settings, true);
  }
}
