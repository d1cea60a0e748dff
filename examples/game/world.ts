// One level in play: its tiles, its entities, its objectives and the camera.
import type { Color, Point, Surface } from 'punchcut';
import { drawBackdrop, drawTiles } from '../common/scenery';
import { clamp } from '../common/shapes';
import { SCREEN } from '../common/theme';
import { TILE, type Tile, TileMap } from '../common/tile-map';
import { Points, Spark } from './effects';
import { Enemy, Moth, Tofu } from './enemies';
import type { Entity } from './entity';
import { Gate, Letter, PowerUp } from './items';
import { Player } from './player';
import type { Action, Statistic } from './progress';

/** The world moves in equal steps, so that a jump is as high on a slow machine as on a fast one. */
export const STEP_SECONDS = 1 / 120;

/** The tiles that come alive, in the order that they are drawn. */
const SPAWNERS: [Tile, (x: number, y: number) => Entity][] = [
  ['gate', (x, y) => new Gate(x, y)],
  ['letter', (x, y) => new Letter(x, y)],
  ['heart', (x, y) => new PowerUp(x, y, 'heart')],
  ['bolt', (x, y) => new PowerUp(x, y, 'bolt')],
  ['spring', (x, y) => new PowerUp(x, y, 'spring')],
  ['tofu', (x, y) => new Tofu(x, y)],
  ['moth', (x, y) => new Moth(x, y)],
  ['player', (x, y) => new Player(x, y)],
];

export interface Objective {
  task: string;
  statistic: Statistic;
  done: number;
  goal: number;
}

/** What the world needs from outside. */
export interface Host {
  isHeld(action: Action): boolean;
  count(statistic: Statistic): void;
}

export class World {
  readonly map: TileMap;
  readonly player: Player;
  readonly objectives: Objective[];
  entities: Entity[] = [];
  won = false;
  #unspentSeconds = 0;

  constructor(
    plan: TileMap,
    readonly host: Host,
    public score = 0,
  ) {
    this.map = TileMap.parse(plan.toString());
    for (const [tile, spawn] of SPAWNERS) {
      for (const cell of this.map.find(tile)) {
        this.map.set(cell, 'air');
        this.add(spawn((cell.column + 0.5) * TILE, (cell.row + 1) * TILE));
      }
    }
    this.player = this.entities.find((entity) => entity instanceof Player) as Player;
    const letters = this.entities.filter((entity) => entity instanceof Letter).length;
    const enemies = this.entities.filter((entity) => entity instanceof Enemy).length;
    const objectives: Objective[] = [
      { task: 'Pick up letters', statistic: 'letters', done: 0, goal: Math.ceil(0.75 * letters) },
      { task: 'Beat enemies', statistic: 'enemies', done: 0, goal: Math.ceil(0.5 * enemies) },
    ];
    this.objectives = objectives.filter(({ goal }) => goal > 0);
  }

  get isOver(): boolean {
    return this.won || this.player.health <= 0;
  }

  isHeld(action: Action): boolean {
    return this.host.isHeld(action);
  }

  add(entity: Entity): void {
    this.entities.push(entity);
  }

  count(statistic: Statistic): void {
    for (const objective of this.objectives) if (objective.statistic === statistic) objective.done++;
    this.host.count(statistic);
  }

  burst(place: Point, color: Color): void {
    for (let i = 0; i < 12; i++) this.add(new Spark(place, color));
  }

  reward(place: Point, amount: number, color: Color): void {
    this.score += amount;
    this.burst(place, color);
    this.add(new Points(place, color, amount));
  }

  update(seconds: number): void {
    this.#unspentSeconds += seconds;
    for (; this.#unspentSeconds >= STEP_SECONDS && !this.isOver; this.#unspentSeconds -= STEP_SECONDS) {
      for (const entity of this.entities) {
        entity.age += STEP_SECONDS;
        if (!entity.gone) entity.update(this, STEP_SECONDS);
      }
      this.entities = this.entities.filter(({ gone }) => !gone);
    }
  }

  draw(screen: Surface): void {
    const camera = this.#camera();
    drawBackdrop(screen, camera);
    drawTiles(screen, this.map, camera);
    for (const entity of this.entities) {
      const [x, y] = [Math.round(entity.x) - camera.x, Math.round(entity.y) - camera.y];
      const inSight = x > -TILE && x < SCREEN.width + TILE && y > -TILE && y < SCREEN.height + 2 * TILE;
      if (inSight) entity.draw(screen, x, y);
    }
  }

  /** Follows the player. A map smaller than the screen lies at its bottom left. */
  #camera(): Point {
    const { player, map } = this;
    return {
      x: Math.round(clamp(player.x - SCREEN.width / 2, 0, map.columns * TILE - SCREEN.width)),
      y: Math.round(Math.min(Math.max(player.y - SCREEN.height / 2, 0), map.rows * TILE - SCREEN.height)),
    };
  }
}
