const FIRST_ROOM = 256;

/** Packs the numbers of one call into a reused array, for `NumberReader` of binding/numbers.h. */
export class NumberWriter {
  #array = new Float64Array(FIRST_ROOM);
  /** Kept, as is `resultsBuffer`, since `.buffer` is a slow getter. */
  #buffer = this.#array.buffer;
  #length = 0;

  get buffer(): ArrayBuffer {
    return this.#buffer;
  }

  get length(): number {
    return this.#length;
  }

  #resize(room: number): void {
    const kept = this.#array.subarray(0, room);
    this.#array = new Float64Array(room);
    this.#array.set(kept);
    this.#buffer = this.#array.buffer;
  }

  restart(): this {
    if (this.#array.length > 256 * FIRST_ROOM) this.#resize(FIRST_ROOM);
    this.#length = 0;
    return this;
  }

  add(value: number | boolean): this {
    if (this.#length === this.#array.length) this.#resize(2 * this.#length);
    this.#array[this.#length++] = +value;
    return this;
  }

  addAll(values: ArrayLike<number>): this {
    for (let i = 0; i < values.length; i++) this.add(values[i]);
    return this;
  }

  /** The count, then the values. */
  addList(values: ArrayLike<number>): this {
    return this.add(values.length).addAll(values);
  }
}

/** Where the addon writes small results. Read them before the next call. */
export const results = new Float64Array(16);
export const resultsBuffer = results.buffer;
