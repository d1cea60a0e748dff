// Boxes onto pages: the lowest gap of a skyline takes the tallest box that fits it.
import type { Extent } from '../core/geometry';

export interface Packing extends Extent {
  pages: number;
  /** The page, x and y of each box. */
  places: Int32Array;
}

const SLIVER_WEIGHT = 3;

// On short lists these are several times as fast as splice, which makes an array.
function removeAt<T>(list: T[], at: number): T {
  const item = list[at];
  for (let i = at + 1; i < list.length; i++) list[i - 1] = list[i];
  list.pop();
  return item;
}

function insertAt<T>(list: T[], at: number, item: T): void {
  for (let i = list.length; i > at; i--) list[i] = list[i - 1];
  list[at] = item;
}

/** The boxes that are yet to be placed, by width; those of one width are in order of height. */
class Stock {
  readonly #boxes: readonly Extent[];
  readonly #widths: number[] = [];
  readonly #piles: number[][] = [];

  /** `order` has the boxes by width, and then by height. */
  constructor(boxes: readonly Extent[], order: readonly number[]) {
    this.#boxes = boxes;
    for (const box of order) {
      if (boxes[box].width !== this.#widths.at(-1)) {
        this.#widths.push(boxes[box].width);
        this.#piles.push([]);
      }
      this.#piles[this.#piles.length - 1].push(box);
    }
  }

  get empty(): boolean {
    return this.#piles.length === 0;
  }

  /** The tallest that fits, and of those the widest; or -1. One that leaves no sliver of the width counts as taller. */
  take(width: number, height: number): number {
    let bestPile = -1;
    let bestPlace = 0;
    let best = -Infinity;
    for (let i = 0; i < this.#piles.length && this.#widths[i] <= width; i++) {
      const place = this.#lastWithin(this.#piles[i], height);
      if (place < 0) continue;
      const rest = width - this.#widths[i];
      const wasted = rest < this.#widths[0] ? rest : rest > 0 ? 0.5 : 0;
      const score = this.#boxes[this.#piles[i][place]].height * (1 - (SLIVER_WEIGHT * wasted) / width);
      if (score < best) continue;
      bestPile = i;
      bestPlace = place;
      best = score;
    }
    if (bestPile < 0) return -1;
    const box = removeAt(this.#piles[bestPile], bestPlace);
    if (this.#piles[bestPile].length === 0) {
      removeAt(this.#piles, bestPile);
      removeAt(this.#widths, bestPile);
    }
    return box;
  }

  #lastWithin(pile: readonly number[], height: number): number {
    let high = pile.length;
    let low = this.#boxes[pile[high - 1]].height <= height ? high : 0;
    while (low < high) {
      const middle = (low + high) >> 1;
      if (this.#boxes[pile[middle]].height <= height) low = middle + 1;
      else high = middle;
    }
    return low - 1;
  }
}

interface Ledge {
  x: number;
  y: number;
  width: number;
}

function mergeAround(skyline: Ledge[], at: number): void {
  for (let i = Math.min(at + 1, skyline.length - 1); i > 0 && i >= at; i--) {
    if (skyline[i - 1].y !== skyline[i].y) continue;
    skyline[i - 1].width += skyline[i].width;
    removeAt(skyline, i);
  }
}

/** Every box must fit the page. The result's height is what was used of it. */
function fillPages(boxes: readonly Extent[], order: readonly number[], page: Extent): Packing {
  const stock = new Stock(boxes, order);
  const packing = { width: page.width, height: 0, pages: 0, places: new Int32Array(3 * boxes.length) };
  for (; !stock.empty; packing.pages++) {
    const skyline: Ledge[] = [{ x: 0, y: 0, width: page.width }];
    while (!stock.empty) {
      let lowest = 0;
      for (let i = 1; i < skyline.length; i++) if (skyline[i].y < skyline[lowest].y) lowest = i;
      const ledge = skyline[lowest];
      const box = stock.take(ledge.width, page.height - ledge.y);
      if (box < 0) {
        if (skyline.length === 1) break;
        const left = lowest > 0 ? skyline[lowest - 1].y : Infinity;
        ledge.y = lowest + 1 < skyline.length ? Math.min(left, skyline[lowest + 1].y) : left;
      } else {
        const { width, height } = boxes[box];
        packing.places[3 * box] = packing.pages;
        packing.places[3 * box + 1] = ledge.x;
        packing.places[3 * box + 2] = ledge.y;
        if (width < ledge.width)
          insertAt(skyline, lowest + 1, { x: ledge.x + width, y: ledge.y, width: ledge.width - width });
        ledge.width = width;
        ledge.y += height;
        packing.height = Math.max(packing.height, ledge.y);
      }
      mergeAround(skyline, lowest);
    }
  }
  return packing;
}

const nextPowerOfTwo = (value: number): number => 2 ** Math.ceil(Math.log2(value));
export const powerOfTwoWithin = (value: number): number => 2 ** Math.floor(Math.log2(value));

/** The search for a page's width ends at one this full, or once it has placed so many boxes. */
const GOOD_ENOUGH = 0.965;
const GOOD_WITHOUT_PADDING = 0.86;
const MOST_PLACINGS = 100_000;
const MOST_WIDTHS = 48;

/** Multiples of a square page's width, ever further from 1 on both sides, up to a page twice as wide as it is tall. */
const shapeOf = (attempt: number): number =>
  Math.SQRT2 ** (((attempt % 2 === 0 ? 1 : -1) * (attempt + 1)) / MOST_WIDTHS);

/** Gives the fewest pages, all of one size and as small as it can find. No box may be empty. */
export function pack(sizes: readonly Extent[], limit: Extent, padding: number, powerOfTwo: boolean): Packing {
  if (sizes.length === 0) return { width: 1, height: 1, pages: 1, places: new Int32Array() };
  // Each box brings the padding to its left and above it; the page has it once more.
  const boxes = sizes.map(({ width, height }) => ({ width: width + padding, height: height + padding }));
  const order = boxes
    .map((_, i) => i)
    .sort((a, b) => boxes[a].width - boxes[b].width || boxes[a].height - boxes[b].height);
  const [area, unpadded] = [boxes, sizes].map((all) => all.reduce((sum, { width, height }) => sum + width * height, 0));
  const widest = boxes[order[order.length - 1]].width + padding;
  const tallest = boxes.reduce((most, { height }) => Math.max(most, height), 0) + padding;
  const side = (length: number): number => (powerOfTwo ? nextPowerOfTwo(length) : Math.ceil(length));

  let placings = 0;
  const attempt = (width: number, height: number): Packing => {
    placings += boxes.length;
    const packing = fillPages(boxes, order, { width: width - padding, height: height - padding });
    return { ...packing, width, height: side(packing.height + padding) };
  };
  // With several pages, a lower height shares the boxes out, so that the last page is as full as the others.
  const packAt = (width: number): Packing => {
    let best = attempt(width, limit.height);
    let low = side(Math.max(tallest, area / best.pages / width));
    while (best.pages > 1 && low < best.height) {
      const height = powerOfTwo ? low : (low + best.height) >> 1;
      const lower = attempt(width, height);
      if (lower.pages <= best.pages) best = lower;
      else low = side(height + 1);
    }
    return best;
  };

  const fewest = Math.ceil(area / limit.width / limit.height);
  const square = Math.max(Math.sqrt(area / fewest), area / fewest / limit.height);
  const widths = Array.from({ length: MOST_WIDTHS }, (_, i) =>
    Math.min(limit.width, side(Math.max(widest, shapeOf(i) * square))),
  );
  const cost = ({ width, height, pages }: Packing): number => width * height * pages;
  let best: Packing | undefined;
  for (const width of new Set([...(fewest > 1 ? [limit.width] : []), ...widths, limit.width])) {
    const packing = packAt(width);
    if (!best || (packing.pages - best.pages || cost(packing) - cost(best)) < 0) best = packing;
    const full = area >= GOOD_ENOUGH * cost(best) || (fewest === 1 && unpadded >= GOOD_WITHOUT_PADDING * cost(best));
    if ((best.pages === fewest && full) || placings > MOST_PLACINGS) break;
  }
  return best as Packing;
}
