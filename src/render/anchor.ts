import { type Check, indexIn, number, object, oneOf, reject } from '../core/options';
import { suggestion } from '../core/wording';

// In the order of the enums in native/render/paint.h.
const BASES = ['line', 'cap', 'ink'] as const;
const [ORIGIN, BOX, LINE_START, FIRST_BASELINE, LAST_BASELINE] = [0, 1, 2, 3, 4];

type Place = [from: number, share: number];

const ACROSS = {
  origin: [ORIGIN, 0],
  left: [BOX, 0],
  center: [BOX, 0.5],
  right: [BOX, 1],
  start: [LINE_START, 0],
  end: [LINE_START, 1],
} satisfies Record<string, Place>;

const DOWN = {
  baseline: [ORIGIN, 0],
  top: [BOX, 0],
  center: [BOX, 0.5],
  middle: [BOX, 0.5],
  bottom: [BOX, 1],
  'last-baseline': [LAST_BASELINE, 0],
} satisfies Record<string, Place>;

type Row = 'top' | 'middle' | 'baseline' | 'bottom';
type Column = 'left' | 'center' | 'right';

/** A name such as `'center'` or `'top-left'`, or the two places apart. A number is a share of the box. */
export type Anchor =
  | Row
  | Column
  | `${Row}-${Column}`
  | {
      x?: keyof typeof ACROSS | number;
      y?: keyof typeof DOWN | number;
      /** In place of `y`: from the first baseline, 1 is the top of its line and -1 the bottom. */
      rise?: number;
      /** The box: the lines', the same from the capitals' top to the last baseline, or the ink's. */
      on?: (typeof BASES)[number];
    };

/** The basis, then the two places, as the addon reads them. */
export type PackedAnchor = [basis: number, ...x: Place, ...y: Place];

export const AT_ORIGIN: PackedAnchor = [0, ORIGIN, 0, ORIGIN, 0];

const share = number({ min: -1000, max: 1000 });

const placeIn =
  (names: Record<string, Place>): Check<Place> =>
  (value, name) =>
    typeof value === 'number' ? [BOX, share(value, name)] : names[oneOf(Object.keys(names))(value, name)];

const parts = object({ x: placeIn(ACROSS), y: placeIn(DOWN), rise: share, on: indexIn(BASES) });

/** One word names the middle of that edge. */
function fromName(value: string, name: string): { x: string; y: string } {
  const [, y, x] = /^(top|middle|baseline|bottom)?(?:(?:^|[- ])(left|center|right))?$/.exec(value) ?? [];
  if (x || y) return { x: x ?? (y === 'baseline' ? 'origin' : 'center'), y: y ?? 'middle' };
  const names = ['top', 'middle', 'baseline', 'bottom'].flatMap((row) => [
    row,
    ...['left', 'center', 'right'].flatMap((column) => [column, `${row}-${column}`]),
  ]);
  return reject(name, "a name such as 'center' or 'top-left', or { x, y, on }", value, suggestion(value, names));
}

export const anchor: Check<PackedAnchor> = (value, name) => {
  const { x = ACROSS.origin, y, rise, on = 0 } = parts(typeof value === 'string' ? fromName(value, name) : value, name);
  if (y && rise !== undefined) reject(name, 'given either "y" or "rise"', value);
  const down: Place = rise === undefined ? (y ?? DOWN.baseline) : [FIRST_BASELINE, rise];
  return [on, ...x, ...down];
};
