// Adding faces to the collection that `Font.match` and fallback search.
import type { Handle } from '../core/addon';
import { boolean, type Check, type Checked, integer, reject } from '../core/options';
import { native, type PackedDescriptors, SLANTS } from './binding';
import { countFaces, openFace, withHandles } from './source';
import { familyName, intervalOf, type Stretch, stretch, type Weight, weight } from './style';

/** As the descriptors of an `@font-face` rule: what is given replaces what the file says. */
export interface RegisterOptions {
  family?: string;
  /** One weight, or the least and the most of a variable font. */
  weight?: Weight | readonly [least: Weight, most: Weight];
  stretch?: Stretch | readonly [least: Stretch, most: Stretch];
  italic?: boolean;
  /** The characters that the file is for, as in CSS: `'U+0-FF, U+20AC'`. */
  unicodeRange?: string;
  /** Registers only this face of a collection. */
  index?: number;
}

const LONGEST_RANGE = 1 << 20;

const unicodeRange: Check<string> = (value, name) =>
  typeof value === 'string' && value.length <= LONGEST_RANGE
    ? value
    : reject(name, `a string such as 'U+0-7F, U+20AC', of at most ${LONGEST_RANGE} characters`, value);

export const registerSchema = {
  family: familyName,
  weight: intervalOf(weight),
  stretch: intervalOf(stretch),
  italic: boolean,
  unicodeRange,
  index: integer({ min: 0, max: 0xffff }),
};

type RegisterSettings = Checked<typeof registerSchema>;

/** Returns the id of the face as it is registered. */
export function registerFace(face: Handle, settings: RegisterSettings): number {
  const slant = settings.italic === undefined ? undefined : SLANTS.indexOf(settings.italic ? 'italic' : 'upright');
  const descriptors: PackedDescriptors = [
    settings.family ?? '',
    settings.weight,
    settings.stretch,
    slant,
    settings.unicodeRange,
  ];
  return native.registerFace(face, descriptors);
}

/** Returns the id of the first face. One style cannot describe all the faces of a collection, so it is the first's. */
export function registerFile(file: string | Uint8Array, settings: RegisterSettings): number {
  const { index = 0, family, unicodeRange } = settings;
  const isOneFace = (settings.index ?? settings.weight ?? settings.stretch ?? settings.italic) !== undefined;
  return withHandles((borrow) => {
    const faces = [borrow(openFace(file, { index }, false))];
    const count = isOneFace ? 1 : countFaces(file);
    while (faces.length < count) faces.push(borrow(openFace(file, { index: faces.length }, false)));
    // Among equals the first plain file wins, but the last rule.
    const isRule = (family ?? unicodeRange) !== undefined;
    const ids = (isRule ? faces.reverse() : faces).map((face) => registerFace(face, settings));
    return ids[isRule ? count - 1 : 0];
  });
}
