import type { Extent } from '../core/geometry';
import { argument, arrayOf, integer, invalid, readOptions } from '../core/options';
import {
  EXTENT_KEYS,
  extentSchema,
  type Plane,
  type PlaneData,
  plane,
  planeArguments,
  planeData,
  requireOneType,
} from '../core/plane';
import { Resource } from '../core/resource';
import { native } from './binding';
import { cellMapOf } from './cell-map';

export interface RenderContextOptions {
  /** The rows of one pixel's cells, each the index of an output: `[[0, 1, 2]]` is RGB stripes. */
  cellMap: readonly (readonly number[])[];
  /** Elements from one row of cells to the next. By default the rows have no padding. */
  rowSize?: number;
}

interface Layout {
  columns: number;
  rows: number;
  cells: Uint16Array;
  outputs: number;
  rowSize: number | undefined;
}

const MAX_SIDE = 64;
const countOutputs = (cells: number[]): number => Math.max(...cells) + 1;
const rowSize = integer({ min: 0 });
const cellMap = cellMapOf(integer({ min: 0, max: MAX_SIDE ** 2 - 1 }), MAX_SIDE, countOutputs);

/** How a raster of cells, finer than the pixels, maps to one plane for each of a display's primaries. */
export class RenderContext extends Resource<Layout> {
  constructor(options: RenderContextOptions) {
    const given = readOptions({ cellMap, rowSize }, options, ['cellMap']);
    const cells = given.cellMap.flat();
    super({
      columns: given.cellMap[0].length,
      rows: given.cellMap.length,
      cells: Uint16Array.from(cells),
      outputs: countOutputs(cells),
      rowSize: given.rowSize,
    });
  }

  /** Fits the context to a raster with another row size. */
  update(options: { rowSize: number }): void {
    this.state.rowSize = readOptions({ rowSize }, options, ['rowSize']).rowSize;
  }

  /** Gives each plane the mean of its cells in every pixel, rounded down for integers. The size is in pixels. */
  compose<Data extends PlaneData>(cells: Data, planes: readonly Plane<Data>[], options: Extent): void {
    const layout = this.state;
    const raster = { data: planeData(cells, argument('cells')), rowSize: layout.rowSize };
    const outputs = arrayOf(plane, { min: layout.outputs, max: layout.outputs })(planes, argument('planes'));
    const { width, height } = readOptions(extentSchema, options, EXTENT_KEYS);
    requireOneType([raster, ...outputs]);
    const rowCells = width * layout.columns;
    if (layout.rowSize !== undefined && layout.rowSize < rowCells) {
      throw invalid(`A row of ${width} pixels has ${rowCells} cells, but the context's rowSize is ${layout.rowSize}.`);
    }
    native.composeCells(
      width,
      height,
      layout.columns,
      layout.rows,
      layout.cells,
      ...planeArguments('cells', [raster], rowCells),
      ...planeArguments('planes', outputs, width),
    );
  }

  protected release(): void {
    // The layout is all in JavaScript's memory.
  }
}
