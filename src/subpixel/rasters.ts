import { argument, arrayOf, type Check, integer, invalid, readOptions, reject } from '../core/options';
import { elementType, type Plane, plane } from '../core/plane';

export interface SplitRasterOptions<Mask> {
  /** The bits of a word that hold the channel: one of its four bytes, or 16-bit quarters. */
  red: Mask;
  green: Mask;
  blue: Mask;
  /** By default, the quarter that is left. */
  alpha?: Mask;
  /** Words from one row to the next. By default the rows have no padding. */
  rowSize?: number;
}

export interface SplitRaster<Data extends Uint8Array | Uint16Array> {
  /** Red, green and blue. */
  planes: [Plane<Data>, Plane<Data>, Plane<Data>];
  alpha: Plane<Data>;
}

const QUARTERS = [0, 1, 2, 3];

/** A mask, as the place of its quarter in the word's memory. */
function quarterOf(bits: number): Check<number> {
  const littleEndian = new Uint8Array(Uint16Array.of(1).buffer)[0] === 1;
  const masks = QUARTERS.map((quarter) => ((1n << BigInt(bits)) - 1n) << BigInt(bits * quarter));
  return (value, name) => {
    // JavaScript's shifts give negative numbers for the top byte.
    const unsigned = typeof value === 'number' && value < 0 && value === (value | 0) ? value >>> 0 : value;
    const isWhole = typeof unsigned === 'bigint' || Number.isInteger(unsigned);
    const quarter = isWhole ? masks.indexOf(BigInt(unsigned as number)) : -1;
    if (quarter < 0) reject(name, `one of ${masks.map((mask) => `0x${mask.toString(16)}`).join(', ')}`, value);
    return littleEndian ? quarter : 3 - quarter;
  };
}

/** Views packed pixels as a Plane for each channel. The planes share the words' memory. */
export function splitRaster(words: Uint32Array, options: SplitRasterOptions<number>): SplitRaster<Uint8Array>;
export function splitRaster(words: BigUint64Array, options: SplitRasterOptions<bigint>): SplitRaster<Uint16Array>;
export function splitRaster(
  words: Uint32Array | BigUint64Array,
  options: unknown,
): SplitRaster<Uint8Array | Uint16Array> {
  if (!ArrayBuffer.isView(words) || !['Uint32Array', 'BigUint64Array'].includes(elementType(words))) {
    reject(argument('words'), 'a Uint32Array or a BigUint64Array', words);
  }
  const mask = quarterOf(2 * words.BYTES_PER_ELEMENT);
  const schema = { red: mask, green: mask, blue: mask, alpha: mask, rowSize: integer({ min: 0 }) };
  const {
    red,
    green,
    blue,
    alpha = 6 - red - green - blue,
    rowSize,
  } = readOptions(schema, options, ['red', 'green', 'blue']);
  if (new Set([red, green, blue, alpha]).size < 4) throw invalid('Two channels have the same mask.');

  const view = { 4: Uint8Array, 8: Uint16Array }[words.BYTES_PER_ELEMENT] as Uint8ArrayConstructor;
  let data: Uint8Array;
  try {
    data = new view(words.buffer, words.byteOffset, 4 * words.length);
  } catch {
    throw invalid('Argument "words" has no memory. Was its buffer transferred?');
  }
  const at = (offset: number): Plane<Uint8Array> => ({
    data,
    offset,
    cellSize: 4,
    ...(rowSize !== undefined && { rowSize: 4 * rowSize }),
  });
  return { planes: [at(red), at(green), at(blue)], alpha: at(alpha) };
}

/**
 * The planes in the order of a cell map's outputs. `order` says which plane each output is: as indices, or for red,
 * green and blue planes as letters, such as `'bgr'`.
 */
export function reorderRasters<P extends Plane>(planes: readonly P[], order: string | readonly number[]): P[] {
  const { length } = arrayOf(plane, { min: 1 })(planes, argument('planes'));
  const indices: unknown = typeof order === 'string' ? Array.from(order, (letter) => 'rgb'.indexOf(letter)) : order;
  if (!Array.isArray(indices) || indices.length !== length || !planes.every((_, index) => indices.includes(index))) {
    reject(argument('order'), `each of the ${length} planes once, as indices or as the letters r, g and b`, order);
  }
  return indices.map((index) => planes[index]);
}
