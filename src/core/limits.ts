import { addon } from './addon';
import { argument, integer } from './options';

/** The limits of the whole process, workers included. Past one, a call throws `LIMIT_EXCEEDED` before it takes memory. */
export interface Limits {
  /** UTF-16 units in one text. */
  textLength: number;
  /** Pixels per em, after any scaling. */
  fontSize: number;
  /** Width times height of one image. */
  pixels: number;
  /** Bytes of one font file, packed or unpacked. */
  fontBytes: number;
  /** Bytes of one image file. */
  imageBytes: number;
}

// In the order of native/core/limits.h, which holds the values.
const NAMES: readonly (keyof Limits)[] = ['textLength', 'fontSize', 'pixels', 'fontBytes', 'imageBytes'];

const accessors = NAMES.map((name, index): [string, PropertyDescriptor] => [
  name,
  {
    enumerable: true,
    get: (): number => addon.getLimit(index),
    set: (value: unknown): void => addon.setLimit(index, integer({ min: 1 })(value, argument(`limits.${name}`))),
  },
]);

export const limits: Limits = Object.seal(Object.defineProperties({} as Limits, Object.fromEntries(accessors)));

export const checkLimit = (name: keyof Limits, amount: number): void => addon.checkLimit(NAMES.indexOf(name), amount);

/** The work of one call that runs in JavaScript or spans several native ones, in the steps of native/core/work.h. */
export class Work {
  done = 0;

  add(steps: number): void {
    this.done += steps;
    addon.checkWork(this.done);
  }
}
