/** For a message: the character, if it can be seen, and its number. */
export function describeCharacter(code: number): string {
  const character = String.fromCodePoint(code);
  const number = `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
  return /[\p{C}\p{Z}]/u.test(character) ? number : `'${character}' (${number})`;
}
