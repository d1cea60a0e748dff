// From fonts and charsets to pages.

import { Font } from '../api/font';
import { Surface } from '../api/surface';
import { describeCharacter } from '../core/characters';
import type { Extent } from '../core/geometry';
import { asyncSchema, runJob } from '../core/job';
import { Work } from '../core/limits';
import {
  argument,
  arrayOf,
  boolean,
  type Checked,
  callback,
  invalid,
  isPlainObject,
  object,
  readOptions,
  reject,
} from '../core/options';
import { font as aFont } from '../text/input';
import { type DrawnSprites, native, type SpriteArguments } from './binding';
import { Charset, charset, oneCharacter } from './charset';
import {
  type AtlasGlyphOptions,
  isField,
  type Look,
  lookSchema,
  ownFont,
  PAGE_FORMATS,
  pageSize,
  toLook,
} from './options';
import { pack, powerOfTwoWithin } from './pack';
import { describeEntry, Roster } from './roster';
import { paste, type Sprite, type SpriteJob, spriteArguments, toSprites } from './sprites';

export interface AtlasOptions extends AtlasGlyphOptions {
  /** The default is printable ASCII. */
  charset?: string | Charset;
  /** The largest page: one number, or `[width, height]`. The default is 2048. */
  maxSize?: number | readonly [width: number, height: number];
  powerOfTwo?: boolean;
  /** The character that stands in for those that the atlas lacks. By default U+FFFD or `?`, or else the font's own box. */
  unknown?: number | string;
  /** Called as glyphs are drawn. */
  onProgress?: (done: number, total: number) => void;
}

/** One of several fonts, with a charset in place of the atlas's. */
export interface AtlasFont {
  font: Font;
  charset?: string | Charset;
}

export interface Built {
  look: Look;
  pages: readonly Surface[];
  rosters: Roster[];
  /** Where the glyphs of each style are. */
  styles: Map<string, { roster: Roster; face: number; size: number }[]>;
}

type Progress = NonNullable<AtlasOptions['onProgress']>;

const DEFAULT_MAX_SIZE: Extent = { width: 2048, height: 2048 };
const BATCH = 128;
/** Finding its font, which may be among the fallbacks. */
const STEPS_PER_CHARACTER = 1e4;

const schema = {
  charset,
  ...lookSchema,
  maxSize: pageSize,
  powerOfTwo: boolean,
  unknown: oneCharacter,
  onProgress: callback,
};

const withCharset = object({ font: aFont, charset }, ['font']);
const fontList = arrayOf(
  (value, name): { font: Font; charset?: Charset } =>
    isPlainObject(value) && !(value instanceof Font) ? withCharset(value, name) : { font: aFont(value, name) },
  { min: 1, max: 1024 },
);

/** Work that pauses whenever glyphs are to be drawn, so that its caller can draw them here or on the pool. */
type Steps<Result> = Generator<SpriteArguments, Result, DrawnSprites>;

function* drawAll(rosters: Roster[], look: Look, page: Extent, work: Work, onProgress?: Progress): Steps<Sprite[]> {
  const total = rosters.reduce((sum, { entries }) => sum + entries.length, 0);
  const sprites: Sprite[] = [];
  for (const { font, entries } of rosters) {
    for (let start = 0; start < entries.length; start += BATCH) {
      const batch = entries.slice(start, start + BATCH);
      const job: SpriteJob<(typeof batch)[number]> = {
        source: [false, font.state],
        look,
        page,
        pageOption: 'maxSize',
        describe: describeEntry,
        work,
      };
      const drawn = toSprites(batch, job, yield spriteArguments(batch, job));
      for (let i = 0; i < batch.length; i++) batch[i].glyph = drawn[i].glyph;
      sprites.push(...drawn);
      onProgress?.(sprites.length, total);
    }
  }
  return sprites;
}

function toPages(sprites: Sprite[], { mode, padding }: Look, limit: Extent, powerOfTwo: boolean): Surface[] {
  const inked = sprites.filter(({ pixels }) => pixels.length > 0);
  const {
    width,
    height,
    pages: count,
    places,
  } = pack(
    inked.map(({ glyph }) => glyph),
    limit,
    padding,
    powerOfTwo,
  );
  const pages = Array.from({ length: count }, () => new Surface(width, height, { format: PAGE_FORMATS[mode] }));
  for (let i = 0; i < inked.length; i++) {
    const { glyph } = inked[i];
    glyph.page = places[3 * i];
    glyph.x = places[3 * i + 1] + padding;
    glyph.y = places[3 * i + 2] + padding;
    paste(inked[i], pages[glyph.page]);
  }
  for (const { glyph } of sprites) Object.freeze(glyph);
  return pages;
}

function indexStyles(rosters: Roster[]): Built['styles'] {
  const styles: Built['styles'] = new Map();
  for (const roster of rosters) {
    for (const face of new Set(roster.entries.map((entry) => entry.face))) {
      const [style, size] = native.faceStyle(false, roster.font.state, face);
      styles.set(style, [...(styles.get(style) ?? []), { roster, face, size }]);
    }
  }
  return styles;
}

function* building(given: unknown, settings: Checked<typeof schema>): Steps<Built> {
  if (!Array.isArray(given)) reject(argument('font'), 'a Font, or an array of them', given);
  const fonts = fontList(given, argument('fonts'));
  const { maxSize = DEFAULT_MAX_SIZE, powerOfTwo = false, unknown } = settings;
  const look = toLook(settings);
  const limit = powerOfTwo
    ? { width: powerOfTwoWithin(maxSize.width), height: powerOfTwoWithin(maxSize.height) }
    : maxSize;
  const owned: Font[] = [];
  const work = new Work();
  try {
    const rosters = fonts.map(({ font, charset: characters = settings.charset ?? Charset.ascii() }, i) => {
      if (characters.size === 0)
        throw invalid('The charset is empty. Give it some characters, or leave it out for ASCII.');
      work.add(STEPS_PER_CHARACTER * characters.size);
      if (characters.shaping) for (const text of characters.texts) work.add(STEPS_PER_CHARACTER * text.length);
      owned.push(ownFont(font, look.mode));
      return new Roster(owned[i], characters, unknown, isField(look.mode));
    });
    if (unknown !== undefined && !rosters.some(({ characters }) => characters.has(unknown)))
      throw invalid(`Option "unknown" is ${describeCharacter(unknown)}, which no font has.`);
    const pages = toPages(yield* drawAll(rosters, look, limit, work, settings.onProgress), look, limit, powerOfTwo);
    return { look, pages: Object.freeze(pages), rosters, styles: indexStyles(rosters) };
  } catch (error) {
    for (const font of owned) font.free();
    throw error;
  }
}

export function build(given: unknown, options: unknown): Built {
  const steps = building(given, readOptions(schema, options));
  let step = steps.next();
  try {
    while (!step.done) step = steps.next(native.drawSprites(...step.value));
  } catch (error) {
    step = steps.throw(error);
  }
  return step.value as Built;
}

export async function buildAsync(given: unknown, options: unknown): Promise<Built> {
  const { signal, ...settings } = readOptions({ ...schema, ...asyncSchema }, options);
  const steps = building(given, settings);
  let step = steps.next();
  try {
    while (!step.done) {
      const { value } = step;
      step = steps.next(await runJob(() => native.drawSpritesAsync(...value), signal));
    }
  } catch (error) {
    step = steps.throw(error);
  }
  return step.value as Built;
}
