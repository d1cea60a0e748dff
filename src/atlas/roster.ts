// Which glyphs an atlas needs for one font.
import type { Font } from '../api/font';
import { describeCharacter, visibleCodePoints } from '../core/characters';
import { native } from './binding';
import type { Charset } from './charset';
import type { AtlasGlyph, SpriteRequest } from './sprites';

export interface Entry extends SpriteRequest {
  /** The first character that has it. */
  codePoint?: number;
  /** Set once it is drawn. */
  glyph?: AtlasGlyph;
}

export const describeEntry = ({ codePoint, index }: Entry): string =>
  codePoint !== undefined
    ? `The glyph ${describeCharacter(codePoint)}`
    : index === 0
      ? 'The glyph for unknown characters (index 0)'
      : `Glyph ${index}`;

const belongsToNoScript = (code: number): boolean => /[\p{sc=Zyyy}\p{sc=Zinh}]/u.test(String.fromCodePoint(code));

const UNKNOWN_STAND_INS = [0xfffd, 0x3f];
const GLYPHS_PER_FACE = 2 ** 24;
const SHAPED_AT_ONCE = 10_000;

export class Roster {
  readonly font: Font;
  readonly shaping: boolean;
  readonly characters = new Map<number, Entry>();
  readonly missing: number[] = [];
  readonly #entries = new Map<number, Entry>();
  unknown: Entry;

  constructor(font: Font, charset: Charset, unknown: number | undefined, needsOutlines: boolean) {
    this.font = font;
    this.shaping = charset.shaping;
    const codePoints = Uint32Array.from(
      unknown === undefined || charset.has(unknown) ? charset : [...charset, unknown],
    );
    const found = native.findGlyphs(font.state, codePoints);
    const primary = font.face;
    for (const [i, code] of codePoints.entries()) {
      // Text prefers an emoji's picture even where the primary face has an outline for it.
      if (needsOutlines && found[2 * i] !== primary.id && font.faceById(found[2 * i]).color && primary.has(code))
        found.set([primary.id, primary.glyphIndex(code)], 2 * i);
      if (found[2 * i + 1] !== 0) this.characters.set(code, this.#add(found[2 * i], found[2 * i + 1], code));
      else this.missing.push(...visibleCodePoints(String.fromCodePoint(code)));
    }
    if (charset.shaping) this.#addShaped(charset);
    const standIn = [unknown ?? -1, ...UNKNOWN_STAND_INS].find((code) => this.characters.has(code));
    this.unknown = this.characters.get(standIn ?? -1) ?? this.#add(primary.id, 0);
  }

  get entries(): Entry[] {
    return [...this.#entries.values()];
  }

  find(face: number, index: number): Entry | undefined {
    return index < GLYPHS_PER_FACE ? this.#entries.get(face * GLYPHS_PER_FACE + index) : undefined;
  }

  /** The code points that each face draws. */
  charactersByFace(): Map<number, number[]> {
    const byFace = new Map<number, number[]>();
    for (const [code, { face }] of this.characters) {
      if (!byFace.has(face)) byFace.set(face, []);
      byFace.get(face)?.push(code);
    }
    return byFace;
  }

  #add(face: number, index: number, codePoint?: number): Entry {
    const entry = this.find(face, index) ?? { face, index, codePoint, glyph: undefined };
    this.#entries.set(face * GLYPHS_PER_FACE + index, entry);
    return entry;
  }

  #addShaped(charset: Charset): void {
    const add = (face: number, index: number): unknown => index !== 0 && this.#add(face, index);
    // Marks and punctuation may be drawn by the face of the letters beside them.
    const shared = [...charset].filter(belongsToNoScript);
    for (const [face, own] of this.charactersByFace()) {
      const reachable = native.reachableGlyphs(false, this.font.state, face, Uint32Array.from([...own, ...shared]));
      for (const index of reachable) add(face, index);
    }
    // A sequence, such as an emoji's, may take a face that none of its characters takes alone.
    for (const text of charset.texts) {
      for (const [piece] of text.matchAll(new RegExp(`.{1,${SHAPED_AT_ONCE}}`, 'gu'))) {
        using layout = this.font.layout(piece);
        for (const line of layout.lines) for (const { face, index } of line.glyphs) add(face.id, index);
      }
    }
  }
}
