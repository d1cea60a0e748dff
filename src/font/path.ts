import { integer, readOptions } from '../core/options';
import { formatNumber } from '../core/svg';

export type PathCommand =
  | { type: 'M' | 'L'; x: number; y: number }
  | { type: 'Q'; x1: number; y1: number; x: number; y: number }
  | { type: 'C'; x1: number; y1: number; x2: number; y2: number; x: number; y: number }
  | { type: 'Z' };

export type PackedPath = [verbs: Uint8Array, coordinates: Float64Array];

// In the order of native/core/path.h.
const TYPES = 'MLQCZ';
const COORDINATE_COUNTS = [2, 2, 4, 6, 0];

export function pathData([verbs, coordinates]: PackedPath, decimals: number): string {
  let data = '';
  let at = 0;
  for (const verb of verbs) {
    data += TYPES[verb];
    for (let i = 0; i < COORDINATE_COUNTS[verb]; i++)
      data += (i > 0 ? ' ' : '') + formatNumber(coordinates[at++], decimals);
  }
  return data;
}

function unpack([verbs, c]: PackedPath): PathCommand[] {
  let next = 0;
  return Array.from(verbs, (verb): PathCommand => {
    const at = next;
    next += COORDINATE_COUNTS[verb];
    const type = TYPES[verb] as PathCommand['type'];
    if (type === 'Z') return { type };
    const [x, y] = [c[next - 2], c[next - 1]];
    if (type === 'Q') return { type, x1: c[at], y1: c[at + 1], x, y };
    return type === 'C' ? { type, x1: c[at], y1: c[at + 1], x2: c[at + 2], y2: c[at + 3], x, y } : { type, x, y };
  });
}

/** A glyph's closed contours, in pixels from its origin with y down, to be filled by the nonzero rule. */
export class Path {
  readonly commands: readonly PathCommand[];
  readonly #packed: PackedPath;

  /** @internal */
  constructor(packed: PackedPath) {
    this.#packed = packed;
    this.commands = unpack(packed);
  }

  /** Path data with absolute `M L Q C Z`, to 3 decimals unless told. */
  toSVG(options?: { precision?: number }): string {
    return pathData(this.#packed, readOptions({ precision: integer({ min: 0, max: 6 }) }, options).precision ?? 3);
  }
}
