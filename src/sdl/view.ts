import type { Box, Edges, Extent, Point } from '../core/geometry';
import { type Check, number, object } from '../core/options';

/** Far beyond any screen, yet small enough that SDL's sums of 32-bit integers cannot overflow. */
export const OFF_SCREEN = 2 ** 24;

const extent = number({ min: 0 });

export const rectangle: Check<Box> = object({ x: number(), y: number(), width: extent, height: extent }, [
  'x',
  'y',
  'width',
  'height',
]);

const clamp = (value: number, most: number): number => Math.min(Math.max(value, 0), most);

/** The pixels of an image that a rectangle touches. */
export const touchedPixels = ({ x, y, width, height }: Box, image: Extent): Edges => [
  clamp(Math.floor(x), image.width),
  clamp(Math.floor(y), image.height),
  clamp(Math.ceil(x + width), image.width),
  clamp(Math.ceil(y + height), image.height),
];

/** How the coordinates that a program uses lie in its window: as they are, or scaled to fit and centred. */
export class View {
  readonly width: number;
  readonly height: number;
  readonly scale: number;
  readonly left: number;
  readonly top: number;
  readonly pixelRatio: number;

  constructor(
    readonly pixels: Extent,
    readonly points: Extent,
    logical: Extent = pixels,
  ) {
    this.width = logical.width;
    this.height = logical.height;
    this.scale = Math.min(pixels.width / logical.width, pixels.height / logical.height) || 1;
    this.left = Math.round((pixels.width - this.width * this.scale) / 2);
    this.top = Math.round((pixels.height - this.height * this.scale) / 2);
    this.pixelRatio = pixels.width / points.width || 1;
  }

  /** Each edge goes to the nearest pixel, so that rectangles which meet leave no seam at any scale. */
  toPixels({ x, y, width, height }: Box): Edges {
    const { left, top, scale } = this;
    return [
      left + Math.round(x * scale),
      top + Math.round(y * scale),
      left + Math.round((x + width) * scale),
      top + Math.round((y + height) * scale),
    ];
  }

  /** The same, cut to the window. */
  toVisiblePixels(area: Box): Edges {
    const [left, top, right, bottom] = this.toPixels(area);
    const { width, height } = this.pixels;
    return [clamp(left, width), clamp(top, height), clamp(right, width), clamp(bottom, height)];
  }

  fromPixel(x: number, y: number): Point {
    return { x: (x - this.left) / this.scale, y: (y - this.top) / this.scale };
  }
}
