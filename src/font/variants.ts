import type { Font } from '../api/font';
import type { FontSettings } from './options';

const MOST_VARIANTS = 64;

/** The variants that a font keeps for its spans and glyphs, so that equal changes give one Font. */
export class Variants {
  readonly #fonts = new Map<string, Font>();

  get(changes: FontSettings, derive: () => Font): Font {
    const key = JSON.stringify(changes);
    const known = this.#fonts.get(key);
    if (known) return known;
    // They are not freed, since the text that is being packed may use them.
    if (this.#fonts.size >= MOST_VARIANTS) this.#fonts.clear();
    const made = derive();
    this.#fonts.set(key, made);
    return made;
  }

  free(): void {
    for (const font of this.#fonts.values()) font.free();
  }
}
