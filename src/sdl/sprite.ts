import { color, packColor, unpackColor, WHITE } from '../core/color';
import { PunchcutError } from '../core/errors';
import type { Box, Edges, Extent } from '../core/geometry';
import { boolean, number, object, oneOf, readOptions } from '../core/options';
import type { Color } from '../index';
import type { SpriteArguments } from './binding';
import { OFF_SCREEN, rectangle, touchedPixels, type View } from './view';

export interface DrawOptions {
  /** The part of the texture to draw; all of it by default. */
  source?: Box;
  /** The size to draw it at, before `scale`; the source's by default. */
  width?: number;
  height?: number;
  scale?: number;
  /** The point that lands on (x, y) and that it turns about, in fractions of its size. The top left by default. */
  anchor?: { x: number; y: number };
  /** Degrees, clockwise. */
  rotate?: number;
  flipX?: boolean;
  flipY?: boolean;
  /** Multiplies each pixel, alpha included. */
  tint?: Color;
  opacity?: number;
  /** Source-over, the default, or additive. */
  blend?: 'over' | 'add';
}

const extent = number({ min: 0 });

const SCHEMA = {
  source: rectangle,
  width: extent,
  height: extent,
  scale: extent,
  anchor: object({ x: number(), y: number() }, ['x', 'y']),
  rotate: number(),
  flipX: boolean,
  flipY: boolean,
  tint: color,
  opacity: number({ min: 0, max: 1 }),
  blend: oneOf(['over', 'add']),
};

/** SDL's software renderer makes a copy of a sprite at the size that it is drawn. */
const MAX_DRAWN_SIDE = 16384;

/** Where and how a texture is drawn in the window's pixels, or undefined if that is nowhere near it. */
export function placeSprite(
  view: View,
  texture: Extent,
  x: number,
  y: number,
  options: unknown,
): SpriteArguments | undefined {
  const given = readOptions(SCHEMA, options);
  const { scale = 1, anchor, rotate = 0, tint = WHITE, opacity = 1 } = given;
  const source: Edges = given.source ? touchedPixels(given.source, texture) : [0, 0, texture.width, texture.height];
  const width = (given.width ?? source[2] - source[0]) * scale;
  const height = (given.height ?? source[3] - source[1]) * scale;
  const side = Math.max(width, height) * view.scale;
  if (side > MAX_DRAWN_SIDE) {
    throw new PunchcutError(
      'LIMIT_EXCEEDED',
      `A texture can be drawn at most ${MAX_DRAWN_SIDE} pixels wide and high; got ${Math.ceil(side)}.`,
    );
  }

  const pivotX = (anchor?.x ?? 0) * width;
  const pivotY = (anchor?.y ?? 0) * height;
  if (!(Math.max(Math.abs(x), Math.abs(y), Math.abs(pivotX), Math.abs(pivotY)) * view.scale < OFF_SCREEN))
    return undefined;
  const degrees = rotate % 360;
  const left = view.left + (x - pivotX) * view.scale;
  const top = view.top + (y - pivotY) * view.scale;
  const target: Edges =
    degrees === 0
      ? view.toPixels({ x: x - pivotX, y: y - pivotY, width, height })
      : [left, top, left + width * view.scale, top + height * view.scale];

  const [r, g, b, a] = unpackColor(tint);
  const flips = (given.flipX ? 1 : 0) | (given.flipY ? 2 : 0);
  const faded = packColor(r, g, b, Math.round(a * opacity));
  return [...source, ...target, degrees, pivotX * view.scale, pivotY * view.scale, flips, faded, given.blend === 'add'];
}
