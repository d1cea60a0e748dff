import { Font } from '../api/font';
import { argument, arrayOf, type Check, reject } from '../core/options';
import { codePoint, Face } from '../font/face';

/** The characters of a string, one code point, the range `[first, last]`, or another Charset. */
export type CharsetPart = string | number | readonly [first: number, last: number] | Charset;

const range = arrayOf(codePoint, { min: 2, max: 2 });
const isSurrogate = (code: number): boolean => code >= 0xd800 && code <= 0xdfff;

/** A set of code points. It never changes, and iterates in rising order. */
export class Charset implements Iterable<number> {
  readonly #codePoints = new Set<number>();
  readonly #texts: string[] = [];
  #shaping = false;

  constructor(...parts: CharsetPart[]) {
    for (const [i, part] of parts.entries()) this.#add(part, argument(`parts[${i}]`));
  }

  /** The printable characters, from the space to the tilde. */
  static ascii(): Charset {
    return new Charset([0x20, 0x7e]);
  }

  /** All that a face, or a font's primary face, has a glyph for. */
  static of(font: Font | Face): Charset {
    const face = font instanceof Font ? font.face : font;
    if (!(face instanceof Face)) reject(argument('font'), 'a Font or a Face', font);
    const all = new Charset();
    for (const code of face.codePoints()) all.#addRange(code, code);
    return all;
  }

  get size(): number {
    return this.#codePoints.size;
  }

  /** Whether an atlas of it also holds the glyphs that shaping can make of its characters. */
  get shaping(): boolean {
    return this.#shaping;
  }

  has(character: number | string): boolean {
    return this.#codePoints.has(oneCharacter(character, argument('character')));
  }

  /** The same characters, with every glyph that shaping can make of them: ligatures, joined forms, conjuncts. */
  withShaping(): Charset {
    const shaped = new Charset(this);
    shaped.#shaping = true;
    return shaped;
  }

  [Symbol.iterator](): Iterator<number> {
    return Uint32Array.from(this.#codePoints).sort().values();
  }

  /** @internal The strings that it was made of. */
  get texts(): readonly string[] {
    return this.#texts;
  }

  #addRange(first: number, last: number): void {
    for (let code = first; code <= last; code++) if (!isSurrogate(code)) this.#codePoints.add(code);
  }

  #add(part: unknown, name: string): void {
    if (typeof part === 'string') {
      this.#texts.push(part);
      for (const character of part) this.#add(character.codePointAt(0), name);
    } else if (typeof part === 'number') {
      this.#addRange(codePoint(part, name), part);
    } else if (part instanceof Charset) {
      for (const code of part.#codePoints) this.#codePoints.add(code);
      for (const text of part.#texts) this.#texts.push(text);
      this.#shaping ||= part.#shaping;
    } else if (Array.isArray(part)) {
      const [first, last] = range(part, name);
      if (first > last) reject(name, 'a range whose first code point is not above its last', part);
      this.#addRange(first, last);
    } else {
      reject(name, 'a string, a code point, [first, last] or a Charset', part);
    }
  }
}

export const charset: Check<Charset> = (value, name) => {
  if (value instanceof Charset) return value;
  return typeof value === 'string' ? new Charset(value) : reject(name, 'a string or a Charset', value);
};

export const oneCharacter: Check<number> = (value, name) => {
  if (typeof value !== 'string') return codePoint(value, name);
  const code = value.codePointAt(0);
  return code !== undefined && String.fromCodePoint(code) === value
    ? code
    : reject(name, 'one character or a code point', value);
};
