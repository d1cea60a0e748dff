// From a glyph or a layout to straight-sided contours.
import { native } from '../atlas/binding';
import { NUMBERS_PER_GLYPH, type Run, runsOf } from '../atlas/runs';
import { PunchcutError } from '../core/errors';
import type { Point } from '../core/geometry';
import type { Work } from '../core/limits';
import { argument, invalid, reject } from '../core/options';
// From the library, since this folder is bundled apart and must not have classes of its own.
import { Layout, Path } from '../index';

/** Closed contours, which are filled by the nonzero rule. */
export type Figure = Point[][];

const MOST_CORNERS = 2_000_000;
/** For all that is done with a corner, up to the walls of a solid. */
const STEPS_PER_CORNER = 3200;

function checkCorners(count: number): void {
  if (count <= MOST_CORNERS) return;
  throw new PunchcutError(
    'LIMIT_EXCEEDED',
    `The outlines need over ${MOST_CORNERS} corners. Raise "tolerance", or make several meshes of shorter texts.`,
  );
}

/** De Casteljau's construction. */
function pointAt(controls: Point[], t: number): Point {
  if (controls.length === 1) return controls[0];
  const between = (b: Point, i: number): Point => ({
    x: controls[i].x * (1 - t) + b.x * t,
    y: controls[i].y * (1 - t) + b.y * t,
  });
  return pointAt(controls.slice(1).map(between), t);
}

/** Wang's bound gives the number of even steps that keeps a curve within the tolerance. */
function addCurve(contour: Point[], rest: Point[], tolerance: number, work: Work): void {
  const controls = [contour[contour.length - 1], ...rest];
  const bends = rest
    .slice(1)
    .map((c, i) => Math.hypot(controls[i].x - 2 * rest[i].x + c.x, controls[i].y - 2 * rest[i].y + c.y));
  const steps = Math.ceil(Math.sqrt((rest.length * (rest.length - 1) * Math.max(...bends)) / (8 * tolerance)));
  checkCorners(contour.length + steps);
  work.add((STEPS_PER_CORNER * steps) / 4);
  for (let step = 1; step < steps; step++) contour.push(pointAt(controls, step / steps));
  contour.push(rest[rest.length - 1]);
}

function flatten({ commands }: Path, tolerance: number, work: Work): Figure {
  const contours: Point[][] = [];
  for (const command of commands) {
    if (command.type === 'M') contours.push([]);
    const contour = contours[contours.length - 1];
    if (command.type === 'Q') addCurve(contour, [{ x: command.x1, y: command.y1 }, command], tolerance, work);
    else if (command.type === 'C')
      addCurve(contour, [{ x: command.x1, y: command.y1 }, { x: command.x2, y: command.y2 }, command], tolerance, work);
    else if (command.type !== 'Z') contour.push(command);
  }
  return contours;
}

function outlineOf(layout: Layout, run: Run, index: number, cluster: number): Path {
  const packed = native.runOutline(true, layout.state, run.face, index);
  if (packed) return new Path(packed);
  const family = native.faceStyle(true, layout.state, run.face)[2];
  throw invalid(
    `The character at offset ${cluster} is a picture in ${family}, and a mesh needs an outline. Use an outline font.`,
  );
}

const cornersOf = (figure: Figure): number => figure.reduce((sum, { length }) => sum + length, 0);

function flattenLayout(layout: Layout, tolerance: number, work: Work): Figure[] {
  const known = new Map<string, Figure>();
  const figures: Figure[] = [];
  let corners = 0;
  for (const run of runsOf(layout)) {
    const [a, b, c, d] = run.turn;
    for (let at = 0; at < run.glyphs.length; at += NUMBERS_PER_GLYPH) {
      const [index, cluster, left, top] = run.glyphs.subarray(at, at + NUMBERS_PER_GLYPH);
      const key = `${index} ${run.size} ${run.style}`;
      const own = known.get(key) ?? flatten(outlineOf(layout, run, index, cluster), tolerance, work);
      known.set(key, own);
      corners += cornersOf(own);
      checkCorners(corners);
      work.add(STEPS_PER_CORNER * cornersOf(own));
      figures.push(
        own.map((contour) => contour.map(({ x, y }) => ({ x: left + a * x + c * y, y: top + b * x + d * y }))),
      );
    }
  }
  return figures;
}

/** One for each glyph. */
export function figuresOf(shape: unknown, tolerance: number, work: Work): Figure[] {
  if (shape instanceof Layout) return flattenLayout(shape, tolerance, work);
  if (!(shape instanceof Path))
    return reject(argument('shape'), 'a Layout from font.layout(text), or a Path from font.outline(glyph)', shape);
  const figure = flatten(shape, tolerance, work);
  work.add(STEPS_PER_CORNER * cornersOf(figure));
  return [figure];
}
