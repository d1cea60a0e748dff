// The map being edited, and what can be done to it.
import { existsSync } from 'node:fs';
import { basename } from 'node:path';
import type { Point } from 'punchcut';
import { log, messageOf } from '../common/program';
import { clamp } from '../common/shapes';
import { contains, SCREEN } from '../common/theme';
import { type Cell, cellAt, TILE, type Tile, TileMap } from '../common/tile-map';

/** A floor, a player and a gate, so that it can be played at once. */
function starterMap(): TileMap {
  const map = new TileMap(80, 20);
  for (let column = 0; column < map.columns; column++) for (const row of [18, 19]) map.set({ column, row }, 'ground');
  map.set({ column: 2, row: 17 }, 'player');
  map.set({ column: 77, row: 17 }, 'gate');
  return map;
}

export class Editor {
  map: TileMap;
  brush: Tile = 'ground';
  message: string;
  readonly camera: Point = { x: 0, y: 0 };
  pointer: Point = { x: -1, y: -1 };
  /** While a button is held: what it paints, and the cell that it has reached. */
  #stroke: { tile: Tile; last: Cell } | undefined;
  #changed = false;
  /** What the user has been warned will lose the changes. */
  #warnedOf: string | undefined;

  constructor(readonly file: string) {
    const exists = existsSync(file);
    this.map = exists ? TileMap.load(file) : starterMap();
    this.message = exists ? 'Loaded' : 'A new map';
    log(`editing ${file}`);
    this.scroll(0, Infinity);
  }

  get title(): string {
    return `${this.#changed ? '* ' : ''}${basename(this.file)} - Tofu Run editor`;
  }

  /** The cell under the pointer, if that is over the map. */
  get hovered(): Cell | undefined {
    const cell = cellAt(this.pointer.x + this.camera.x, this.pointer.y + this.camera.y);
    return contains({ x: 0, y: 0, ...SCREEN }, this.pointer) && this.map.has(cell) ? cell : undefined;
  }

  /** As in the game, a map smaller than the screen lies at its bottom left. */
  scroll(across: number, down: number): void {
    const { camera, map } = this;
    camera.x = Math.round(clamp(camera.x + across, 0, map.columns * TILE - SCREEN.width));
    camera.y = Math.round(Math.min(Math.max(camera.y + down, 0), map.rows * TILE - SCREEN.height));
    this.#continueStroke();
  }

  pointAt({ x, y }: Point): void {
    this.pointer = { x, y };
    this.#continueStroke();
  }

  beginStroke(tile: Tile): void {
    const cell = this.hovered;
    if (!cell) return;
    this.#stroke = { tile, last: cell };
    this.#paint(cell, tile);
  }

  endStroke(): void {
    this.#stroke = undefined;
  }

  save(): void {
    this.#attempt('Saved', () => this.map.save(this.file));
  }

  load(): void {
    if (!this.mayDiscard('Load')) return;
    this.#attempt('Loaded', () => {
      this.map = TileMap.load(this.file);
    });
    this.endStroke();
    this.scroll(0, 0);
  }

  /** With unsaved changes, the first request only warns. */
  mayDiscard(request: 'Load' | 'Close'): boolean {
    if (!this.#changed || this.#warnedOf === request) return true;
    this.#warnedOf = request;
    this.#report(`There are unsaved changes. ${request} again to lose them.`);
    return false;
  }

  /** Paints every cell on the way, since a quick mouse skips some. */
  #continueStroke(): void {
    const cell = this.hovered;
    if (!this.#stroke || !cell) return;
    const { tile, last } = this.#stroke;
    const [across, down] = [cell.column - last.column, cell.row - last.row];
    const steps = Math.max(Math.abs(across), Math.abs(down));
    for (let step = 1; step <= steps; step++) {
      const share = step / steps;
      this.#paint({ column: last.column + Math.round(share * across), row: last.row + Math.round(share * down) }, tile);
    }
    this.#stroke.last = cell;
  }

  #paint(cell: Cell, tile: Tile): void {
    if (this.map.at(cell) === tile) return;
    if (tile === 'player') for (const old of this.map.find('player')) this.map.set(old, 'air');
    this.map.set(cell, tile);
    this.#changed = true;
    this.#warnedOf = undefined;
    this.message = '';
  }

  #attempt(success: string, transfer: () => void): void {
    try {
      transfer();
      this.#changed = false;
      this.#report(success);
    } catch (error) {
      this.#report(`Not ${success.toLowerCase()}. ${messageOf(error)}`);
    }
  }

  #report(message: string): void {
    this.message = message;
    log(message);
  }
}
