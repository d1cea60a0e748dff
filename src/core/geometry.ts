import { arrayOf, type Check, isPlainObject, number, object, reject } from './options';

export interface Point {
  x: number;
  y: number;
}

export interface Extent {
  width: number;
  height: number;
}

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export type Edges = [left: number, top: number, right: number, bottom: number];

export const toBox = ([x, y, width, height]: readonly number[]): Box => ({ x, y, width, height });

/** As in SVG and canvas: x' = a x + c y + e, and y' = b x + d y + f. */
export type Matrix = [a: number, b: number, c: number, d: number, e: number, f: number];

export const IDENTITY: Matrix = [1, 0, 0, 1, 0, 0];

/** Six numbers in the order of a Matrix, its two rows, or steps: scale, then skew, then rotate. Angles are degrees. */
export type Transform =
  | readonly number[]
  | readonly (readonly number[])[]
  | {
      rotate?: number;
      scale?: number | Partial<Point> | readonly number[];
      skew?: number | Partial<Point> | readonly number[];
    };

/** Far beyond any image, and small enough that no product of a few overflows. */
export const FAR = 1e7;
export const coordinate = number({ min: -FAR, max: FAR });

/** One number for both axes, `{ x, y }` or `[x, y]`. */
export function pairOf(
  item: Check<number>,
  fromOne = (value: number): Partial<Point> => ({ x: value, y: value }),
): Check<Partial<Point>> {
  const named = object({ x: item, y: item });
  const listed = arrayOf(item, { min: 2, max: 2 });
  return (value, name) => {
    if (!Array.isArray(value)) return isPlainObject(value) ? named(value, name) : fromOne(item(value, name));
    const [x, y] = listed(value, name);
    return { x, y };
  };
}

/** Exact at quarter turns, so that those move pixels without blurring them. */
export function cosineAndSine(degrees: number): [cosine: number, sine: number] {
  const radians = ((degrees % 360) * Math.PI) / 180;
  const [cosine, sine] = [Math.cos(radians), Math.sin(radians)];
  return degrees % 90 === 0 ? [Math.round(cosine), Math.round(sine)] : [cosine, sine];
}

const steps = object({
  rotate: number(),
  scale: pairOf(coordinate),
  skew: pairOf(number({ min: -89, max: 89 }), (x) => ({ x })),
});
const sixNumbers = arrayOf(coordinate, { min: 6, max: 6 });
const twoRows = arrayOf(arrayOf(coordinate, { min: 3, max: 3 }), { min: 2, max: 2 });

function toMatrix(value: unknown, name: string): Matrix {
  if (Array.isArray(value)) {
    if (!Array.isArray(value[0])) return sixNumbers(value, name) as Matrix;
    const [[a, c, e], [b, d, f]] = twoRows(value, name);
    return [a, b, c, d, e, f];
  }
  const { rotate = 0, scale = {}, skew = {} } = steps(value, name);
  const [cosine, sine] = cosineAndSine(rotate);
  const { x: across = 1, y: down = 1 } = scale;
  const [leanX, leanY] = [skew.x ?? 0, skew.y ?? 0].map((degrees) => Math.tan((degrees * Math.PI) / 180));
  const turned = (x: number, y: number): [number, number] => [cosine * x - sine * y, sine * x + cosine * y];
  return [...turned(across, across * leanY), ...turned(down * leanX, down), 0, 0];
}

export const transform: Check<Matrix> = (value, name) => {
  const matrix = toMatrix(value, name);
  const flattens = Math.abs(matrix[0] * matrix[3] - matrix[1] * matrix[2]) < 1e-12;
  return flattens ? reject(name, 'a transform that does not flatten the text to a line', value) : matrix;
};
