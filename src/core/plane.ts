import { type Check, integer, invalid, object, reject } from './options';

export type PlaneData =
  Uint8Array | Uint8ClampedArray | Uint16Array | Uint32Array | BigUint64Array | Float32Array | Float64Array;

/** One value for each pixel: that of (x, y) is `data[offset + y * rowSize + x * cellSize]`. */
export interface Plane<Data extends PlaneData = PlaneData> {
  data: Data;
  /** Default 0. */
  offset?: number;
  /** Default 1. May be negative. */
  cellSize?: number;
  /** Default `width * cellSize`. May be negative. */
  rowSize?: number;
}

export const extentSchema = { width: integer({ min: 0 }), height: integer({ min: 0 }) };
export const EXTENT_KEYS = ['width', 'height'] as const;

const TYPES = ['Uint8Array', 'Uint16Array', 'Uint32Array', 'BigUint64Array', 'Float32Array', 'Float64Array'];

/** The name of a typed array's class, in any realm. Clamped bytes count as bytes. */
export const elementType = (data: ArrayBufferView): string =>
  (data as Uint8Array)[Symbol.toStringTag].replace('Clamped', '');

export const planeData: Check<PlaneData> = (value, name) =>
  ArrayBuffer.isView(value) && TYPES.includes(elementType(value))
    ? (value as PlaneData)
    : reject(name, 'a typed array of unsigned integers or floats', value);

export const planeSchema = { data: planeData, offset: integer({ min: 0 }), cellSize: integer(), rowSize: integer() };

export const plane: Check<Plane> = object(planeSchema, ['data']);

export function requireOneType(planes: readonly Plane[]): void {
  const first = elementType(planes[0].data);
  const other = planes.find(({ data }) => elementType(data) !== first);
  if (other) throw invalid(`The arrays must all be of one type; got ${first} and ${elementType(other.data)}.`);
}

export type PlaneArguments = [name: string, arrays: PlaneData[], layouts: Float64Array];

/** The planes as `ReadPlanes` in binding/planes.h reads them; it is there that their bounds are checked. */
export function planeArguments(name: string, planes: readonly Plane[], width: number): PlaneArguments {
  const layouts = new Float64Array(3 * planes.length);
  const arrays = planes.map(({ data, offset = 0, cellSize = 1, rowSize = width * cellSize }, index) => {
    layouts.set([offset, cellSize, rowSize], 3 * index);
    return data;
  });
  return [name, arrays, layouts];
}
