import { Surface } from '../api/surface';
import { BLACK, type Color, color, type PackedColor, unpackColor, WHITE } from '../core/color';
import type { Extent } from '../core/geometry';
import { argument, arrayOf, type Check, invalid, number, oneOf, readOptions, reject } from '../core/options';
import { EXTENT_KEYS, extentSchema, type Plane, plane, planeArguments, requireOneType } from '../core/plane';
import { native } from './binding';

type FloatPlane = Plane<Float32Array | Float64Array>;

export interface RedistributeOptions extends Extent {
  /** Weights from left to right; the middle one, at `length >> 1`, is the value's own. Default `[1]`. */
  across?: readonly number[];
  /** Likewise from top to bottom. */
  down?: readonly number[];
}

export interface DesaturateOptions extends Extent {
  /** 0 gives grey and 1 changes nothing. One number, or one for each plane. */
  saturation: number | readonly number[];
  /** Each plane's share of white's luminance. By default, sRGB's. */
  luminances?: readonly number[];
}

export interface PaintPlanesOptions extends Extent {
  /** Opaque; default black. */
  ink?: Color;
  /** Opaque; default white. */
  paper?: Color;
  /** The curve from light to stored values: `'srgb'` (default), `'linear'` or a gamma such as 2.2. */
  transfer?: 'srgb' | 'linear' | number;
}

const somePlanes = arrayOf(plane, { min: 1, max: 4096 });
const numbers = (count: number): Check<number[]> => arrayOf(number(), { min: count, max: count });
const weights = arrayOf(number({ min: -1e6, max: 1e6 }), { min: 1, max: 1024 });

/** Blurs a raster of cells in place, which trades colour fringes for sharpness. Outside the size lie zeros. */
export function redistributeEnergy(
  cells: Plane<Uint8Array | Uint8ClampedArray | Uint16Array | Float32Array | Float64Array>,
  options: RedistributeOptions,
): void {
  const raster = plane(cells, argument('cells'));
  const schema = { ...extentSchema, across: weights, down: weights };
  const { width, height, across = [1], down = [1] } = readOptions(schema, options, EXTENT_KEYS);
  const planes = planeArguments('cells', [raster], width);
  native.redistributeEnergy(width, height, ...planes, Float64Array.from(across), Float64Array.from(down));
}

/** In place, each value v becomes `I + (v - I) * saturation`, where I is its pixel's luminance. */
export function desaturate(planes: readonly FloatPlane[], options: DesaturateOptions): void {
  const checked = somePlanes(planes, argument('planes'));
  const perPlane = numbers(checked.length);
  const saturations: Check<number[]> = (value, name) =>
    Array.isArray(value) ? perPlane(value, name) : Array(checked.length).fill(number()(value, name));
  const schema = { ...extentSchema, saturation: saturations, luminances: perPlane };
  const { width, height, saturation, luminances } = readOptions(schema, options, [...EXTENT_KEYS, 'saturation']);
  if (!luminances && checked.length !== 3) {
    throw invalid(
      `Option "luminances" is needed for ${checked.length} planes; the default is for red, green and blue.`,
    );
  }
  requireOneType(checked);
  native.desaturate(
    width,
    height,
    ...planeArguments('planes', checked, width),
    Float64Array.from(saturation),
    luminances && Float64Array.from(luminances),
  );
}

/** Multiplies each pixel by `matrix`, which has a row for each output. The outputs may be the inputs. */
export function convertColorSpace(
  inputs: readonly FloatPlane[],
  outputs: readonly FloatPlane[],
  matrix: readonly (readonly number[])[],
  options: Extent,
): void {
  const from = somePlanes(inputs, argument('inputs'));
  const to = somePlanes(outputs, argument('outputs'));
  const rows = arrayOf(numbers(from.length), { min: to.length, max: to.length })(matrix, argument('matrix'));
  const { width, height } = readOptions(extentSchema, options, EXTENT_KEYS);
  requireOneType([...from, ...to]);
  native.convertColorSpace(
    width,
    height,
    ...planeArguments('inputs', from, width),
    ...planeArguments('outputs', to, width),
    Float64Array.from(rows.flat()),
  );
}

const opaque: Check<PackedColor> = (value, name) => {
  const packed = color(value, name);
  return unpackColor(packed)[3] === 255 ? packed : reject(name, 'an opaque colour', value);
};

// As `PaintStyle` in native/subpixel/paint.h has them.
const GAMMAS = { srgb: 0, linear: 1 };

const gamma: Check<number> = (value, name) =>
  typeof value === 'number'
    ? number({ min: 0.1, max: 10 })(value, name)
    : GAMMAS[oneOf(['srgb', 'linear'])(value, name)];

/** Turns red, green and blue coverage into a new `'rgba'` Surface: ink on paper, mixed in linear light. */
export function paintPlanes(planes: readonly Plane[], options: PaintPlanesOptions): Surface {
  const checked = arrayOf(plane, { min: 3, max: 3 })(planes, argument('planes'));
  const {
    width,
    height,
    ink = BLACK,
    paper = WHITE,
    transfer = GAMMAS.srgb,
  } = readOptions({ ...extentSchema, ink: opaque, paper: opaque, transfer: gamma }, options, EXTENT_KEYS);
  requireOneType(checked);
  const surface = new Surface(width, height);
  native.paintPlanes(width, height, ...planeArguments('planes', checked, width), ink, paper, transfer, surface.data);
  return surface;
}
