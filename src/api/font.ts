import type { Handle } from '../core/addon';
import type { Source } from '../core/files';
import type { Point } from '../core/geometry';
import type { AsyncOptions } from '../core/job';
import { readOptions } from '../core/options';
import { NativeResource } from '../core/resource';
import type { Face, FaceOptions } from '../font/face';
import type { Fallback } from '../font/fallbacks';
import {
  type GlyphMetrics,
  type GlyphMetricsOptions,
  glyphMetrics,
  kerning,
  type OutlineOptions,
  outline,
} from '../font/glyph';
import type { GlyphChoice } from '../font/glyph-choice';
import { type FontMetrics, readMetrics } from '../font/metrics';
import { type FontOptions, type FontSettings, fontSchema } from '../font/options';
import type { Path } from '../font/path';
import { preload, RasterCache, type RasterGlyph, type RasterizeOptions, rasterizeText } from '../font/rasterize';
import { asFallbacks, bundledFont, deriveFont, matchFont, openFont, primaryFace, type Recipe } from '../font/recipe';
import { Variants } from '../font/variants';
import { render, renderAsync } from '../render/render';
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
import type { ShapedGlyph } from '../text/lines';
import { type BoundingBox, boundingBox, type Measurement, measure, type Prefix, prefixWithin } from '../text/measure';
import type { ShapeOptions } from '../text/options';
import { shape } from '../text/shape';
import type { Surface } from './surface';

/** A face at a size, with the faces to fall back on. It never changes; `with` gives a variant. */
export class Font extends NativeResource {
  readonly #recipe: Recipe;
  #metrics: FontMetrics | undefined;
  #glyphs: RasterCache | undefined;
  #variants: Variants | undefined;

  private constructor(handle: Handle, recipe: Recipe) {
    super(handle);
    this.#recipe = recipe;
  }

  /** That face, then `options.fallback`, then the system's fonts. */
  static open(source: Source | Face, options?: FontOptions & FaceOptions): Font {
    return new Font(...openFont(source, options));
  }

  /**
   * By a list of families as in CSS, each of which serves what those before it lack; by CSS's shorthand, such as
   * `'bold 14px Lora'`; or by a fontconfig pattern. With `strict`, it throws rather than substitutes.
   */
  static match(pattern: string, options?: FontOptions & { strict?: boolean }): Font {
    return new Font(...matchFont(pattern, options));
  }

  /** The bundled font, Inter, with every weight. */
  static default(options?: FontOptions): Font {
    return new Font(...bundledFont(options));
  }

  /** A variant that shares the face. For a matched font, a new weight, width or slant picks among its family again. */
  with(options?: FontOptions): Font {
    return this.#derive(readOptions(fontSchema, options));
  }

  get face(): Face {
    return primaryFace(this.state, this.#recipe);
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
    return shape(this, this.#recipe.faces, line, options);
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
    return rasterizeText(this, line, options);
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

  /** @internal What it stands for in another font's `fallback`. */
  asFallbacks(): Fallback[] {
    return asFallbacks(this.state, this.#recipe);
  }

  /** @internal A variant that this font keeps and frees. */
  variant(changes: FontSettings): Font {
    this.#variants ??= new Variants();
    return this.#variants.get(changes, () => this.#derive(changes));
  }

  protected override release(handle: Handle): void {
    this.#variants?.free();
    this.#variants = this.#glyphs = undefined;
    super.release(handle);
  }

  #derive(changes: FontSettings): Font {
    return new Font(...deriveFont(this.state, this.#recipe, this.size, changes));
  }

  #imageInput(content: unknown, settings: TextSettings): Input {
    return textInput(settings.mode === 'solid' ? this.variant({ antialias: 'none' }) : this, content, settings, true);
  }
}
