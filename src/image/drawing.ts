import { type Color, color, WHITE } from '../core/color';
import { cosineAndSine } from '../core/geometry';
import { argument, boolean, type Check, indexIn, invalid, number, object, readOptions } from '../core/options';
import { type Area, areaSchema, edgesOf } from './area';
import { native } from './binding';
import { imageArguments, type Pixels } from './pixels';

/** In the order of native/image/blend.h. */
const BLENDS = ['over', 'add', 'copy'] as const;

/** Source-over, additive, or replacing what was there. */
export type Blend = (typeof BLENDS)[number];

export interface FillOptions extends Area {
  /** Default `'over'`. */
  blend?: Blend;
}

export interface BlitOptions {
  /** The part of the source to draw. */
  source?: Area;
  /** The size to draw at. Given one side, the other keeps the proportions. */
  width?: number;
  height?: number;
  /** The size as a factor instead. */
  scale?: number | { x?: number; y?: number };
  /** Degrees clockwise about `pivot`. */
  rotate?: number;
  /** From the top left corner of the scaled image; by default its centre. */
  pivot?: { x: number; y: number };
  flipX?: boolean;
  flipY?: boolean;
  /** Default true; false takes the nearest pixel. */
  smooth?: boolean;
  /** Multiplies the source's colours. */
  tint?: Color;
  /** From 0 to 1. */
  opacity?: number;
  /** Default `'over'`. */
  blend?: Blend;
  /** The part of the target that may change. */
  clip?: Area;
}

const finite = number();
const size = number({ min: 0 });
const area = object(areaSchema);
const factors = object({ x: size, y: size });
const scale: Check<{ x?: number; y?: number }> = (value, name) =>
  typeof value === 'object' ? factors(value, name) : { x: size(value, name), y: value as number };

const fillSchema = { ...areaSchema, blend: indexIn(BLENDS) };
const blitSchema = {
  source: area,
  width: size,
  height: size,
  scale,
  rotate: finite,
  pivot: object({ x: finite, y: finite }, ['x', 'y']),
  flipX: boolean,
  flipY: boolean,
  smooth: boolean,
  tint: color,
  opacity: number({ min: 0, max: 1 }),
  blend: fillSchema.blend,
  clip: area,
};

export function fill(target: Pixels, paint: unknown, options: unknown): void {
  const packed = color(paint, argument('color'));
  const checked = readOptions(fillSchema, options);
  native.fillImage(...imageArguments(target), ...edgesOf(checked, target), packed, checked.blend ?? 0);
}

export function clear(target: Pixels, options: unknown): void {
  const edges = edgesOf(readOptions(areaSchema, options), target);
  native.fillImage(...imageArguments(target), ...edges, 0, BLENDS.indexOf('copy'));
}

type Placement = Omit<BlitOptions, 'scale' | 'tint' | 'blend'> & { scale?: ReturnType<typeof scale> };

function scaleFactors({ width, height, scale }: Placement, partWidth: number, partHeight: number): [number, number] {
  if (width === undefined && height === undefined) return [scale?.x ?? 1, scale?.y ?? 1];
  if (scale) throw invalid('Give either "scale", or "width" and "height".');
  const [across, down] = [(width ?? 0) / partWidth, (height ?? 0) / partHeight];
  return [width === undefined ? down : across, height === undefined ? across : down];
}

/** The matrix, the clip and the source's part, as the addon reads them. */
const geometry = new Float64Array(14);
const geometryBuffer = geometry.buffer;

function setGeometry(target: Pixels, source: Pixels, x: number, y: number, options: Placement): void {
  const part = edgesOf(options.source ?? {}, source);
  const [left, top, right, bottom] = part;
  const [scaleX, scaleY] = scaleFactors(options, right - left, bottom - top);
  const pivot = options.pivot ?? { x: (scaleX * (right - left)) / 2, y: (scaleY * (bottom - top)) / 2 };
  const [cosine, sine] = cosineAndSine(options.rotate ?? 0);
  const [stepX, stepY] = [options.flipX ? -scaleX : scaleX, options.flipY ? -scaleY : scaleY];
  // From the pivot to the source's origin, before the turn.
  const fromX = -stepX * (options.flipX ? right : left) - pivot.x;
  const fromY = -stepY * (options.flipY ? bottom : top) - pivot.y;
  geometry[0] = cosine * stepX;
  geometry[1] = sine * stepX;
  geometry[2] = -sine * stepY;
  geometry[3] = cosine * stepY;
  geometry[4] = x + (pivot.x + cosine * fromX - sine * fromY);
  geometry[5] = y + (pivot.y + sine * fromX + cosine * fromY);
  geometry.set(edgesOf(options.clip ?? {}, target), 6);
  geometry.set(part, 10);
}

export function blit(target: Pixels, source: Pixels, x: unknown, y: unknown, options: unknown): void {
  const checked = readOptions(blitSchema, options);
  const { opacity = 1, smooth = true, tint = WHITE, blend = 0 } = checked;
  setGeometry(target, source, finite(x, argument('x')), finite(y, argument('y')), checked);
  const alpha = Math.round(255 * opacity);
  native.blitImage(...imageArguments(source), ...imageArguments(target), geometryBuffer, alpha, smooth, tint, blend);
}
