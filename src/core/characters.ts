export const codePointsOf = (text: string): number[] =>
  Array.from(text, (character) => character.codePointAt(0) as number);

// A string, since the pattern would be compiled as the library loads.
const INVISIBLE = '[\\p{Cc}\\p{Default_Ignorable_Code_Point}\\u2028\\u2029]';

/** Those that need a glyph. */
export const visibleCodePoints = (text: string): number[] =>
  codePointsOf(text.replace(new RegExp(INVISIBLE, 'gu'), ''));

export const unicodeNumber = (code: number): string => `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;

/** For a message: the character, if it can be seen, and its number. */
export function describeCharacter(code: number): string {
  const character = String.fromCodePoint(code);
  return /[\p{C}\p{Z}]/u.test(character) ? unicodeNumber(code) : `'${character}' (${unicodeNumber(code)})`;
}
