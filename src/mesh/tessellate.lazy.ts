import { GluTesselator, gluEnum, windingRule } from 'libtess';
import { PunchcutError } from '../core/errors';
import type { Point } from '../core/geometry';
import type { Work } from '../core/limits';
import type { Figure } from './contours';
import { groupByOverlap } from './overlaps';

/** Triangles that cover a shape once, and turn clockwise on the screen. No two points are equal as 32-bit floats. */
export interface Region {
  points: Point[];
  triangles: number[];
}

/** A sweep's time for each corner grows with the contours that it is given. */
const STEPS = { corner: 2200, cornerAndContour: 250, crossing: 20_000 };
const FEW_FIGURES = 4;

/** Gives the triangles that fill a figure, or else its border. A corner that stays is the same object. */
function sweep(figure: Figure, borderOnly: boolean, work: Work): Point[][] {
  const output: Point[][] = [];
  const tessellator = new GluTesselator();
  tessellator.gluTessNormal(0, 0, 1);
  tessellator.gluTessProperty(gluEnum.GLU_TESS_WINDING_RULE, windingRule.GLU_TESS_WINDING_NONZERO);
  tessellator.gluTessProperty(gluEnum.GLU_TESS_BOUNDARY_ONLY, borderOnly);
  tessellator.gluTessCallback(gluEnum.GLU_TESS_COMBINE, ([x, y]: number[]): Point => {
    work.add(STEPS.crossing);
    return { x, y };
  });
  tessellator.gluTessCallback(gluEnum.GLU_TESS_ERROR, (code: number) => {
    throw new PunchcutError('INTERNAL_ERROR', `The outlines could not be cut into triangles (error ${code}).`);
  });
  tessellator.gluTessCallback(gluEnum.GLU_TESS_BEGIN, () => output.push([]));
  tessellator.gluTessCallback(gluEnum.GLU_TESS_VERTEX, (corner: Point) => output[output.length - 1].push(corner));
  tessellator.gluTessBeginPolygon();
  for (const contour of figure) {
    work.add(contour.length * (STEPS.corner + STEPS.cornerAndContour * figure.length));
    tessellator.gluTessBeginContour();
    for (const corner of contour) tessellator.gluTessVertex([Math.fround(corner.x), Math.fround(corner.y), 0], corner);
    tessellator.gluTessEndContour();
  }
  tessellator.gluTessEndPolygon();
  return output;
}

/** Half by half, since in a pile of glyphs most crossings are buried, and their number grows as the square. */
function merge(figures: Figure[], work: Work): Figure {
  if (figures.length <= FEW_FIGURES) return figures.flat();
  const half = figures.length >> 1;
  return [figures.slice(0, half), figures.slice(half)].flatMap((part) => sweep(merge(part, work), true, work));
}

/** Fills all that any figure fills, however they cross. */
export function tessellate(figures: Figure[], work: Work): Region {
  const region: Region = { points: [], triangles: [] };
  for (const group of groupByOverlap(figures)) {
    // By y, the points of each x.
    const numbers = new Map<number, Map<number, number>>();
    const numberOf = (corner: Point): number => {
      const [x, y] = [Math.fround(corner.x) + 0, Math.fround(corner.y) + 0];
      const column = numbers.get(x) ?? new Map<number, number>();
      if (column.size === 0) numbers.set(x, column);
      const number = column.get(y) ?? region.points.push({ x, y }) - 1;
      column.set(y, number);
      return number;
    };
    for (const corners of sweep(merge(group, work), false, work)) {
      for (let i = 0; i < corners.length; i += 3) {
        const [a, b, c] = [numberOf(corners[i]), numberOf(corners[i + 1]), numberOf(corners[i + 2])];
        if (a !== b && b !== c && c !== a) region.triangles.push(a, b, c);
      }
    }
  }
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
