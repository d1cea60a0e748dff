// From checked options to a font in the addon.
import { addon, type Handle } from '../core/addon';
import { NumberWriter } from '../core/numbers';
import { invalid, reject } from '../core/options';
import { describe, listOr, suggestion } from '../core/wording';
import { packPanel } from '../subpixel/panels';
import { type FaceRecord, native } from './binding';
import { type FontSettings, HINTINGS, LCD_FILTERS, STRIPES } from './options';
import type { Length } from './style';

/** Where a font's glyphs come from. `match` is 0 unless one found the face; a fallback is a face or a family. */
export interface Sources {
  face: Handle;
  match: Handle;
  fallbacks: (Handle | string)[];
}

const DEFAULT_SIZE: Length = { value: 16, points: false };
const DEFAULT_DPI = 96;
const writer = new NumberWriter();

export const toPixels = ({ value, points }: Length, dpi = DEFAULT_DPI): number => (points ? (value * dpi) / 72 : value);

const tagNumber = (tag: string): number => Array.from(tag).reduce((sum, letter) => sum * 256 + letter.charCodeAt(0), 0);

function writeTagged(settings: Record<string, number>): void {
  const entries = Object.entries(settings);
  writer.add(entries.length);
  for (const [tag, value] of entries) writer.add(tagNumber(tag)).add(value);
}

function instanceVariations(record: FaceRecord, name: string): Record<string, number> {
  const [family, axes, instances] = [record[1], record[15], record[16]];
  const found = instances.find(([each]) => each.toLowerCase() === name.toLowerCase());
  if (found) return Object.fromEntries(axes.map(([tag], i) => [tag, found[1][i]]));
  if (instances.length === 0)
    throw invalid(`Option "instance" is ${describe(name)}, but ${family} has no named instances.`);
  const names = instances.map(([each]) => each);
  return reject('instance', listOr(names.map(describe)), name, suggestion(name, names));
}

function writeRaster(settings: FontSettings, face: Handle, size: number): void {
  const system =
    settings.systemSettings || settings.subpixel === 'default' ? native.systemRasterSettings(face, size) : undefined;
  const [usualHinting, usualAutohint, usualAntialias, usualSubpixel] =
    settings.systemSettings && system ? system : [HINTINGS.indexOf('light'), 0, true, 0];
  const hinting = settings.hinting ?? usualHinting;
  const subpixel = settings.subpixel === 'default' ? (system?.[3] ?? 0) : (settings.subpixel ?? usualSubpixel);
  writer.add(settings.subpixelPositioning ?? hinting <= HINTINGS.indexOf('light')).add(settings.systemFallback ?? true);
  writer.add(hinting).add(settings.autohint ?? usualAutohint);
  writer.add(settings.antialias ? settings.antialias === 'gray' : usualAntialias);
  writer.add(typeof subpixel === 'number' ? subpixel : STRIPES.length);
  writer.add(settings.lcdFilter ?? system?.[4] ?? LCD_FILTERS.indexOf('default'));
  writer.add(settings.embeddedBitmaps ?? false).add(settings.pedantic ?? false);
  writer.add(settings.colorGlyphs ?? true).add(settings.palette ?? 0);
  if (typeof subpixel !== 'number') writer.addList(packPanel(subpixel));
}

function writeFont({ face, match, fallbacks }: Sources, settings: FontSettings): void {
  const { size = DEFAULT_SIZE, sizeX = size, dpi = {}, synthesize = {}, weight, stretch, instance } = settings;
  const height = toPixels(size, dpi.y);
  const named = instance === undefined ? {} : instanceVariations(native.describeFace(face), instance);
  if (weight !== undefined) delete named.wght;
  if (stretch !== undefined) delete named.wdth;
  writer.restart().add(face).add(match).add(fallbacks.length);
  for (const each of fallbacks) writer.add(typeof each === 'string' ? 0 : each);
  writer.add(toPixels(sizeX, dpi.x)).add(height);
  writer
    .add(weight ?? Number.NaN)
    .add(stretch ?? Number.NaN)
    .add(settings.italic ?? Number.NaN);
  writer.add(settings.opticalSizing === 'auto' ? (settings.opticalSize ?? 0) : Number.NaN);
  writer.add(synthesize.bold ?? true).add(synthesize.italic ?? true);
  writeTagged({ ...named, ...settings.variations });
  writeTagged({ ...settings.features, ...(settings.kerning === false && { kern: 0 }) });
  writer.add(tagNumber(settings.script ?? ''));
  writeRaster(settings, face, height);
}

function sizeForHeight(sources: Sources, given: FontSettings, pixelHeight: number): Length {
  const settings = {
    ...given,
    pixelHeight: undefined,
    size: { value: pixelHeight, points: false },
    subpixelPositioning: true,
  };
  const trial = createFont(sources, settings);
  const [size, ascent, descent] = native.fontMetrics(trial);
  addon.releaseHandle(trial);
  return { value: (size * pixelHeight) / (ascent + descent), points: false };
}

export function createFont(sources: Sources, given: FontSettings): Handle {
  let settings = given;
  if (settings.pixelHeight !== undefined) {
    if (settings.size) throw invalid('Options "size" and "pixelHeight" both set the size; give one.');
    settings = { ...settings, size: sizeForHeight(sources, given, settings.pixelHeight) };
  }
  writeFont(sources, settings);
  const families = sources.fallbacks.filter((each) => typeof each === 'string');
  return native.createFont(writer.buffer, families, settings.language ?? '');
}
