// The four ways to a font: from a source, by a pattern, the bundled one, and as a variant of another.
import type { Handle } from '../core/addon';
import { argument, boolean, invalid, readOptions } from '../core/options';
import { native } from './binding';
import { createFont, toPixels } from './create';
import { Face, FaceSet, faceSchema } from './face';
import { type Fallback, isFamily, sourceOrFace } from './fallbacks';
import { type FontSettings, fontSchema } from './options';
import { type Pattern, readPattern, toQuery } from './pattern';
import { type Borrow, type FaceChoice, openFace, withHandles } from './source';

/** What a Font is made from, and its variants after it. */
export interface Recipe {
  settings: FontSettings;
  /** Set for a font that was matched, which matches again when its weight, width or slant changes. */
  pattern?: Pattern;
  faces: FaceSet;
}

export type MadeFont = [handle: Handle, recipe: Recipe];

function faceHandle(
  source: string | Uint8Array | Face,
  faces: FaceSet,
  borrow: Borrow,
  choice: FaceChoice = {},
): Handle {
  return source instanceof Face ? faces.add(source).state : borrow(openFace(source, choice, false));
}

/** Those of the base font, as `fontSources` gives them. */
type Inherited = readonly (number | string)[];

/** The recipe that it gives has no fallbacks, since the font holds them. */
function make(recipe: Recipe, face: Handle, borrow: Borrow, match: Handle = 0, inherited: Inherited = []): MadeFont {
  const { fallback, ...settings } = recipe.settings;
  const fallbacks =
    fallback?.map((each) => (isFamily(each) ? each.family : faceHandle(each, recipe.faces, borrow))) ??
    inherited.map((each) => (typeof each === 'string' ? each : borrow(native.faceById(each))));
  return [createFont({ face, match, fallbacks }, settings), { ...recipe, settings }];
}

/** What the pattern itself sets is the default for the options. */
function makeMatched(
  recipe: Recipe,
  pattern: Pattern,
  strict: boolean,
  borrow: Borrow,
  inherited?: Inherited,
): MadeFont {
  const given = recipe.settings;
  const [match, faceId, instance, weight, stretch, italic, pixelSize, pointSize] = native.matchFont(
    ...toQuery(pattern, given, strict),
  );
  borrow(match);
  const face = borrow(native.faceById(faceId));
  const size = pixelSize ?? pointSize;
  const settings = {
    weight,
    stretch,
    italic,
    size: size && size > 0 && !given.pixelHeight ? { value: size, points: pixelSize === undefined } : undefined,
    instance: instance >= 0 ? native.describeFace(face)[16][instance]?.[0] : undefined,
    ...given,
  };
  return make({ ...recipe, settings }, face, borrow, match, inherited);
}

export function openFont(source: unknown, options: unknown): MadeFont {
  const face = sourceOrFace(source, argument('source'));
  const { index, attach, ...settings } = readOptions({ ...fontSchema, ...faceSchema }, options);
  if (face instanceof Face && (index ?? attach) !== undefined)
    throw invalid('Options "index" and "attach" are for a file, not a Face.');
  const faces = new FaceSet();
  return withHandles((borrow) => make({ settings, faces }, faceHandle(face, faces, borrow, { index, attach }), borrow));
}

const matchSchema = { ...fontSchema, strict: boolean };

export function matchFont(given: unknown, options: unknown): MadeFont {
  const { strict = false, ...chosen } = readOptions(matchSchema, options);
  const pattern = readPattern(given);
  const settings = pattern.settings ? mergeSettings(pattern.settings, chosen, 0) : chosen;
  return withHandles((borrow) => makeMatched({ settings, pattern, faces: new FaceSet() }, pattern, strict, borrow));
}

export function bundledFont(options: unknown): MadeFont {
  const recipe = { settings: readOptions(fontSchema, options), faces: new FaceSet() };
  return withHandles((borrow) => make(recipe, borrow(native.bundledFace()), borrow));
}

/** The settings of a variant. What is given replaces whatever it contradicts; variations and features merge by tag. */
function mergeSettings(base: FontSettings, given: FontSettings, sizeNow: number): FontSettings {
  const merged = { ...base, ...given };
  if (given.size) merged.pixelHeight = given.pixelHeight;
  else if (given.pixelHeight) merged.size = undefined;
  if (base.sizeX && given.size && !given.sizeX) {
    merged.sizeX = { ...base.sizeX, value: (base.sizeX.value * toPixels(given.size, merged.dpi?.y)) / sizeNow };
  }
  const kept = given.instance ? {} : { ...base.variations };
  if (given.weight !== undefined) delete kept.wght;
  if (given.stretch !== undefined) delete kept.wdth;
  if (given.instance) [merged.weight, merged.stretch] = [given.weight, given.stretch];
  merged.variations = { ...kept, ...given.variations };
  merged.features = { ...base.features, ...given.features };
  return merged;
}

export function deriveFont(base: Handle, baseRecipe: Recipe, sizeNow: number, changes: FontSettings): MadeFont {
  const recipe = { ...baseRecipe, settings: mergeSettings(baseRecipe.settings, changes, sizeNow) };
  return withHandles((borrow) => {
    const [faceId, match, fallbacks] = native.fontSources(base);
    if (match) borrow(match);
    return recipe.pattern && hasStyle(changes)
      ? makeMatched(recipe, recipe.pattern, false, borrow, fallbacks)
      : make(recipe, borrow(native.faceById(faceId)), borrow, match, fallbacks);
  });
}

const hasStyle = ({ weight, stretch, italic }: FontSettings): boolean => (weight ?? stretch ?? italic) !== undefined;

export const primaryFace = (font: Handle, { faces }: Recipe): Face => faces.get(native.fontFaceId(font));

/** A matched font lends its family, which then follows the borrower's style, unless it was given a style of its own. */
export function asFallbacks(font: Handle, { faces, settings }: Recipe): Fallback[] {
  const [faceId, match, given] = native.fontSources(font);
  const toFallback = (each: number | string): Fallback =>
    typeof each === 'string' ? { family: each } : faces.get(each);
  if (!match) return [faceId, ...given].map(toFallback);
  const [found, isOneFace, further] = withHandles((borrow) => native.matchedFamilies(borrow(match)));
  const own = isOneFace || hasStyle(settings) ? [faceId, found] : [found, faceId];
  return [...own, ...given, ...further].map(toFallback);
}
