import { GluTesselator, gluEnum, windingRule } from 'libtess';
import { PunchcutError } from '../core/errors';
import type { Point } from '../core/geometry';

/** Triangles that cover a shape once, and turn clockwise on the screen. No two points are equal as 32-bit floats. */
export interface Region {
  points: Point[];
  triangles: number[];
}

/** Fills the contours by the nonzero rule, however they cross. */
export function tessellate(contours: Point[][]): Region {
  const region: Region = { points: [], triangles: [] };
  const numbers = new Map<string, number>();
  const numberOf = ([exactX, exactY]: number[]): number => {
    const [x, y] = [Math.fround(exactX) + 0, Math.fround(exactY) + 0];
    const key = `${x} ${y}`;
    const number = numbers.get(key) ?? region.points.push({ x, y }) - 1;
    numbers.set(key, number);
    return number;
  };

  const corners: number[][] = [];
  const tessellator = new GluTesselator();
  tessellator.gluTessNormal(0, 0, 1);
  tessellator.gluTessProperty(gluEnum.GLU_TESS_WINDING_RULE, windingRule.GLU_TESS_WINDING_NONZERO);
  tessellator.gluTessCallback(gluEnum.GLU_TESS_COMBINE, (crossing: number[]) => [...crossing]);
  tessellator.gluTessCallback(gluEnum.GLU_TESS_ERROR, (code: number) => {
    throw new PunchcutError('INTERNAL_ERROR', `The outlines could not be cut into triangles (error ${code}).`);
  });
  tessellator.gluTessCallback(gluEnum.GLU_TESS_VERTEX, (corner: number[]) => {
    if (corners.push(corner) < 3) return;
    const [a, b, c] = corners.splice(0).map(numberOf);
    if (a !== b && b !== c && c !== a) region.triangles.push(a, b, c);
  });
  tessellator.gluTessBeginPolygon();
  for (const contour of contours) {
    tessellator.gluTessBeginContour();
    for (const { x, y } of contour) {
      const corner = [Math.fround(x), Math.fround(y), 0];
      tessellator.gluTessVertex(corner, corner);
    }
    tessellator.gluTessEndContour();
  }
  tessellator.gluTessEndPolygon();
  return region;
}

/** The loops of edges that have a triangle on one side only. Walls that stand on these leave no gap. */
export function bordersOf({ points, triangles }: Region): Point[][] {
  const next: number[][] = points.map(() => []);
  for (let i = 0; i < triangles.length; i++) {
    const [from, to] = [triangles[i], triangles[i % 3 === 2 ? i - 2 : i + 1]];
    const opposite = next[to].indexOf(from);
    if (opposite >= 0) next[to].splice(opposite, 1);
    else next[from].push(to);
  }
  const loops: Point[][] = [];
  for (let start = 0; start < points.length; start++) {
    while (next[start].length > 0) {
      const loop = [points[start]];
      // As many edges leave a point as reach it, so the walk can only end where it began.
      for (let at = next[start].pop() as number; at !== start; at = next[at].pop() as number) loop.push(points[at]);
      loops.push(loop);
    }
  }
  return loops;
}
