// The enemies, and the shots that beat them.
import type { Surface } from 'punchcut';
import { drawSprite } from '../common/sprites';
import { COLORS } from '../common/theme';
import { cellAt } from '../common/tile-map';
import { Entity, isFloor } from './entity';
import type { World } from './world';

export abstract class Enemy extends Entity {
  protected abstract move(world: World, seconds: number): void;

  update(world: World, seconds: number): void {
    const { player } = world;
    this.move(world, seconds);
    if (!this.touches(player)) return;
    if (player.speedY > 0 && player.y < this.y - this.height / 3) {
      this.beat(world);
      player.bounce();
    } else player.hurt(world);
  }

  beat(world: World): void {
    this.gone = true;
    world.reward(this, 250, COLORS.text);
    world.count('enemies');
  }
}

/** Paces to and fro, and turns at a wall or an edge. */
export class Tofu extends Enemy {
  override speedX = -55;

  protected move({ map }: World, seconds: number): void {
    const ahead = cellAt(this.x + (Math.sign(this.speedX) * this.width) / 2, this.y);
    if (!isFloor(map.at(ahead)) || this.moveAcross(map, seconds)) this.speedX *= -1;
  }

  draw(screen: Surface, x: number, y: number): void {
    drawSprite(screen, 'tofu', x, y, { flipX: this.speedX < 0, rotate: 6 * Math.sin(10 * this.age) });
  }
}

/** Flies a figure of eight. */
export class Moth extends Enemy {
  readonly #home = { x: this.x, y: this.y };

  protected move(): void {
    const angle = 1.3 * this.age + this.#home.x;
    this.x = this.#home.x + 60 * Math.sin(angle);
    this.y = this.#home.y + 22 * Math.sin(2 * angle);
  }

  draw(screen: Surface, x: number, y: number): void {
    drawSprite(screen, this.age % 0.24 < 0.12 ? 'moth' : 'mothFlap', x, y);
  }
}

export class Shot extends Entity {
  override width = 10;
  override height = 10;

  constructor(x: number, y: number, direction: number) {
    super(x, y);
    this.speedX = 620 * direction;
  }

  update(world: World, seconds: number): void {
    const target = world.entities.find(
      (other): other is Enemy => other instanceof Enemy && !other.gone && this.touches(other),
    );
    target?.beat(world);
    this.gone = target !== undefined || this.moveAcross(world.map, seconds) || this.age > 0.6;
  }

  draw(screen: Surface, x: number, y: number): void {
    for (const behind of [2, 1, 0]) {
      const trail = { tint: COLORS.blue, opacity: 1 - behind / 3 };
      drawSprite(screen, 'spark', x - 8 * behind * Math.sign(this.speedX), y + 3, trail);
    }
  }
}
