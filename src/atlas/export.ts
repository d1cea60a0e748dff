// An atlas as files. The descriptors' formats are in descriptors.lazy.ts.
import { basename } from 'node:path';
import { Surface } from '../api/surface';
import { filePath, writeFileWhole } from '../core/files';
import { argument, type Check, callback, integer, invalid, oneOf, readOptions, shortString } from '../core/options';
import { native } from './binding';
import type { Built } from './build';
import type * as Descriptors from './descriptors.lazy';
import type { Roster } from './roster';
import type { AtlasGlyph } from './sprites';

const BMFONT_FORMATS = ['text', 'xml', 'json'] as const;
const EXTENSIONS = { text: 'fnt', xml: 'xml', json: 'json', 'msdf-json': 'json' };

export type BMFontFormat = (typeof BMFONT_FORMATS)[number];

export interface BMFontOptions {
  /** The pages are `NAME.png`, or `NAME_0.png` and so on if there are several. The default is `'atlas'`. */
  name?: string;
  /** Of the pages' files. */
  type?: 'png' | 'bmp';
  /** Which of the atlas's fonts; a descriptor holds one. */
  font?: number;
  /** Told what the format leaves out: `'text'` cannot say that the pages hold a distance field. */
  onWarning?: (message: string) => void;
}

export interface AtlasSaveOptions extends Pick<BMFontOptions, 'type' | 'onWarning'> {
  /** The default is BMFont's `'text'`. Save a distance field as `'xml'` or `'json'`, which record its type and range. */
  format?: BMFontFormat | 'msdf-json';
}

export interface KerningPair {
  /** Code points, in the order of the text. */
  first: number;
  second: number;
  amount: number;
}

const descriptors = (): typeof Descriptors => require('./descriptors.lazy');
const pageType = oneOf(['png', 'bmp']);

export function kerningOf(roster: Roster): KerningPair[] {
  const pairs: KerningPair[] = [];
  for (const [face, codePoints] of roster.charactersByFace()) {
    const numbers = native.kerningPairs(false, roster.font.state, face, Uint32Array.from(codePoints));
    for (let at = 0; at < numbers.length; at += 3)
      pairs.push({ first: numbers[at], second: numbers[at + 1], amount: numbers[at + 2] });
  }
  return pairs;
}

function describeFont(roster: Roster): Descriptors.DescribedFont {
  const { face, metrics } = roster.font;
  return {
    family: face.family,
    bold: face.weight >= 600,
    italic: face.italic,
    metrics,
    characters: Array.from(roster.characters, ([code, { glyph }]) => [code, glyph as AtlasGlyph]),
    kerning: kerningOf(roster),
  };
}

const pageNames = ({ pages }: Built, name: string, type: string): string[] =>
  pages.map((_, i) => `${name}${pages.length > 1 ? `_${i}` : ''}.${type}`);

function warnOfLoss({ look }: Built, format: string, onWarning: BMFontOptions['onWarning']): void {
  if (format !== 'text' || look.range === 0) return;
  onWarning?.(
    `BMFont's text format cannot say that the pages are an ${look.mode.toUpperCase()} with a range of ${look.range}, so loaders such as PixiJS will draw them as plain pictures. The formats 'xml' and 'json' record both.`,
  );
}

export function exportBMFont(built: Built, format: unknown, options: unknown): string {
  const chosen = oneOf(BMFONT_FORMATS)(format, argument('format'));
  const which: Check<number> = integer({ min: 0, max: built.rosters.length - 1 });
  const {
    name = 'atlas',
    type = 'png',
    font = 0,
    onWarning,
  } = readOptions({ name: shortString, type: pageType, font: which, onWarning: callback }, options);
  const files = pageNames(built, name, type);
  const unfit = chosen === 'text' && /["=\p{Cc}]/u.exec(name);
  if (unfit) {
    throw invalid(
      `BMFont's text format cannot hold ${JSON.stringify(unfit[0])} in a page's name. Use another name, or 'xml' or 'json'.`,
    );
  }
  warnOfLoss(built, chosen, onWarning);
  return descriptors().toBMFont(chosen, built.look, built.pages[0], files, describeFont(built.rosters[font]));
}

export function exportMsdfJson({ look, pages, rosters }: Built): string {
  if (pages.length > 1)
    throw invalid(
      `msdf-atlas-gen's JSON has one page, and this atlas has ${pages.length}. Raise "maxSize", or use BMFont.`,
    );
  if (look.mode === 'color' || look.mode === 'lcd')
    throw invalid(`msdf-atlas-gen's JSON has no type for the mode '${look.mode}'. Use BMFont.`);
  return descriptors().toMsdfJson(look, pages[0], rosters.map(describeFont));
}

/** BMFont's readers tint a page and blend it, so coverage is saved as the alpha of white. */
function encodePage(page: Surface, { look }: Built, format: string, type: 'png' | 'bmp'): Uint8Array {
  if (look.mode !== 'gray' || format === 'msdf-json') return page.encode(type);
  using white = new Surface(page.width, page.height, { format: 'gray-alpha' });
  const [from, to] = [page.data, white.data.fill(255)];
  for (let i = 0; i < from.length; i++) to[2 * i + 1] = from[i];
  return white.encode(type);
}

/** All is encoded before anything is written, and a descriptor is written only after its pages. */
export async function save(built: Built, target: unknown, options: unknown): Promise<string[]> {
  const formats = oneOf([...BMFONT_FORMATS, 'msdf-json']);
  const path = filePath(target, argument('name'));
  const {
    format = 'text',
    type = 'png',
    onWarning,
  } = readOptions({ format: formats, type: pageType, onWarning: callback }, options);
  if (/[/\\]$/.test(path)) throw invalid(`"${path}" is a folder; add the name that the files should start with.`);
  const extension = EXTENSIONS[format];
  const texts =
    format === 'msdf-json'
      ? [exportMsdfJson(built)]
      : built.rosters.map((_, font) => exportBMFont(built, format, { name: basename(path), type, font }));
  const files: [string, Uint8Array | string][] = [
    ...pageNames(built, path, type).map((name, i): [string, Uint8Array] => [
      name,
      encodePage(built.pages[i], built, format, type),
    ]),
    ...texts.map((text, i): [string, string] => [`${path}${texts.length > 1 ? `-${i}` : ''}.${extension}`, text]),
  ];
  warnOfLoss(built, format, onWarning);
  for (const [name, content] of files) await writeFileWhole(name, content);
  return files.map(([name]) => name);
}
