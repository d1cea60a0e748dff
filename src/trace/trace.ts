import { Surface } from '../api/surface';
import { addon, bindingOf } from '../core/addon';
import type { Unshared } from '../core/arrays';
import { PunchcutError } from '../core/errors';
import { type AsyncOptions, asyncSchema, type Job, runJob } from '../core/job';
import {
  argument,
  type Checked,
  callback,
  indexIn,
  integer,
  invalid,
  isPlainObject,
  object,
  pixelBytes,
  readOptions,
  reject,
} from '../core/options';
import { extentSchema } from '../core/plane';
import { type ImageArguments, imageArguments } from '../image/pixels';
import { type TraceSvgOptions, toSvg } from './svg';

// In the order of native/trace/ink.h.
const INKS = ['auto', 'alpha', 'dark', 'light'] as const;

/** A byte for each pixel, row by row. */
export interface Bitmap {
  data: Uint8Array | Uint8ClampedArray;
  width: number;
  height: number;
}

export interface TraceOptions {
  /** What counts as ink in a Surface. The default, `'auto'`, is `'alpha'`, or `'dark'` if every pixel is solid. */
  ink?: (typeof INKS)[number];
  /** The least level that is ink, from 1 to 255. The default is 128 for a Surface and 1 for a Bitmap. */
  threshold?: number;
}

export interface Contour {
  /** Whether it bounds a hole. */
  negative: boolean;
  /** The x and y of each corner. The last is joined to the first. */
  points: Unshared<Int32Array>;
}

export interface Tracing {
  width: number;
  height: number;
  /** Each comes after those that enclose it. */
  contours: Contour[];
  /** A whole SVG document that draws the bitmap exactly. */
  toSVG(options?: TraceSvgOptions): string;
}

/** A callback that returns `false` stops the tracing. */
export interface TraceCallbacks {
  start?(negative: boolean): unknown;
  corner?(x: number, y: number): unknown;
  end?(): unknown;
}

type Arguments = [...ImageArguments, ink: number, threshold: number];
/** As `Boundary::Walk` in native/trace/contours.h gives them. */
type Result = [points: Unshared<Int32Array>, ends: Uint32Array];

const native = bindingOf<{ trace(...args: Arguments): Result; traceAsync(...args: Arguments): Job<Result> }>();

/** More objects than this could exhaust JavaScript's heap, which no program can catch. */
const MAX_CONTOURS = 2 ** 23;

const schema = { ink: indexIn(INKS), threshold: integer({ min: 1, max: 255 }) };

const bitmap = object({ data: pixelBytes, ...extentSchema }, ['data', 'width', 'height']);

function toArguments(image: unknown, { ink, threshold }: Checked<typeof schema>): Arguments {
  if (image instanceof Surface) return [...imageArguments(image.state), ink ?? 0, threshold ?? 128];
  if (!isPlainObject(image)) reject(argument('image'), 'a Surface, or an object with data, width and height', image);
  // Other keys are let be, so that a rasterized glyph will do.
  const { data, width, height } = bitmap(
    { data: image.data, width: image.width, height: image.height },
    argument('image'),
  );
  if (ink !== undefined) throw invalid('Option "ink" is for a Surface; in a bitmap, the bytes are the ink.');
  addon.checkImageSize(width, height);
  if (data.length !== width * height) {
    throw invalid(`A bitmap of ${width} x ${height} has ${width * height} bytes, one a pixel; got ${data.length}.`);
  }
  return [...imageArguments({ data, width, height, format: 'alpha', palette: undefined }), 0, threshold ?? 1];
}

function toTracing([, width, height]: Arguments, [points, ends]: Result): Tracing {
  if (ends.length > MAX_CONTOURS) {
    const message = `The bitmap has ${ends.length} contours, over the limit of ${MAX_CONTOURS}. traceEach takes more.`;
    throw new PunchcutError('LIMIT_EXCEEDED', message);
  }
  const { buffer } = points;
  const contours = new Array<Contour>(ends.length);
  for (let i = 0, start = 0; i < ends.length; i++) {
    const end = ends[i] >>> 1;
    contours[i] = { negative: (ends[i] & 1) === 1, points: new Int32Array(buffer, 4 * start, end - start) };
    start = end;
  }
  const toSVG = (options: unknown): string => toSvg(width, height, points, ends, options);
  // Not enumerable, so that the result can be cloned and posted as plain data.
  return Object.defineProperty({ width, height, contours }, 'toSVG', { value: toSVG }) as Tracing;
}

/** The outlines of the ink, along the edges of its pixels. */
export function trace(image: Bitmap | Surface, options?: TraceOptions): Tracing {
  const args = toArguments(image, readOptions(schema, options));
  return toTracing(args, native.trace(...args));
}

/** As `trace`, off the main thread. */
export async function traceAsync(image: Bitmap | Surface, options?: TraceOptions & AsyncOptions): Promise<Tracing> {
  const { signal, ...given } = readOptions({ ...schema, ...asyncSchema }, options);
  const args = toArguments(image, given);
  return toTracing(args, await runJob(() => native.traceAsync(...args), signal));
}

const traceCallbacks = object({ start: callback, corner: callback, end: callback });

/** As `trace`, but reports each contour and corner through callbacks. Returns false if one of them stopped it. */
export function traceEach(image: Bitmap | Surface, callbacks: TraceCallbacks, options?: TraceOptions): boolean {
  traceCallbacks(callbacks, argument('callbacks'));
  const [points, ends] = native.trace(...toArguments(image, readOptions(schema, options)));
  let at = 0;
  for (const mark of ends) {
    if (callbacks.start?.((mark & 1) === 1) === false) return false;
    for (; at < mark >>> 1; at += 2) if (callbacks.corner?.(points[at], points[at + 1]) === false) return false;
    if (callbacks.end?.() === false) return false;
  }
  return true;
}
