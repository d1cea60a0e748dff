import type { Font } from '../api/font';
import { type Extent, type Point, pairOf } from '../core/geometry';
import { type Checked, integer, invalid, number, oneOf } from '../core/options';
import type { PixelFormat } from '../image/formats';

/** In the order of native/atlas/sprite.h. */
export const MODES = ['gray', 'color', 'lcd', 'sdf', 'msdf'] as const;

export type AtlasMode = (typeof MODES)[number];

export const PAGE_FORMATS: Record<AtlasMode, PixelFormat> = {
  gray: 'gray',
  color: 'rgba',
  lcd: 'rgb',
  sdf: 'gray',
  msdf: 'rgb',
};

/** What both kinds of atlas take. */
export interface AtlasGlyphOptions {
  /** The default is `'gray'`. */
  mode?: AtlasMode;
  /** In `'sdf'` and `'msdf'`: the full width in pixels that distances span. The default is 4. */
  range?: number;
  /** Empty texels between glyphs, and at a page's edges. The default is 1. */
  padding?: number;
  /** In `'gray'` and `'color'`: texels for each pixel, each way, for text that moves by fractions of a pixel. */
  oversample?: number;
}

export type Look = Required<AtlasGlyphOptions>;

export const DEFAULT_RANGE = 4;
export const range = number({ min: 1, max: 1024 });

export const lookSchema = {
  mode: oneOf(MODES),
  range,
  padding: integer({ min: 0, max: 256 }),
  oversample: integer({ min: 1, max: 8 }),
};

export const isField = (mode: AtlasMode): boolean => mode === 'sdf' || mode === 'msdf';

export function toLook({ mode = 'gray', range, padding = 1, oversample = 1 }: Checked<typeof lookSchema>): Look {
  if (oversample > 1 && mode !== 'gray' && mode !== 'color')
    throw invalid(`Option "oversample" is for the modes 'gray' and 'color', not '${mode}'. Use a larger font size.`);
  return { mode, range: isField(mode) ? (range ?? DEFAULT_RANGE) : 0, padding, oversample };
}

const MOST_SIDE = 32768;
const sides = pairOf(integer({ min: 1, max: MOST_SIDE }));

/** One number for both sides, or `[width, height]`. */
export function pageSize(value: unknown, name: string): Extent {
  const { x = MOST_SIDE, y = MOST_SIDE }: Partial<Point> = sides(value, name);
  return { width: x, height: y };
}

/** An atlas keeps a font of its own, so that the user may free theirs. */
export function ownFont(font: Font, mode: AtlasMode): Font {
  if (mode !== 'lcd') return font.with({ subpixel: 'none' });
  return font.rasterize({ index: 0 }).format === 'lcd' ? font.with() : font.with({ subpixel: 'rgb' });
}
