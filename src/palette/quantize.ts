import { aSurface } from '../api/checks';
import { Surface } from '../api/surface';
import { bindingOf } from '../core/addon';
import type { Unshared } from '../core/arrays';
import { type Color, color } from '../core/color';
import { type AsyncOptions, asyncSchema, type Job, runJob } from '../core/job';
import { argument, arrayOf, type Checked, indexIn, integer, invalid, number, readOptions } from '../core/options';
import { type Palette, palette } from '../image/create';
import { FORMATS } from '../image/formats';
import type { Pixels } from '../image/pixels';

// In the order of native/palette/quantize.h.
const DITHERS = ['none', 'floyd-steinberg', 'ordered'] as const;

export interface QuantizeOptions {
  /** The most colours that the palette may have, from 1 to 256 (the default). */
  colors?: number;
  /** From 1, the fastest, to 10, the closest. Default 5. */
  effort?: number;
  /** Default `'none'`. */
  dither?: (typeof DITHERS)[number];
  /** From 0 to 1 (the default). */
  ditherStrength?: number;
  /** Colours that stay exact. The palette starts with them, in this order. */
  keep?: readonly Color[];
  /** The whole palette: colours, or RGBA bytes as an indexed Surface has them. */
  palette?: Palette;
}

/** An `'indexed'` Surface, with how far it is from the original. */
export type QuantizedSurface = Surface & {
  /** For each channel, from 0 to 255 squared. */
  readonly meanSquaredError: number;
  /** In decibels; Infinity when nothing was lost. */
  readonly psnr: number;
};

type Batch = [data: Uint8Array, palettes: Uint8Array, headers: Uint32Array];
type Arguments = [
  ...Batch,
  colors: number,
  effort: number,
  dither: number,
  strength: number,
  keep: Uint32Array,
  palette: Uint32Array,
];
type Result = [indices: Unshared<Uint8Array>, palette: Unshared<Uint8Array>, meanSquaredError: number];

const native = bindingOf<{
  quantize(...args: Arguments): Result[];
  quantizeAsync(...args: Arguments): Job<Result[]>;
}>();

const schema = {
  colors: integer({ min: 1, max: 256 }),
  effort: integer({ min: 1, max: 10 }),
  dither: indexIn(DITHERS),
  ditherStrength: number({ min: 0, max: 1 }),
  keep: arrayOf(color, { max: 256 }),
  palette,
};

const readSurfaces = (value: unknown): Surface[] =>
  Array.isArray(value)
    ? arrayOf(aSurface, { min: 1 })(value, argument('surfaces'))
    : [aSurface(value, argument('surface'))];

const joined = (parts: Uint8Array[]): Uint8Array => (parts.length === 1 ? parts[0] : Buffer.concat(parts));

/** Any number of images in three arrays, as `ReadImages` in binding/palette.cc reads them. */
const batchArguments = (images: Pixels[]): Batch => [
  joined(images.map(({ data }) => (data.length > 0 ? data : new Uint8Array()))),
  joined(images.map((image) => image.palette ?? new Uint8Array())),
  Uint32Array.from(
    images.flatMap(({ width, height, format, palette }) => [
      width,
      height,
      FORMATS.indexOf(format),
      (palette?.length ?? 0) / 4,
    ]),
  ),
];

function toArguments(surfaces: Surface[], options: Checked<typeof schema>): Arguments {
  const { colors = 256, effort = 5, dither = 0, ditherStrength = 1, keep = [] } = options;
  const palette = new Uint32Array((options.palette ?? new Uint8Array()).buffer);
  if (palette.length > 0 && keep.length > 0) throw invalid('Give option "palette" or "keep", not both.');
  if (palette.length > colors)
    throw invalid(`Option "palette" has ${palette.length} colours, but "colors" is ${colors}.`);
  const batch = batchArguments(surfaces.map(({ state }) => state));
  return [...batch, colors, effort, dither, ditherStrength, Uint32Array.from(keep), palette];
}

function toSurfaces(originals: Surface[], results: Result[]): QuantizedSurface[] {
  return results.map(([data, palette, meanSquaredError], i) => {
    const { width, height, origin } = originals[i];
    const indexed = Surface.adopt({ data, width, height, format: 'indexed', palette }, { ...origin });
    return Object.assign(indexed, { meanSquaredError, psnr: 10 * Math.log10(255 ** 2 / meanSquaredError) });
  });
}

/** Reduces a Surface to a palette; or several Surfaces to one that they share. */
export function quantize(surface: Surface, options?: QuantizeOptions): QuantizedSurface;
export function quantize(surfaces: readonly Surface[], options?: QuantizeOptions): QuantizedSurface[];
export function quantize(input: unknown, options?: unknown): QuantizedSurface | QuantizedSurface[] {
  const surfaces = readSurfaces(input);
  const reduced = toSurfaces(surfaces, native.quantize(...toArguments(surfaces, readOptions(schema, options))));
  return Array.isArray(input) ? reduced : reduced[0];
}

/** As `quantize`, off the main thread. */
export function quantizeAsync(surface: Surface, options?: QuantizeOptions & AsyncOptions): Promise<QuantizedSurface>;
export function quantizeAsync(
  surfaces: readonly Surface[],
  options?: QuantizeOptions & AsyncOptions,
): Promise<QuantizedSurface[]>;
export async function quantizeAsync(input: unknown, options?: unknown): Promise<QuantizedSurface | QuantizedSurface[]> {
  const surfaces = readSurfaces(input);
  const { signal, ...given } = readOptions({ ...schema, ...asyncSchema }, options);
  const args = toArguments(surfaces, given);
  const reduced = toSurfaces(surfaces, await runJob(() => native.quantizeAsync(...args), signal));
  return Array.isArray(input) ? reduced : reduced[0];
}
