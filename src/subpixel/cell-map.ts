import { arrayOf, type Check, reject } from '../core/options';

/** Rows of equal length, each of up to `maxSide` cells, that give each of the first `outputs(cells)` a cell. */
export function cellMapOf<Cell>(
  cell: Check<Cell>,
  maxSide: number,
  outputs: (cells: Cell[]) => number,
): Check<Cell[][]> {
  const side = { min: 1, max: maxSide };
  const grid = arrayOf(arrayOf(cell, side), side);
  return (value, name) => {
    const rows = grid(value, name);
    const ragged = rows.findIndex((row) => row.length !== rows[0].length);
    if (ragged >= 0) reject(`${name}[${ragged}]`, `an array of ${rows[0].length}, like the first row`, rows[ragged]);
    const cells = rows.flat();
    const used = new Set<unknown>(cells);
    for (let output = 0, count = outputs(cells); output < count; output++) {
      if (!used.has(output)) reject(name, 'a map with a cell for every output', cells, ` Output ${output} has none.`);
    }
    return rows;
  };
}
