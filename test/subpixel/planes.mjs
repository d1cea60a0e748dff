// Planes of every layout, filled from a seed, and plain access to them.
import fc from 'fast-check';

export const FLOATS = [Float32Array, Float64Array];
export const TYPES = [Uint8Array, Uint16Array, Uint32Array, BigUint64Array, ...FLOATS];

/** Wide enough for several chunks of any type at times, and for none or one vector at others. */
export const extents = fc.record({
  width: fc.oneof(fc.integer({ min: 0, max: 80 }), fc.constantFrom(129, 259, 1061)),
  height: fc.integer({ min: 1, max: 3 }),
});

export const layouts = fc.record({
  kind: fc.constantFrom('planar', 'interleaved', 'interleaved', 'strided', 'mirrored'),
  gap: fc.integer({ min: 0, max: 2 }),
  padding: fc.integer({ min: 0, max: 3 }),
  turn: fc.nat(7),
  seed: fc.integer({ min: 1, max: 2 ** 30 }),
});

/** Integers are often the largest of their type, where sums overflow. */
export function filled(Type, length, seed) {
  let state = seed;
  const next = () => {
    state = (state * 48271) % 2147483647;
    return state;
  };
  const array = new Type(length);
  if (FLOATS.includes(Type)) return array.map(() => next() / 2 ** 30 - 0.5);
  const bytes = new Uint8Array(array.buffer);
  for (let i = 0; i < bytes.length; i++) bytes[i] = next() >> 8;
  for (let i = 0; i < length; i++) if (next() % 3 === 0) array[i] = Type === BigUint64Array ? -1n : -1;
  return array;
}

export const indexOf = ({ offset, cellSize, rowSize }, x, y) => offset + y * rowSize + x * cellSize;
export const valueAt = (plane, x, y) => plane.data[indexOf(plane, x, y)];

export function forEachPixel({ width, height }, visit) {
  for (let y = 0; y < height; y++) for (let x = 0; x < width; x++) visit(x, y);
}

/** `count` planes in one array, which ends with their last value. */
export function makePlanes(Type, count, { width, height }, { kind, gap, padding, turn, seed }) {
  const cellSize = { planar: 1, strided: 2 + gap }[kind] ?? count + gap;
  const rowSize = width * cellSize + padding;
  const planes = Array.from({ length: count }, (_, i) => {
    const offset = padding + (['planar', 'strided'].includes(kind) ? i * rowSize * height : (i + turn) % cellSize);
    const last = indexOf({ offset, cellSize, rowSize }, Math.max(width - 1, 0), height - 1);
    return kind === 'mirrored'
      ? { last, offset: last, cellSize: -cellSize, rowSize: -rowSize }
      : { last, offset, cellSize, rowSize };
  });
  const data = filled(Type, Math.max(...planes.map(({ last }) => last)) + 1, seed);
  return planes.map(({ last, ...plane }) => ({ data, ...plane }));
}

/** A copy of the planes' array, with `pixel(x, y)` giving the new value of each plane. */
export function rewritten(planes, extent, pixel) {
  const data = planes[0].data.slice();
  forEachPixel(extent, (x, y) => {
    for (const [i, value] of pixel(x, y).entries()) data[indexOf(planes[i], x, y)] = value;
  });
  return data;
}

/** Rounds as arithmetic in that type of float does. */
export const rounding = (Type) => (Type === Float64Array ? Number : Math.fround);

export const weightedSum = (values, weights, round) =>
  values.map((value, i) => round(value * round(weights[i]))).reduce((sum, term) => round(sum + term));
