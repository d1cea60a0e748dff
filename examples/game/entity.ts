// Anything in a level that moves or can be touched, and how it meets the tiles.
import type { Surface } from 'punchcut';
import { cellAt, TILE, type Tile, type TileMap } from '../common/tile-map';
import type { World } from './world';

/** Keeps an edge that lies on a tile's border from counting as inside the next tile. */
const HAIR = 0.01;

export const isSolid = (tile: Tile): boolean => tile === 'ground' || tile === 'block';
export const isFloor = (tile: Tile): boolean => isSolid(tile) || tile === 'ledge';

/** Its place is the middle of its bottom edge. Speeds are in pixels a second. */
export abstract class Entity {
  width = 26;
  height = 30;
  speedX = 0;
  speedY = 0;
  age = 0;
  gone = false;

  constructor(
    public x: number,
    public y: number,
  ) {}

  abstract update(world: World, seconds: number): void;

  /** (x, y) is its place on the screen. */
  abstract draw(screen: Surface, x: number, y: number): void;

  touches(other: Entity): boolean {
    const sideBySide = Math.abs(this.x - other.x) >= (this.width + other.width) / 2;
    return !sideBySide && this.y > other.y - other.height && other.y > this.y - this.height;
  }

  /** Returns whether a wall, or the end of the map, stopped it. */
  protected moveAcross(map: TileMap, seconds: number): boolean {
    const x = this.x + this.speedX * seconds;
    const front = x + (Math.sign(this.speedX) * this.width) / 2;
    const isWall = (y: number): boolean => isSolid(map.at(cellAt(front, y)));
    const blocked =
      front < 0 || front > map.columns * TILE || isWall(this.y - HAIR) || isWall(this.y - this.height + HAIR);
    if (!blocked) this.x = x;
    return blocked;
  }

  /** Returns whether it stands on something. A ledge stops only what comes from above. */
  protected moveDown(map: TileMap, seconds: number): boolean {
    const y = this.y + this.speedY * seconds;
    const meets = (test: (tile: Tile) => boolean, level: number): boolean =>
      [-1, 1].some((side) => test(map.at(cellAt(this.x + side * (this.width / 2 - HAIR), level))));
    const floor = Math.floor(y / TILE) * TILE;
    const lands = this.speedY > 0 && this.y <= floor && meets(isFloor, y);
    const bumps = this.speedY < 0 && meets(isSolid, y - this.height);
    if (lands || bumps) this.speedY = 0;
    if (!bumps) this.y = lands ? floor : y;
    return lands;
  }
}
