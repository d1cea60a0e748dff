import { bindingOf } from '../core/addon';
import type { Unshared } from '../core/arrays';
import type { Extent } from '../core/geometry';
import { argument, arrayOf, type Check, integer, object, readOptions, reject } from '../core/options';
import {
  EXTENT_KEYS,
  elementType,
  extentSchema,
  type Plane,
  type PlaneArguments,
  planeArguments,
  planeSchema,
} from '../core/plane';

export interface Channel extends Plane<Uint8Array | Uint8ClampedArray | Uint16Array | Uint32Array | BigUint64Array> {
  /** The bits that the values use, from 1 to 64. By default, all that an element has. */
  bitsIn?: number;
  /** The bits of this channel in the palette, from 1 to `bitsIn` (the default). */
  bitsOut?: number;
}

export interface QuantizeChannelsOptions extends Extent {
  /** The most colours that the palette may have. Default 256. */
  colors?: number;
}

export interface QuantizedChannels {
  /** Row by row, in the narrowest type that holds the `colors` asked for. */
  indices: Unshared<Uint8Array | Uint16Array | Uint32Array>;
  /** Channel j of colour i is at `i * channels.length + j`. In the narrowest type that holds every `bitsOut`. */
  palette: Unshared<Uint8Array | Uint16Array | Uint32Array | BigUint64Array>;
  /** The number of colours in the palette. */
  colors: number;
}

const native = bindingOf<{
  quantizeChannels(
    ...args: [width: number, height: number, ...PlaneArguments, bits: Uint8Array, colors: number]
  ): [indices: Unshared<Uint32Array>, palette: Unshared<BigUint64Array>];
}>();

const bits = integer({ min: 1, max: 64 });
const fields = object({ ...planeSchema, bitsIn: bits, bitsOut: bits }, ['data']);

const channel: Check<Plane & { bitsIn: number; bitsOut: number }> = (value, name) => {
  const given = fields(value, name);
  const type = elementType(given.data);
  const room = 8 * given.data.BYTES_PER_ELEMENT;
  const { bitsIn = room, bitsOut = bitsIn } = given;
  if (type.startsWith('Float')) reject(`${name}.data`, 'a typed array of unsigned integers', given.data);
  if (bitsIn > room) reject(`${name}.bitsIn`, `at most ${room} for a ${type}`, bitsIn);
  if (bitsOut > bitsIn) reject(`${name}.bitsOut`, `at most bitsIn, which is ${bitsIn}`, bitsOut);
  return { ...given, bitsIn, bitsOut };
};

function narrowed(values: Unshared<Uint32Array>, largest: number): QuantizedChannels['indices'] {
  if (largest < 2 ** 8) return new Uint8Array(values);
  return largest < 2 ** 16 ? new Uint16Array(values) : values;
}

/** Reduces an image of any number of channels, of any depth, to a palette of any size. */
export function quantizeChannels(channels: readonly Channel[], options: QuantizeChannelsOptions): QuantizedChannels {
  const checked = arrayOf(channel, { min: 1, max: 4096 })(channels, argument('channels'));
  const schema = { ...extentSchema, colors: integer({ min: 1 }) };
  const { width, height, colors = 256 } = readOptions(schema, options, EXTENT_KEYS);
  const [indices, palette] = native.quantizeChannels(
    width,
    height,
    ...planeArguments('channels', checked, width),
    Uint8Array.from(checked.flatMap(({ bitsIn, bitsOut }) => [bitsIn, bitsOut])),
    Math.min(colors, 2 ** 30),
  );
  const deepest = Math.max(...checked.map(({ bitsOut }) => bitsOut));
  return {
    indices: narrowed(indices, colors - 1),
    palette: deepest > 32 ? palette : narrowed(Uint32Array.from(palette, Number), 2 ** deepest - 1),
    colors: palette.length / checked.length,
  };
}
