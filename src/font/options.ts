import type { Font } from '../api/font';
import { PunchcutError } from '../core/errors';
import type { Source } from '../core/files';
import { type Point, pairOf } from '../core/geometry';
import {
  boolean,
  type Check,
  type Checked,
  indexIn,
  integer,
  isPlainObject,
  number,
  object,
  oneOf,
  recordOf,
  reject,
  string,
} from '../core/options';
import { PANEL_PRESETS, type Panel, type PanelOptions, type PanelPreset, panel } from '../subpixel/panels';
import type { Face } from './face';
import { fallbacks } from './fallbacks';
import { type FontSize, fontSize, positive, type Stretch, stretch, type Weight, weight } from './style';

// These lists are in the order of the enums in native/font/settings.h.
export const HINTINGS = ['none', 'light', 'normal', 'mono'] as const;
const AUTOHINTS = ['auto', true, false] as const;
export const STRIPES = ['none', 'rgb', 'bgr', 'vrgb', 'vbgr'] as const;
export const LCD_FILTERS = ['none', 'default', 'light'] as const;

export type Hinting = (typeof HINTINGS)[number];

/** `'default'` is what the user's fontconfig files say. The rest, beyond stripes, are panels. */
export type Subpixel =
  (typeof STRIPES)[number] | 'default' | PanelPreset | PanelOptions | Exclude<PanelOptions['cellMap'], string>;

export interface FontOptions {
  /** Per em; the default is 16 pixels. */
  size?: FontSize;
  /** The em's width, to stretch or squeeze the glyphs. */
  sizeX?: FontSize;
  /** In place of `size`: the size at which ascent plus descent is this many pixels. */
  pixelHeight?: number;
  /** For sizes in points; the default is 96. */
  dpi?: number | Point;
  /** From 1 to 1000. It moves a variable font's axis, and picks among the faces of a matched family. */
  weight?: Weight;
  /** The same for the width: `'condensed'`, or a percentage. It is never imitated. */
  stretch?: Stretch;
  italic?: boolean;
  /** Whether bold and italic are imitated where there is no such face. The default is true. */
  synthesize?: boolean | { bold?: boolean; italic?: boolean };
  /** Values outside an axis's range are clamped to it. */
  variations?: Record<string, number>;
  /** The name of one of `face.instances`. */
  instance?: string;
  /** `'auto'` sets the `opsz` axis to the size in pixels, as browsers do. The default is `'none'`. */
  opticalSizing?: 'auto' | 'none';
  features?: Record<string, boolean | number>;
  kerning?: boolean;
  /** A BCP 47 tag. It picks regional forms and fallback fonts; the locale of the process never does. */
  language?: string;
  /** An ISO 15924 code such as `'Arab'`, to use in place of each character's own script. */
  script?: string;

  /** The default is `'light'`. */
  hinting?: Hinting;
  /** True forces FreeType's own hinter; false forbids it. */
  autohint?: boolean | 'auto';
  /** Glyphs at fractions of a pixel, with unrounded advances. The default is true with `'none'` and `'light'` hinting. */
  subpixelPositioning?: boolean;
  antialias?: 'gray' | 'none';
  subpixel?: Subpixel;
  /** For stripes; a panel has its own filter. */
  lcdFilter?: (typeof LCD_FILTERS)[number];
  /** Takes the defaults of the five options above from the user's fontconfig files. */
  systemSettings?: boolean;
  /** Uses the bitmaps that an outline font holds for this size. */
  embeddedBitmaps?: boolean;
  /** Throws `BAD_FONT` for a damaged glyph, instead of drawing what is sound. */
  pedantic?: boolean;
  /** False draws the plain outlines of a colour font that has them. */
  colorGlyphs?: boolean;
  /** Which of `face.palettes`. */
  palette?: number;

  /** Tried in order for characters that the face lacks. A Font lends its faces, but not its size. */
  fallback?: readonly (Source | Face | Font | { family: string })[];
  /** Whether installed fonts, and then the bundled one, are tried after those. The default is true. */
  systemFallback?: boolean;
}

const MOST_TAGS = 256;
const LONGEST_INSTANCE = 256;

const matching =
  (pattern: RegExp, allowed: string): Check<string> =>
  (value, name) =>
    pattern.test(string(value, name)) ? (value as string) : reject(name, allowed, value);

/** OpenType's tags are four characters, padded with spaces. */
const tagged =
  (item: Check<number>): Check<Record<string, number>> =>
  (value, name) => {
    if (isPlainObject(value) && Object.keys(value).length > MOST_TAGS)
      throw new PunchcutError('LIMIT_EXCEEDED', `Option "${name.replace('\0', '')}" has over ${MOST_TAGS} tags.`);
    const entries = recordOf(item)(value, name);
    for (const [tag] of entries)
      if (!/^[!-~][ -~]{0,3}$/.test(tag)) reject(name, 'keyed by OpenType tags of up to four characters', tag);
    return Object.fromEntries(entries.map(([tag, setting]) => [tag.padEnd(4), setting]));
  };

const featureValue = integer({ min: 0, max: 255 });
const synthesized = object({ bold: boolean, italic: boolean });
const languageTag = matching(/^[a-z]{2,8}([-_][a-z\d]{1,8}){0,8}$/i, "a language tag such as 'ja' or 'zh-CN'");
const subpixelName = oneOf([...STRIPES, 'default', ...PANEL_PRESETS]);

/** The place of a stripe order, 'default', or a panel. */
export const subpixel: Check<number | 'default' | Panel> = (value, name) => {
  if (Array.isArray(value) || isPlainObject(value))
    return panel(Array.isArray(value) ? { cellMap: value } : value, name);
  const chosen = subpixelName(value, name);
  const stripes = (STRIPES as readonly string[]).indexOf(chosen);
  return chosen === 'default' ? chosen : stripes >= 0 ? stripes : panel(chosen, name);
};

export const fontSchema = {
  size: fontSize,
  sizeX: fontSize,
  pixelHeight: positive,
  dpi: pairOf(positive),
  weight,
  stretch,
  italic: boolean,
  synthesize: (value: unknown, name: string): { bold?: boolean; italic?: boolean } =>
    typeof value === 'boolean' ? { bold: value, italic: value } : synthesized(value, name),
  variations: tagged(number()),
  instance: matching(new RegExp(`^[^]{0,${LONGEST_INSTANCE}}$`), `a name of at most ${LONGEST_INSTANCE} characters`),
  opticalSizing: oneOf(['auto', 'none']),
  features: tagged((value, name) => (typeof value === 'boolean' ? Number(value) : featureValue(value, name))),
  kerning: boolean,
  language: (value: unknown, name: string): string => languageTag(value, name).toLowerCase().replaceAll('_', '-'),
  script: matching(/^[a-z]{4}$/i, "a four-letter ISO 15924 code such as 'Arab'"),
  hinting: indexIn(HINTINGS),
  autohint: indexIn(AUTOHINTS),
  subpixelPositioning: boolean,
  antialias: oneOf(['gray', 'none']),
  subpixel,
  lcdFilter: indexIn(LCD_FILTERS),
  systemSettings: boolean,
  embeddedBitmaps: boolean,
  pedantic: boolean,
  colorGlyphs: boolean,
  palette: integer({ min: 0, max: 0xffff }),
  fallback: fallbacks,
  systemFallback: boolean,
};

export type FontSettings = Checked<typeof fontSchema> & {
  /** Holds `opticalSizing: 'auto'` to this size, for a variant that must have the same outlines at another. */
  opticalSize?: number;
};

export const NO_LIGATURES: FontSettings = { features: { liga: 0, clig: 0, calt: 0 } };
