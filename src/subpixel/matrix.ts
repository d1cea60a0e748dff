import { arrayOf, invalid, number, oneOf, readOptions, reject } from '../core/options';

export interface ConversionMatrixOptions {
  /** The CIE 1931 x and y of each of three or more primaries. */
  primaries: readonly (readonly number[])[];
  /** The x and y of all the primaries at full strength. */
  white: readonly number[];
  /** Default `'srgb'`. */
  to?: 'srgb' | 'xyz';
}

export interface ConversionMatrix {
  /** Three rows, with a column for each primary: linear output = matrix × linear input. */
  matrix: number[][];
  /** Each primary's share of white's luminance. */
  luminances: number[];
}

type Matrix = number[][];

const SRGB_PRIMARIES = [
  [0.64, 0.33],
  [0.3, 0.6],
  [0.15, 0.06],
];
const D65 = [0.3127, 0.329];

const dot = (a: number[], b: number[]): number => a.reduce((sum, value, i) => sum + value * b[i], 0);
const transpose = (matrix: Matrix): Matrix => matrix[0].map((_, column) => matrix.map((row) => row[column]));
const multiply = (a: Matrix, b: Matrix): Matrix => a.map((row) => transpose(b).map((column) => dot(row, column)));
const cross = (a: number[], b: number[]): number[] =>
  [0, 1, 2].map((i) => a[(i + 1) % 3] * b[(i + 2) % 3] - a[(i + 2) % 3] * b[(i + 1) % 3]);
const determinant = ([a, b, c]: Matrix): number => dot(a, cross(b, c));

function invert(matrix: Matrix): Matrix {
  const [a, b, c] = matrix;
  const scale = 1 / determinant(matrix);
  return transpose([cross(b, c), cross(c, a), cross(a, b)]).map((row) => row.map((value) => value * scale));
}

function toXyz(primaries: Matrix, [whiteX, whiteY]: number[]): Matrix {
  const columns = primaries.map(([x, y]) => [x, y, 1 - x - y]);
  const chromaticities = transpose(columns);
  const gram = multiply(chromaticities, columns);
  if (!(determinant(gram) > 1e-13 * (gram[0][0] + gram[1][1] + gram[2][2]) ** 3)) {
    throw invalid('Option "primaries" must span an area; these lie on one line.');
  }
  // More than three primaries mix to white in many ways; this is the one with the least sum of squares.
  const inverse = primaries.length === 3 ? invert(chromaticities) : multiply(columns, invert(gram));
  const strengths = inverse.map((row) => dot(row, [whiteX / whiteY, 1, (1 - whiteX - whiteY) / whiteY]));
  return chromaticities.map((row) => row.map((value, i) => value * strengths[i]));
}

const point = arrayOf(number({ min: -10, max: 10 }), { min: 2, max: 2 });
const schema = { primaries: arrayOf(point, { min: 3, max: 64 }), white: point, to: oneOf(['srgb', 'xyz']) };

/** The matrix from a display's own primaries to linear sRGB or CIE XYZ. White has a luminance of 1, and is not adapted. */
export function conversionMatrix(options: ConversionMatrixOptions): ConversionMatrix {
  const { primaries, white, to = 'srgb' } = readOptions(schema, options, ['primaries', 'white']);
  if (white[1] < 1e-6) reject('white', 'a point whose y is above 0', white);
  const xyz = toXyz(primaries, white);
  return { matrix: to === 'xyz' ? xyz : multiply(invert(toXyz(SRGB_PRIMARIES, D65)), xyz), luminances: [...xyz[1]] };
}
