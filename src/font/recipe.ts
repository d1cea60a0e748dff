// The four ways to a font: from a source, by a pattern, the bundled one, and as a variant of another.
import type { Handle } from '../core/addon';
import { argument, boolean, invalid, readOptions, string } from '../core/options';
import { native } from './binding';
import { createFont, toPixels } from './create';
import { Face, FaceSet, faceSchema } from './face';
import { type FontSettings, fontSchema, sourceOrFace } from './options';
import { toQuery } from './pattern';
import { type Borrow, type FaceChoice, openFace, withHandles } from './source';

/** What a Font is made from, and its variants after it. */
export interface Recipe {
  settings: FontSettings;
  /** Set for a font that was matched, which matches again when its weight or slant changes. */
  pattern?: string;
  /** Those that fallback fonts should resemble. */
  families?: readonly string[];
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

/** The recipe that it gives has no fallback sources, since the font holds them as faces. */
function make(recipe: Recipe, primary: Handle, borrow: Borrow, inherited: readonly number[] = []): MadeFont {
  const { fallback, ...settings } = recipe.settings;
  const rest =
    fallback?.map((each) => faceHandle(each, recipe.faces, borrow)) ??
    inherited.map((id) => borrow(native.faceById(id)));
  return [createFont([primary, ...rest], settings, recipe.families), { ...recipe, settings }];
}

/** What the pattern itself sets is the default for the options. */
function makeMatched(recipe: Recipe, strict: boolean, borrow: Borrow, inherited?: readonly number[]): MadeFont {
  const given = recipe.settings;
  const [faceId, instance, families, weight, italic, pixelSize, pointSize] = native.matchFont(
    ...toQuery(recipe.pattern, { ...given, strict }),
  );
  const face = borrow(native.faceById(faceId));
  const size = pixelSize ?? pointSize;
  const settings = {
    weight,
    italic,
    size: size && size > 0 && !given.pixelHeight ? { value: size, points: pixelSize === undefined } : undefined,
    instance: instance >= 0 ? native.describeFace(face)[16][instance]?.[0] : undefined,
    ...given,
  };
  return make({ ...recipe, settings, families }, face, borrow, inherited);
}

export function openFont(source: unknown, options: unknown): MadeFont {
  const face = sourceOrFace(source, argument('source'));
  const { index, attach, ...settings } = readOptions({ ...fontSchema, ...faceSchema }, options);
  if (face instanceof Face && (index ?? attach) !== undefined)
    throw invalid('Options "index" and "attach" are for a file, not a Face.');
  const faces = new FaceSet();
  return withHandles((borrow) => make({ settings, faces }, faceHandle(face, faces, borrow, { index, attach }), borrow));
}

export function matchFont(pattern: unknown, options: unknown): MadeFont {
  const { strict = false, ...settings } = readOptions({ ...fontSchema, strict: boolean }, options);
  const recipe = { settings, pattern: string(pattern, argument('pattern')), faces: new FaceSet() };
  return withHandles((borrow) => makeMatched(recipe, strict, borrow));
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
  const { wght: _replaced, ...otherAxes } = base.variations ?? {};
  const kept = given.instance ? {} : given.weight === undefined ? base.variations : otherAxes;
  if (given.instance) merged.weight = given.weight;
  merged.variations = { ...kept, ...given.variations };
  merged.features = { ...base.features, ...given.features };
  return merged;
}

export function deriveFont(base: Handle, baseRecipe: Recipe, sizeNow: number, changes: FontSettings): MadeFont {
  const [primary, ...fallbacks] = native.fontFaceIds(base);
  const recipe = { ...baseRecipe, settings: mergeSettings(baseRecipe.settings, changes, sizeNow) };
  const matchesAgain = recipe.pattern !== undefined && (changes.weight ?? changes.italic) !== undefined;
  return withHandles((borrow) =>
    matchesAgain
      ? makeMatched(recipe, false, borrow, fallbacks)
      : make(recipe, borrow(native.faceById(primary)), borrow, fallbacks),
  );
}

export const primaryFace = (font: Handle, { faces }: Recipe): Face => faces.get(native.fontFaceIds(font)[0]);
