import { addon } from '../core/addon';
import type { Pixels } from './pixels';

/** Pixels that jobs on other threads read in place. Their owner must not change them while the loan is out. */
export class Loan {
  readonly #pixels: Pixels;
  #readers = 0;
  #abandoned = false;

  constructor(pixels: Pixels) {
    this.#pixels = { ...pixels, lent: true };
  }

  async lendTo<Result>(job: (pixels: Pixels) => Promise<Result>): Promise<Result> {
    this.#readers++;
    try {
      return await job(this.#pixels);
    } finally {
      if (--this.#readers === 0 && this.#abandoned) addon.detachBuffer(this.#pixels.data.buffer);
    }
  }

  /** Whether the owner has the memory back. If not, it must do without: the last reader frees it. */
  end(): boolean {
    this.#abandoned = this.#readers > 0;
    return !this.#abandoned;
  }
}
