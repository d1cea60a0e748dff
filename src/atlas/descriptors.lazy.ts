// The files that tell other programs where an atlas's glyphs are.
import type { Extent } from '../core/geometry';
import { escapeXml } from '../core/xml';

import type { FontMetrics } from '../font/metrics';
import type { BMFontFormat, KerningPair } from './export';
import type { Look } from './options';
import type { AtlasGlyph } from './sprites';

export interface DescribedFont {
  family: string;
  bold: boolean;
  italic: boolean;
  metrics: FontMetrics;
  characters: [codePoint: number, glyph: AtlasGlyph][];
  kerning: KerningPair[];
}

type Fields = Record<string, string | number | number[]>;

interface BMFont {
  pages: string[];
  info: Fields;
  common: Fields;
  distanceField?: Fields;
  chars: Fields[];
  kernings: Fields[];
}

const ALL_CHANNELS = 15;
/** What BMFont says that a channel holds. */
const [GLYPH, ONE] = [0, 4];

/** The format has whole numbers only, and they count texels. */
function toRecords(look: Look, page: Extent, pages: string[], font: DescribedFont): BMFont {
  const texels = (pixels: number): number => Math.round(pixels * look.oversample) + 0;
  const base = texels(font.metrics.ascent);
  const ink = look.mode === 'gray' ? ONE : GLYPH;
  return {
    pages,
    info: {
      face: font.family,
      size: texels(font.metrics.size),
      bold: Number(font.bold),
      italic: Number(font.italic),
      charset: '',
      unicode: 1,
      stretchH: 100,
      smooth: 1,
      aa: 1,
      // A field reaches this far past the ink. libGDX takes it off when it measures capitals.
      padding: Array(4).fill(Math.round(look.range / 2)),
      spacing: [look.padding, look.padding],
      outline: 0,
    },
    common: {
      lineHeight: texels(font.metrics.lineHeight),
      base,
      scaleW: page.width,
      scaleH: page.height,
      pages: pages.length,
      packed: 0,
      alphaChnl: look.mode === 'gray' || look.mode === 'color' ? GLYPH : ONE,
      redChnl: ink,
      greenChnl: ink,
      blueChnl: ink,
    },
    ...(look.range > 0 && { distanceField: { fieldType: look.mode, distanceRange: look.range } }),
    chars: font.characters.map(([id, { x, y, width, height, xOffset, yOffset, advance, page: onPage }]) => ({
      id,
      x,
      y,
      width,
      height,
      xoffset: texels(xOffset),
      yoffset: base + texels(yOffset),
      xadvance: texels(advance),
      page: onPage,
      chnl: ALL_CHANNELS,
    })),
    kernings: font.kerning
      .map(({ first, second, amount }) => ({ first, second, amount: texels(amount) }))
      .filter(({ amount }) => amount !== 0),
  };
}

const spelledOut = (record: Fields): Fields => ({ ...record, char: String.fromCodePoint(record.id as number) });

/** three-mesh-ui finds a glyph by its character, not by its id. */
const toJson = (records: BMFont): string => `${JSON.stringify({ ...records, chars: records.chars.map(spelledOut) })}\n`;

/** The text format has no escapes, so a family's name loses what would end it. */
const quoteText = (text: string): string => `"${text.replaceAll('"', "'").replace(/[=\p{Cc}]/gu, ' ')}"`;

function toText({ info, common, pages, chars, kernings }: BMFont): string {
  const line = (tag: string, fields: Fields): string => {
    const pairs = Object.entries(fields).map(
      ([key, value]) => `${key}=${typeof value === 'string' ? quoteText(value) : value}`,
    );
    return `${tag} ${pairs.join(' ')}\n`;
  };
  const list = (tag: string, items: Fields[]): string =>
    line(`${tag}s`, { count: items.length }) + items.map((item) => line(tag, item)).join('');
  const files = pages.map((file, id) => line('page', { id, file })).join('');
  return line('info', info) + line('common', common) + files + list('char', chars) + list('kerning', kernings);
}

function toXml({ info, common, pages, distanceField, chars, kernings }: BMFont): string {
  const element = (tag: string, fields: Fields): string => {
    const attributes = Object.entries(fields).map(([key, value]) => `${key}="${escapeXml(String(value))}"`);
    return `  <${tag} ${attributes.join(' ')}/>\n`;
  };
  const list = (tag: string, items: Fields[], count = ` count="${items.length}"`): string =>
    `  <${tag}s${count}>\n${items.map((item) => `  ${element(tag, item)}`).join('')}  </${tag}s>\n`;
  const files = pages.map((file, id) => ({ id, file }));
  return [
    '<?xml version="1.0" encoding="UTF-8"?>\n<font>\n',
    element('info', info),
    element('common', common),
    list('page', files, ''),
    distanceField ? element('distanceField', distanceField) : '',
    // PixiJS turns an id into one UTF-16 unit, unless the character is spelled out.
    list(
      'char',
      chars.map((record) => ((record.id as number) > 0xffff ? spelledOut(record) : record)),
    ),
    list('kerning', kernings),
    '</font>\n',
  ].join('');
}

export function toBMFont(format: BMFontFormat, ...atlas: Parameters<typeof toRecords>): string {
  return { text: toText, xml: toXml, json: toJson }[format](toRecords(...atlas));
}

/** In ems with y up. As in msdf-atlas-gen, a field's bounds run between the centres of its outer texels. */
function toVariant({ oversample, range }: Look, page: Extent, { metrics, characters, kerning }: DescribedFont): object {
  const ems = (pixels: number): number => pixels / metrics.size;
  const inset = range > 0 ? 0.5 : 0;
  const bounds = ({ x, y, width, height, xOffset, yOffset }: AtlasGlyph): object => ({
    planeBounds: {
      left: ems(xOffset + inset),
      bottom: -ems(yOffset + height / oversample - inset),
      right: ems(xOffset + width / oversample - inset),
      top: -ems(yOffset + inset),
    },
    atlasBounds: {
      left: x + inset,
      bottom: page.height - y - height + inset,
      right: x + width - inset,
      top: page.height - y - inset,
    },
  });
  return {
    metrics: {
      emSize: 1,
      lineHeight: ems(metrics.lineHeight),
      ascender: ems(metrics.ascent),
      descender: -ems(metrics.descent),
      underlineY: -ems(metrics.underline.offset + metrics.underline.thickness / 2),
      underlineThickness: ems(metrics.underline.thickness),
    },
    glyphs: characters.map(([unicode, glyph]) => ({
      unicode,
      advance: ems(glyph.advance),
      ...(glyph.width > 0 && bounds(glyph)),
    })),
    kerning: kerning.map(({ first, second, amount }) => ({ unicode1: first, unicode2: second, advance: ems(amount) })),
  };
}

export function toMsdfJson(look: Look, page: Extent, fonts: DescribedFont[]): string {
  const atlas = {
    type: look.mode === 'gray' ? 'softmask' : look.mode,
    ...(look.range > 0 && { distanceRange: look.range, distanceRangeMiddle: 0 }),
    size: fonts[0].metrics.size * look.oversample,
    width: page.width,
    height: page.height,
    yOrigin: 'bottom',
  };
  const variants = fonts.map((font) => ({ name: font.family, ...toVariant(look, page, font) }));
  return `${JSON.stringify({ atlas, ...(variants.length > 1 ? { variants } : variants[0]) })}\n`;
}
