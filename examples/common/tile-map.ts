// A map is a text file: a line for each row, and a character for each tile.
import { readText, writeWhole } from './files';
import { messageOf, Problem } from './program';

/** The side of a tile, in pixels. */
export const TILE = 36;

const SYMBOLS = {
  air: '.',
  ground: '#',
  block: 'B',
  ledge: '=',
  spikes: '^',
  flowers: '*',
  letter: 'o',
  tofu: 't',
  moth: 'm',
  heart: 'h',
  bolt: 'r',
  spring: 'j',
  player: 'P',
  gate: 'G',
};

export type Tile = keyof typeof SYMBOLS;
export const TILES = Object.keys(SYMBOLS) as Tile[];

export interface Cell {
  column: number;
  row: number;
}

const tileOf = new Map(TILES.map((tile) => [SYMBOLS[tile], tile])).set(' ', 'air');

export class TileMap {
  readonly columns: number;
  readonly rows: number;
  readonly #tiles: Tile[];

  constructor(columns: number, rows: number) {
    this.columns = columns;
    this.rows = rows;
    this.#tiles = new Array<Tile>(columns * rows).fill('air');
  }

  /** Short rows are filled with air. */
  static parse(text: string): TileMap {
    if (text.trim() === '') throw new Problem('it is empty');
    const lines = text
      .trimEnd()
      .split(/\r\n|\r|\n/)
      .map((line) => [...line.trimEnd()]);
    const map = new TileMap(
      lines.reduce((most, line) => Math.max(most, line.length), 0),
      lines.length,
    );
    for (const [row, line] of lines.entries()) {
      for (const [column, symbol] of line.entries()) {
        const tile = tileOf.get(symbol);
        if (!tile) {
          const known = Object.values(SYMBOLS).join(' ');
          throw new Problem(
            `line ${row + 1}, column ${column + 1} has ${JSON.stringify(symbol)}; the tiles are ${known}`,
          );
        }
        map.set({ column, row }, tile);
      }
    }
    return map;
  }

  static load(file: string): TileMap {
    try {
      return TileMap.parse(readText(file));
    } catch (error) {
      throw new Problem(`Cannot read the map "${file}": ${messageOf(error)}`);
    }
  }

  save(file: string): void {
    writeWhole(file, this.toString());
  }

  toString(): string {
    const endOf = (index: number): string => ((index + 1) % this.columns === 0 ? '\n' : '');
    return this.#tiles.map((tile, index) => SYMBOLS[tile] + endOf(index)).join('');
  }

  has({ column, row }: Cell): boolean {
    return column >= 0 && column < this.columns && row >= 0 && row < this.rows;
  }

  /** Outside the map there is air. */
  at(cell: Cell): Tile {
    return this.has(cell) ? this.#tiles[cell.row * this.columns + cell.column] : 'air';
  }

  set(cell: Cell, tile: Tile): void {
    if (this.has(cell)) this.#tiles[cell.row * this.columns + cell.column] = tile;
  }

  find(wanted: Tile): Cell[] {
    return this.#tiles.flatMap((tile, index) =>
      tile === wanted ? [{ column: index % this.columns, row: Math.floor(index / this.columns) }] : [],
    );
  }
}

export const cellAt = (x: number, y: number): Cell => ({ column: Math.floor(x / TILE), row: Math.floor(y / TILE) });
