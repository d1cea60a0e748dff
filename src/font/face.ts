import type { Handle } from '../core/addon';
import { codePointsOf, visibleCodePoints } from '../core/characters';
import { unpackColor } from '../core/color';
import { type FilePath, type Source, source } from '../core/files';
import { type Box, toBox } from '../core/geometry';
import { argument, integer, invalid, readOptions, string } from '../core/options';
import { NativeResource } from '../core/resource';
import { asSystemPath } from '../platform/file-names';
import { native } from './binding';
import { readPattern, toQuery } from './pattern';
import type * as Register from './register.lazy';
import type { RegisterOptions } from './register.lazy';
import { countFaces, openFace } from './source';
import type * as StyleSheet from './style-sheet.lazy';

export interface FaceOptions {
  /** Which face of a collection; the first is 0. */
  index?: number;
  /** The AFM or PFM file of a Type 1 font, which holds its kerning. */
  attach?: Source;
}

export interface Axis {
  tag: string;
  name: string;
  min: number;
  default: number;
  max: number;
}

export interface NamedInstance {
  name: string;
  variations: Record<string, number>;
}

/** An installed, registered or bundled face, as `Face.list` gives it. */
export interface FaceListing {
  family: string;
  style: string;
  postscriptName: string;
  /** With `index`, what `Face.open` takes. Registered and bundled faces have none. */
  path: string | undefined;
  index: number;
  weight: number;
  italic: boolean;
  color: boolean;
  variable: boolean;
}

export const faceSchema = { index: integer({ min: 0, max: 0xffff }), attach: source };
export const codePoint = integer({ min: 0, max: 0x10ffff });
export const glyphIndex = integer({ min: 0, max: 2 ** 31 - 1 });

/** A typeface with no size. Equal files or bytes share their memory, across threads too. */
export class Face extends NativeResource {
  readonly family: string;
  readonly style: string;
  readonly postscriptName: string;
  /** FreeType's name for it: `'TrueType'`, `'CFF'`, `'Type 1'`, `'BDF'`, `'PCF'`, `'Windows FNT'` and so on. */
  readonly format: string;
  /** Its place in a collection, and the offset in bytes of its tables there. */
  readonly index: number;
  readonly offset: number;
  readonly unitsPerEm: number;
  readonly glyphCount: number;
  readonly weight: number;
  readonly italic: boolean;
  readonly fixedWidth: boolean;
  /** False for a bitmap font, which is drawn at the nearest of its `fixedSizes`. */
  readonly scalable: boolean;
  /** Whether it has colour glyphs that can be drawn. */
  readonly color: boolean;
  /** Of all its glyphs, in font units. */
  readonly bounds: Box;
  readonly axes: readonly Axis[];
  readonly instances: readonly NamedInstance[];
  readonly fixedSizes: readonly { size: number; width: number; height: number }[];
  readonly #id: number;

  private constructor(handle: Handle) {
    super(handle);
    const [
      id,
      family,
      style,
      postscriptName,
      format,
      index,
      offset,
      unitsPerEm,
      glyphCount,
      weight,
      italic,
      fixedWidth,
      scalable,
      color,
      bounds,
      axes,
      instances,
      strikes,
    ] = native.describeFace(handle);
    this.#id = id;
    this.family = family;
    this.style = style;
    this.postscriptName = postscriptName;
    this.format = format;
    this.index = index;
    this.offset = offset;
    this.unitsPerEm = unitsPerEm;
    this.glyphCount = glyphCount;
    this.weight = weight;
    this.italic = italic;
    this.fixedWidth = fixedWidth;
    this.scalable = scalable;
    this.color = color;
    this.bounds = toBox(bounds);
    this.axes = axes.map(([tag, name, min, normal, max]) => ({ tag, name, min, default: normal, max }));
    this.instances = instances.map(([name, values]) => ({
      name,
      variations: Object.fromEntries(axes.map(([tag], i) => [tag, values[i]])),
    }));
    this.fixedSizes = strikes.map(([size, width, height]) => ({ size, width, height }));
  }

  /** The format is told by the content, never by the name. */
  static open(file: Source, options?: FaceOptions): Face {
    return new Face(openFace(source(file, argument('source')), readOptions(faceSchema, options), true));
  }

  /** How many faces the file holds. */
  static count(file: Source): number {
    return countFaces(source(file, argument('source')));
  }

  /** Makes all faces of the file visible to `Font.match` and to fallback, for the whole process. Returns the first. */
  static register(file: Source | Face): Face;
  /** The same, as one `@font-face` rule. Files of one family and style that cover different characters are one font. */
  static register(file: Source | Face, options: RegisterOptions | undefined): Face;
  static register(file: Source | Face, options?: RegisterOptions): Face {
    const { registerFace, registerFile, registerSchema }: typeof Register = require('./register.lazy');
    // As the callback of `forEach`, it is given a number.
    const settings = readOptions(registerSchema, typeof options === 'number' ? undefined : options);
    if (!(file instanceof Face)) return Face.byId(registerFile(source(file, argument('source')), settings));
    if (settings.index !== undefined) throw invalid('Option "index" is for a file, not a Face.');
    const id = registerFace(file.state, settings);
    return id === file.id ? file : Face.byId(id);
  }

  /**
   * Registers every `@font-face` rule of a local style sheet, such as `'@fontsource/lora/400.css'`, and returns their
   * families. A font's file is opened when a character first needs it. Nothing is fetched.
   */
  static registerCSS(path: FilePath): string[] {
    const { familiesIn, registerStyleSheet }: typeof StyleSheet = require('./style-sheet.lazy');
    return familiesIn(registerStyleSheet(path));
  }

  /** The faces that `Font.match` can find: all, or those of a pattern, or those that have every character of a text. */
  static list(pattern = '', options?: { covers?: string }): FaceListing[] {
    const { covers = '' } = readOptions({ covers: string }, options);
    const rows = native.listFaces(
      ...toQuery(readPattern(pattern)),
      Uint32Array.from(new Set(visibleCodePoints(covers))),
    );
    return rows.map(([family, style, postscriptName, path, index, weight, italic, color, variable]) => ({
      family,
      style,
      postscriptName,
      path: path ? asSystemPath(path) : undefined,
      index,
      weight,
      italic,
      color,
      variable,
    }));
  }

  /** The folders in which installed fonts are looked for. */
  static folders(): string[] {
    return native.fontFolders().map(asSystemPath);
  }

  /** @internal The face must be alive in the addon. */
  static byId(id: number): Face {
    return new Face(native.faceById(id));
  }

  /** @internal */
  get id(): number {
    return this.#id;
  }

  /** Whether it has a glyph for the code point, or for every character of the text that needs one. */
  has(text: string | number): boolean {
    const face = this.state;
    if (typeof text === 'number') return native.faceHas(face, codePoint(text, argument('text')));
    return visibleCodePoints(string(text, argument('text'))).every((each) => native.faceHas(face, each));
  }

  /** One answer for each code point. */
  hasEach(text: string): boolean[] {
    const face = this.state;
    return codePointsOf(string(text, argument('text'))).map((each) => native.faceHas(face, each));
  }

  /** Zero if it has none. With `charmap`, a place in `charmaps`, the number is a code of that encoding. */
  glyphIndex(code: number, options?: { charmap?: number }): number {
    const { charmap } = readOptions({ charmap: glyphIndex }, options);
    const checked = codePoint(code, argument('codePoint'));
    return charmap === undefined
      ? native.faceGlyph(this.state, checked)
      : native.faceGlyphOfCode(this.state, charmap, checked);
  }

  /** Undefined if the font does not name its glyphs. */
  glyphName(index: number): string | undefined {
    return native.faceGlyphName(this.state, glyphIndex(index, argument('index'))) || undefined;
  }

  glyphIndexByName(name: string): number | undefined {
    const index = native.faceGlyphOfName(this.state, string(name, argument('name')));
    return index < 0 ? undefined : index;
  }

  /** All that it has a glyph for, in order. */
  codePoints(): number[] {
    return Array.from(native.faceCodePoints(this.state));
  }

  /** The name table. `id` is OpenType's: 0 is the copyright, 1 the family, 13 the licence. */
  get names(): { id: number; language: string; text: string }[] {
    return native.faceNames(this.state).map(([id, language, text]) => ({ id, language, text }));
  }

  /** `encoding` is FreeType's tag for it, such as `'unic'`, `'symb'` or `'armn'`. */
  get charmaps(): { platformId: number; encodingId: number; encoding: string }[] {
    return native
      .faceCharmaps(this.state)
      .map(([platformId, encodingId, encoding]) => ({ platformId, encodingId, encoding }));
  }

  /** The colours of each palette of a COLR font. */
  get palettes(): [r: number, g: number, b: number, a: number][][] {
    return native.facePalettes(this.state).map((palette) => palette.map(unpackColor));
  }

  /** The OpenType tags of its tables. */
  get tables(): string[] {
    return native.faceTables(this.state);
  }

  /** The OpenType tags of its layout features. */
  get features(): string[] {
    return native.faceFeatures(this.state);
  }

  /** The OpenType tags of the scripts that it has layout rules for. */
  get scripts(): string[] {
    return native.faceScripts(this.state);
  }
}

/** Gives a font, its variants and their layouts one Face for each face that they use. */
export class FaceSet {
  readonly #faces = new Map<number, Face>();

  add(face: Face): Face {
    this.#faces.set(face.id, face);
    return face;
  }

  get(id: number): Face {
    const known = this.#faces.get(id);
    return known && !known.freed ? known : this.add(Face.byId(id));
  }
}
