const FIRST_ROOM = 256;

/** Packs the numbers of one call into a reused array, for `NumberReader` of binding/numbers.h. */
export class NumberWriter {
  #array = new Float64Array(FIRST_ROOM);
  #length = 0;

  get array(): Float64Array {
    return this.#array;
  }

  restart(): this {
    if (this.#array.length > 256 * FIRST_ROOM) this.#array = new Float64Array(FIRST_ROOM);
    this.#length = 0;
    return this;
  }

  add(value: number | boolean): this {
    if (this.#length === this.#array.length) {
      const larger = new Float64Array(2 * this.#length);
      larger.set(this.#array);
      this.#array = larger;
    }
    this.#array[this.#length++] = +value;
    return this;
  }

  addAll(values: readonly number[]): this {
    for (const value of values) this.add(value);
    return this;
  }

  /** The count, then the values. */
  addList(values: ArrayLike<number>): this {
    this.add(values.length);
    for (let i = 0; i < values.length; i++) this.add(values[i]);
    return this;
  }
}

/** Where the addon writes small results. Read them before the next call. */
export const results = new Float64Array(16);
