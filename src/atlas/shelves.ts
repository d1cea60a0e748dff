// The room on a growing atlas's pages. Glyphs come one at a time and leave a shelf at a time.
import type { Extent } from '../core/geometry';

export interface Shelf {
  page: number;
  y: number;
  height: number;
  /** Where the next box goes. */
  x: number;
  /** The last frame that used it; -1 while it is empty. */
  frame: number;
  keys: string[];
}

/** How much taller than a box its shelf may be, before a new one is opened. */
const SLACK = 1.3;
const HEIGHT_STEP = 4;

const emptyShelf = (page: number, y: number, height: number): Shelf => ({ page, y, height, x: 0, frame: -1, keys: [] });

export class Shelves {
  readonly #size: Extent;
  readonly #mostPages: number;
  readonly #onEvict: (shelf: Shelf) => void;
  /** Each page's, from the top, with no gaps. */
  readonly #pages: Shelf[][] = [];

  constructor(size: Extent, mostPages: number, onEvict: (shelf: Shelf) => void) {
    this.#size = size;
    this.#mostPages = mostPages;
    this.#onEvict = onEvict;
  }

  /** A shelf with room for the box at its `x`; none if that would evict what this frame has used. */
  find(box: Extent, frame: number): Shelf | undefined {
    const height = Math.min(Math.ceil(box.height / HEIGHT_STEP) * HEIGHT_STEP, this.#size.height);
    return (
      this.#withRoom(box, height * SLACK) ??
      this.#open(height, 0) ??
      this.#onNewPage(height) ??
      this.#withRoom(box, Infinity) ??
      this.#open(height, frame)
    );
  }

  #withRoom(box: Extent, tallest: number): Shelf | undefined {
    let best: Shelf | undefined;
    for (const shelves of this.#pages) {
      for (const shelf of shelves) {
        const fits = shelf.x > 0 && shelf.x + box.width <= this.#size.width && shelf.height >= box.height;
        if (fits && shelf.height <= tallest && (!best || shelf.height < best.height)) best = shelf;
      }
    }
    return best;
  }

  #onNewPage(height: number): Shelf | undefined {
    if (this.#pages.length === this.#mostPages) return undefined;
    this.#pages.push([emptyShelf(this.#pages.length, 0, this.#size.height)]);
    return this.#open(height, 0);
  }

  /** Takes the place of the neighbouring shelves that have gone unused the longest, and since before `frame`. */
  #open(height: number, frame: number): Shelf | undefined {
    let best: { shelves: Shelf[]; start: number; end: number; total: number } | undefined;
    let bestFrame = frame;
    for (const shelves of this.#pages) {
      for (let start = 0; start < shelves.length; start++) {
        let [end, total, latest] = [start, 0, -1];
        for (; end < shelves.length && total < height; end++) {
          total += shelves[end].height;
          latest = Math.max(latest, shelves[end].frame);
        }
        if (total >= height && latest < bestFrame) [best, bestFrame] = [{ shelves, start, end, total }, latest];
      }
    }
    if (!best) return undefined;
    const { shelves, start, end, total } = best;
    const { page, y } = shelves[start];
    const opened = emptyShelf(page, y, height);
    const rest = total > height ? [emptyShelf(page, y + height, total - height)] : [];
    for (const old of shelves.splice(start, end - start, opened, ...rest)) if (old.x > 0) this.#onEvict(old);
    return opened;
  }
}
