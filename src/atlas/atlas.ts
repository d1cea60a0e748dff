import { Font } from '../api/font';
import type { Surface } from '../api/surface';
import { describeCharacter } from '../core/characters';
import type { FilePath } from '../core/files';
import type { AsyncOptions } from '../core/job';
import { argument, instanceOf, integer, invalid, isPlainObject, object, readOptions, reject } from '../core/options';
import { Resource } from '../core/resource';
import { Face, glyphIndex } from '../font/face';
import { NO_LIGATURES } from '../font/options';
import type { Text } from '../text/input';
import type { Layout } from '../text/layout';
import { native } from './binding';
import { type AtlasFont, type AtlasOptions, type Built, build, buildAsync } from './build';
import { oneCharacter } from './charset';
import {
  type AtlasSaveOptions,
  type BMFontFormat,
  type BMFontOptions,
  exportBMFont,
  exportMsdfJson,
  type KerningPair,
  kerningOf,
  save,
} from './export';
import type { AtlasMode } from './options';
import { type Found, type QuadOptions, type Quads, toQuads } from './quads';
import type { Roster } from './roster';
import type { Run } from './runs';
import type { AtlasGlyph } from './sprites';

/** Which of an atlas's fonts, by its place among those given. The default is the first. */
export interface FontChoice {
  font?: number;
}

const byIndex = object({ index: glyphIndex, face: instanceOf(() => Face, 'a Face') }, ['index']);

/** A fixed set of glyphs, packed onto pages. */
export class Atlas extends Resource<Built> {
  readonly mode: AtlasMode;
  /** The width in pixels that distances span; 0 unless the mode is `'sdf'` or `'msdf'`. */
  readonly range: number;
  readonly padding: number;
  readonly oversample: number;
  /** The charset's code points that no font had. */
  readonly missing: readonly number[];

  private constructor(built: Built) {
    super(built);
    ({ mode: this.mode, range: this.range, padding: this.padding, oversample: this.oversample } = built.look);
    this.missing = [...new Set(built.rosters.flatMap(({ missing }) => missing))].sort((a, b) => a - b);
  }

  /** Of one font with its fallbacks, or of several fonts or sizes that share the pages. */
  static build(fonts: Font | readonly (Font | AtlasFont)[], options?: AtlasOptions): Atlas {
    return new Atlas(build(fonts instanceof Font ? [fonts] : fonts, options));
  }

  /** As `build`, with the glyphs drawn off the main thread. */
  static async buildAsync(
    fonts: Font | readonly (Font | AtlasFont)[],
    options?: AtlasOptions & AsyncOptions,
  ): Promise<Atlas> {
    return new Atlas(await buildAsync(fonts instanceof Font ? [fonts] : fonts, options));
  }

  /** All of one size. They are freed with the atlas. */
  get pages(): readonly Surface[] {
    return this.state.pages;
  }

  /** Every glyph once, those that only shaping reaches too. */
  get glyphs(): AtlasGlyph[] {
    return this.state.rosters.flatMap(({ entries }) => entries.map(({ glyph }) => glyph as AtlasGlyph));
  }

  /** What stands in for a glyph that the atlas lacks. Set it to a character that the atlas has. */
  get unknown(): AtlasGlyph {
    return this.state.rosters[0].unknown.glyph as AtlasGlyph;
  }

  set unknown(character: number | string) {
    const code = oneCharacter(character, argument('unknown'));
    const rosters = this.state.rosters.filter(({ characters }) => characters.has(code));
    if (rosters.length === 0) throw invalid(`The atlas lacks ${describeCharacter(code)}; add it to the charset.`);
    for (const roster of rosters) roster.unknown = roster.characters.get(code) ?? roster.unknown;
  }

  has(glyph: number | string | { index: number; face?: Face }, options?: FontChoice): boolean {
    return lookUp(this.#choose(options), glyph) !== undefined;
  }

  /** By code point, character or index; a shaped glyph will do too. For one that it lacks, the unknown glyph. */
  glyph(glyph: number | string | { index: number; face?: Face }, options?: FontChoice): AtlasGlyph {
    const roster = this.#choose(options);
    return lookUp(roster, glyph) ?? (roster.unknown.glyph as AtlasGlyph);
  }

  /** The charset's pairs whose advance kerning changes, from GPOS or `kern`, in pixels. */
  kerningPairs(options?: FontChoice): KerningPair[] {
    return kerningOf(this.#choose(options));
  }

  /** Shapes and lays out the text, or takes a layout, and gives the vertices that draw it. */
  quads(content: Text | Layout, options?: QuadOptions & FontChoice): Quads {
    const { look, pages } = this.state;
    const { font, ...rest } = isPlainObject(options) ? (options as QuadOptions & FontChoice) : { font: undefined };
    const roster = this.#choose({ font });
    return toQuads(content, isPlainObject(options) ? rest : options, {
      look,
      page: pages[0],
      // A ligature that the atlas lacks is better drawn as its letters.
      font: roster.shaping ? roster.font : roster.font.variant(NO_LIGATURES),
      find: (layout, run, index) => this.#find(layout, run, index, roster),
    });
  }

  /** The descriptor of AngelCode's BMFont. */
  toBMFont(format: BMFontFormat = 'text', options?: BMFontOptions): string {
    return exportBMFont(this.state, format, options);
  }

  /** The layout file of msdf-atlas-gen, which has one page. */
  toMsdfJSON(): string {
    return exportMsdfJson(this.state);
  }

  /** Writes the pages and a descriptor, whose names start with `name`. Returns their paths. */
  async save(name: FilePath, options?: AtlasSaveOptions): Promise<string[]> {
    return save(this.state, name, options);
  }

  protected release({ pages, rosters }: Built): void {
    for (const page of pages) page.free();
    for (const { font } of rosters) font.free();
  }

  #choose(options: unknown): Roster {
    const { rosters } = this.state;
    if (options === undefined) return rosters[0];
    return rosters[readOptions({ font: integer({ min: 0, max: rosters.length - 1 }) }, options).font ?? 0];
  }

  /** From the font of that style whose size is nearest. */
  #find(layout: Layout, run: Run, index: number, fallback: Roster): Found | undefined {
    let best: Found | undefined;
    for (const { roster, face, size } of index === 0 ? [] : (this.state.styles.get(run.style) ?? [])) {
      const glyph = roster.find(face, index)?.glyph;
      if (glyph && (!best || Math.abs(size - run.size) < Math.abs(best.size - run.size))) best = { glyph, size };
    }
    if (best) return best;
    if (index !== 0 && native.runOutline(true, layout.state, run.face, index)?.[0].length === 0) return undefined;
    return { glyph: fallback.unknown.glyph as AtlasGlyph, size: fallback.font.size, unknown: true };
  }
}

function lookUp(roster: Roster, choice: unknown): AtlasGlyph | undefined {
  if (typeof choice === 'number' || typeof choice === 'string')
    return roster.characters.get(oneCharacter(choice, argument('glyph')))?.glyph;
  if (!isPlainObject(choice)) return reject(argument('glyph'), 'a code point, a character or { index }', choice);
  const { index, face = roster.font.face } = byIndex({ index: choice.index, face: choice.face }, argument('glyph'));
  return roster.find(face.id, index)?.glyph;
}
