// Which glyph a character, an index or a name means.
import type { Font } from '../api/font';
import { argument, invalid, isPlainObject, reject, shortString } from '../core/options';
import { describe } from '../core/wording';
import { type GlyphArguments, native } from './binding';
import { codePoint, Face, glyphIndex } from './face';

/**
 * A code point or a character, for which fallback fonts are tried; or a glyph of the primary face by index or name.
 * A glyph that `shape` or `layout` gave will do too, as it has `index` and `face`.
 */
export type GlyphChoice = number | string | { index: number; face?: Face } | { name: string };

interface Chosen {
  glyph: GlyphArguments;
  columns: number;
}

function chooseCharacter(font: Font, character: number): Chosen {
  const [faceId, index, columns] = native.fontGlyph(font.state, character);
  return { glyph: [font.state, faceId, index], columns };
}

function chooseGrapheme(font: Font, text: string): Chosen {
  const first = text.codePointAt(0) ?? reject(argument('glyph'), 'a character', text);
  const alone = chooseCharacter(font, first);
  if (String.fromCodePoint(first) === text) return alone;
  const all = font.shape(text);
  const inked = all.filter((each) => each.xAdvance !== 0 || font.outline(each).commands.length > 0);
  if (inked.length !== 1)
    throw invalid(`${describe(text)} takes ${inked.length} glyphs; use rasterizeText, or render.`);
  const { face, index } = inked[0];
  return { glyph: [font.state, face.id, index], columns: face.color ? 2 : alone.columns };
}

export function choose(font: Font, choice: unknown): Chosen {
  if (typeof choice === 'number') return chooseCharacter(font, codePoint(choice, argument('codePoint')));
  if (typeof choice === 'string') return chooseGrapheme(font, choice);
  if (isPlainObject(choice) && choice.index !== undefined) {
    const { face, index } = choice;
    if (face !== undefined && !(face instanceof Face)) reject(argument('glyph.face'), 'a Face', face);
    return { glyph: [font.state, face?.id ?? 0, glyphIndex(index, argument('glyph.index'))], columns: 1 };
  }
  if (!isPlainObject(choice) || choice.name === undefined) {
    return reject(argument('glyph'), 'a code point, a character, { index } or { name }', choice);
  }
  const index = font.face.glyphIndexByName(shortString(choice.name, argument('glyph.name')));
  if (index !== undefined) return { glyph: [font.state, 0, index], columns: 1 };
  const names =
    font.face.glyphName(0) === undefined
      ? 'it does not name its glyphs'
      : `glyphName() names its ${font.face.glyphCount} glyphs`;
  throw invalid(`${font.face.family} has no glyph named ${describe(choice.name)}; ${names}.`);
}
