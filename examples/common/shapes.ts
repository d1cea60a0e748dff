// Smooth shapes for the art. A shape gives a point's distance from its edge, which is negative inside.
import { type Color, Surface } from 'punchcut';

export type Shape = (x: number, y: number) => number;

export const clamp = (value: number, least: number, most: number): number => Math.max(least, Math.min(value, most));

export function circle(centerX: number, centerY: number, radius: number): Shape {
  return (x, y) => Math.hypot(x - centerX, y - centerY) - radius;
}

export function box(left: number, top: number, width: number, height: number, radius = 0): Shape {
  return (x, y) => {
    const across = Math.abs(x - left - width / 2) - width / 2 + radius;
    const down = Math.abs(y - top - height / 2) - height / 2 + radius;
    return Math.hypot(Math.max(across, 0), Math.max(down, 0)) + Math.min(Math.max(across, down), 0) - radius;
  };
}

/** The corners, as x and y in turn, go clockwise and make no dent. */
export function polygon(...corners: number[]): Shape {
  return (x, y) => {
    let distance = -Infinity;
    for (let i = 0; i < corners.length; i += 2) {
      const [x0, y0, x1, y1] = [0, 1, 2, 3].map((step) => corners[(i + step) % corners.length]);
      distance = Math.max(distance, ((x - x0) * (y1 - y0) - (y - y0) * (x1 - x0)) / Math.hypot(x1 - x0, y1 - y0));
    }
    return distance;
  };
}

export function union(...shapes: Shape[]): Shape {
  return (x, y) => Math.min(...shapes.map((shape) => shape(x, y)));
}

export function grown(shape: Shape, by: number): Shape {
  return (x, y) => shape(x, y) - by;
}

/** The edge fades over `softness` pixels: one for a clean edge, more for a glow. */
export function paint(surface: Surface, color: Color, shape: Shape, softness = 1): void {
  const { width, height } = surface;
  const stencil = new Surface(width, height).fill('white');
  const { data } = stencil;
  for (let y = 0; y < height; y++) {
    for (let x = 0; x < width; x++) {
      const cover = clamp(0.5 - shape(x + 0.5, y + 0.5) / softness, 0, 1);
      data[4 * (y * width + x) + 3] = Math.round(255 * (softness > 1 ? cover * cover : cover));
    }
  }
  surface.blit(stencil, 0, 0, { tint: color });
  stencil.free();
}
