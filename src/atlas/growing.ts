import type { Font } from '../api/font';
import { Surface } from '../api/surface';
import { PunchcutError } from '../core/errors';
import type { Box, Extent } from '../core/geometry';
import { Work } from '../core/limits';
import { argument, integer, invalid, readOptions } from '../core/options';
import { Resource } from '../core/resource';
import { rowBytes } from '../image/formats';
import { font as aFont, type Text } from '../text/input';
import type { Layout } from '../text/layout';
import { type FaceSource, native } from './binding';
import {
  type AtlasGlyphOptions,
  type AtlasMode,
  isField,
  type Look,
  lookSchema,
  ownFont,
  PAGE_FORMATS,
  pageSize,
  toLook,
} from './options';
import { type Found, type QuadOptions, type Quads, toQuads } from './quads';
import type { Run } from './runs';
import { type Shelf, Shelves } from './shelves';
import { drawSprite, paste, type Sprite } from './sprites';

export interface GrowingAtlasOptions extends AtlasGlyphOptions {
  /** One number, or `[width, height]`. The default is 1024. */
  pageSize?: number | readonly [width: number, height: number];
  /** The most that the pages may take together. The default is four pages. */
  maxBytes?: number;
}

/** A rectangle of a page that has changed. */
export interface AtlasUpdate extends Box {
  page: number;
}

type FaceOfRun = Pick<Run, 'face' | 'style' | 'size'>;

interface Held extends Found {
  shelf: Shelf;
}

const DEFAULT_PAGE: Extent = { width: 1024, height: 1024 };
const DEFAULT_PAGES = 4;
const MOST_ABSENT = 4096;

/** An atlas that takes in glyphs as text needs them, and makes room by dropping those that have long gone unused. */
export class GrowingAtlas extends Resource<{ font: Font; pages: Surface[] }> {
  readonly mode: AtlasMode;
  /** The width in pixels that distances span; 0 unless the mode is `'sdf'` or `'msdf'`. */
  readonly range: number;
  readonly #look: Look;
  readonly #page: Extent;
  readonly #shelves: Shelves;
  readonly #held = new Map<string, Held>();
  /** Glyphs that take no room on a page: those without ink, and those that a field cannot hold. */
  readonly #absent = new Map<string, 'blank' | 'picture'>();
  readonly #updates = new Map<Shelf, AtlasUpdate>();
  #frame = 0;
  #evictions = 0;

  constructor(font: Font, options?: GrowingAtlasOptions) {
    const settings = readOptions({ ...lookSchema, pageSize, maxBytes: integer({ min: 1 }) }, options);
    const look = toLook(settings);
    const page = settings.pageSize ?? DEFAULT_PAGE;
    const pageBytes = rowBytes(PAGE_FORMATS[look.mode], page.width) * page.height;
    const { maxBytes = DEFAULT_PAGES * pageBytes } = settings;
    if (maxBytes < pageBytes)
      throw invalid(
        `Option "maxBytes" (${maxBytes}) is less than one page (${pageBytes}). Raise it, or lower "pageSize".`,
      );
    super({ font: ownFont(aFont(font, argument('font')), look.mode), pages: [] });
    this.mode = look.mode;
    this.range = look.range;
    this.#look = look;
    this.#page = page;
    const room = { width: page.width - look.padding, height: page.height - look.padding };
    this.#shelves = new Shelves(room, Math.floor(maxBytes / pageBytes), (shelf) => this.#evict(shelf));
  }

  /** Those in use so far. They are freed with the atlas. */
  get pages(): readonly Surface[] {
    return [...this.state.pages];
  }

  /** How many glyphs it holds. */
  get glyphCount(): number {
    return this.#held.size;
  }

  /** How many glyphs it has dropped. When this rises, quads from earlier frames may be out of date. */
  get evictions(): number {
    return this.#evictions;
  }

  /** The vertices that draw the text, or a layout in any fonts. Its glyphs stay at least until `takeUpdates`. */
  quads(content: Text | Layout, options?: QuadOptions): Quads {
    const work = new Work();
    return toQuads(content, options, {
      look: this.#look,
      page: this.#page,
      font: this.state.font,
      find: (layout, run, index) => this.#find([true, layout.state], run, index, work),
    });
  }

  /** Ends a frame, and gives the rectangles to upload before drawing it. */
  takeUpdates(): AtlasUpdate[] {
    void this.state;
    const updates = [...this.#updates.values()];
    this.#updates.clear();
    this.#frame++;
    return updates;
  }

  protected release({ font, pages }: { font: Font; pages: Surface[] }): void {
    for (const page of pages) page.free();
    font.free();
    this.#held.clear();
  }

  #find(source: FaceSource, run: FaceOfRun, index: number, work: Work): Found | undefined {
    // One field serves every size.
    const size = isField(this.mode) ? this.state.font.size : run.size;
    const key = `${index} ${size} ${run.style}`;
    const held = this.#held.get(key);
    if (held) {
      held.shelf.frame = this.#frame;
      return held;
    }
    const absent = this.#absent.get(key);
    if (absent) return absent === 'blank' ? undefined : this.#unknown(work);
    const describe = (): string => `Glyph ${index}`;
    const job = { source, look: this.#look, size, page: this.#page, pageOption: 'pageSize', describe, work };
    const [isOfText] = source;
    const sprite = drawSprite({ face: run.face, index }, job, isOfText);
    if (!sprite) {
      this.#noteAbsent(key, 'picture');
      return this.#unknown(work);
    }
    const found = { glyph: sprite.glyph, size, unknown: index === 0 };
    if (sprite.pixels.length > 0) this.#held.set(key, { ...found, shelf: this.#place(sprite, key) });
    else if (!found.unknown) this.#noteAbsent(key, 'blank');
    return found;
  }

  /** The box of the atlas's own font. */
  #unknown(work: Work): Found | undefined {
    const { font } = this.state;
    const source: FaceSource = [false, font.state];
    const [style, size] = native.faceStyle(...source, font.face.id);
    return this.#find(source, { face: font.face.id, style, size }, 0, work);
  }

  #noteAbsent(key: string, reason: 'blank' | 'picture'): void {
    if (this.#absent.size >= MOST_ABSENT) this.#absent.clear();
    this.#absent.set(key, reason);
  }

  #place(sprite: Sprite, key: string): Shelf {
    const { glyph } = sprite;
    const { padding, mode } = this.#look;
    const { pages } = this.state;
    const shelf = this.#shelves.find({ width: glyph.width + padding, height: glyph.height + padding }, this.#frame);
    if (!shelf) {
      throw new PunchcutError(
        'LIMIT_EXCEEDED',
        `The glyphs of one frame fill all ${pages.length} of the atlas's pages, and leave no room for glyph ${glyph.index}. Call takeUpdates() after each frame, or raise "maxBytes".`,
      );
    }
    pages[shelf.page] ??= new Surface(this.#page.width, this.#page.height, { format: PAGE_FORMATS[mode] });
    Object.assign(glyph, { page: shelf.page, x: shelf.x + padding, y: shelf.y + padding });
    paste(sprite, pages[shelf.page]);
    const update = this.#updates.get(shelf) ?? { page: shelf.page, x: glyph.x, y: glyph.y, width: 0, height: 0 };
    update.width = glyph.x + glyph.width - update.x;
    update.height = Math.max(update.height, glyph.height);
    this.#updates.set(shelf, update);
    shelf.x = glyph.x + glyph.width;
    shelf.frame = this.#frame;
    shelf.keys.push(key);
    return shelf;
  }

  #evict(shelf: Shelf): void {
    for (const key of shelf.keys) this.#held.delete(key);
    this.#evictions += shelf.keys.length;
    const area = { x: 0, y: shelf.y, width: shelf.x, height: shelf.height };
    this.state.pages[shelf.page].clear(area);
    this.#updates.set(shelf, { page: shelf.page, ...area });
  }
}
