import type { Edges } from '../core/geometry';
import { number } from '../core/options';
import type { Pixels } from './pixels';

/** A rectangle of whole pixels; fractions are rounded. It starts at 0, 0 and reaches the far edges unless told. */
export interface Area {
  x?: number;
  y?: number;
  width?: number;
  height?: number;
}

export const areaSchema = { x: number(), y: number(), width: number({ min: 0 }), height: number({ min: 0 }) };

export const edgesOf = ({ x = 0, y = 0, width, height }: Area, image: Pixels): Edges => [
  Math.round(x),
  Math.round(y),
  width === undefined ? image.width : Math.round(x + width),
  height === undefined ? image.height : Math.round(y + height),
];
