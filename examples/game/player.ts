import type { Point, Surface } from 'punchcut';
import { drawSprite } from '../common/sprites';
import { COLORS } from '../common/theme';
import { cellAt, TILE } from '../common/tile-map';
import { Shot } from './enemies';
import { Entity, isFloor } from './entity';
import type { World } from './world';

export const FULL_HEALTH = 5;
export const POWER_SECONDS = 12;

const RUN_SPEED = 250;
const JUMP_SPEED = 700;
const SPRING_SPEED = 900;
const FALL_SPEED = 800;
const GRAVITY = 1900;
/** A jump still counts this long before landing, or after leaving an edge. */
const GRACE_SECONDS = 0.1;
const INK_PER_SHOT = 0.2;
const INK_PER_SECOND = 0.25;

export class Player extends Entity {
  override width = 22;
  health = FULL_HEALTH;
  /** From 0 to 1. */
  ink = 1;
  /** The seconds left of each power-up. */
  readonly powers = { bolt: 0, spring: 0 };
  #facing = 1;
  #lastSafePlace: Point = { x: this.x, y: this.y };
  // The ages at which these last happened.
  #stoodAt = -Infinity;
  #jumpAskedAt = -Infinity;
  #firedAt = -Infinity;
  #hurtAt = -Infinity;

  get #isRecovering(): boolean {
    return this.age - this.#hurtAt < 1.2;
  }

  update(world: World, seconds: number): void {
    this.ink = Math.min(this.ink + INK_PER_SECOND * seconds, 1);
    this.powers.bolt -= seconds;
    this.powers.spring -= seconds;
    this.#run(world, seconds);
    this.#jumpAndFall(world, seconds);
    if (world.isHeld('fire')) this.fire(world);
    if (world.map.at(cellAt(this.x, this.y - 14)) === 'spikes' && this.hurt(world)) this.bounce();
    if (this.y > (world.map.rows + 2) * TILE) {
      this.hurt(world);
      Object.assign(this, this.#lastSafePlace, { speedX: 0, speedY: 0 });
    }
  }

  draw(screen: Surface, x: number, y: number): void {
    const strides = this.speedY !== 0 || (Math.abs(this.speedX) > 40 && this.age % 0.2 < 0.1);
    drawSprite(screen, strides ? 'playerStride' : 'player', x, y, {
      flipX: this.#facing < 0,
      rotate: Math.round((8 * this.speedX) / RUN_SPEED),
      opacity: this.#isRecovering ? 0.5 : 1,
    });
  }

  askToJump(): void {
    this.#jumpAskedAt = this.age;
  }

  fire(world: World): void {
    const [pause, cost] = this.powers.bolt > 0 ? [0.08, 0] : [0.25, INK_PER_SHOT];
    if (this.age - this.#firedAt < pause || this.ink < cost) return;
    this.#firedAt = this.age;
    this.ink -= cost;
    world.add(new Shot(this.x, this.y - 10, this.#facing));
    world.count('shots');
  }

  bounce(): void {
    this.speedY = -0.75 * JUMP_SPEED;
  }

  /** Returns whether it did any harm. */
  hurt(world: World): boolean {
    if (this.#isRecovering) return false;
    this.#hurtAt = this.age;
    this.health--;
    world.burst(this, COLORS.red);
    return true;
  }

  #run(world: World, seconds: number): void {
    const direction = Number(world.isHeld('right')) - Number(world.isHeld('left'));
    this.#facing = direction || this.#facing;
    this.speedX += (direction * RUN_SPEED - this.speedX) * 16 * seconds;
    if (this.moveAcross(world.map, seconds)) this.speedX = 0;
  }

  #jumpAndFall(world: World, seconds: number): void {
    if (this.age - Math.min(this.#stoodAt, this.#jumpAskedAt) < GRACE_SECONDS) {
      this.#stoodAt = this.#jumpAskedAt = -Infinity;
      this.speedY = -(this.powers.spring > 0 ? SPRING_SPEED : JUMP_SPEED);
      world.count('jumps');
    }
    // Letting go of the key cuts a jump short.
    const pull = this.speedY < 0 && !world.isHeld('jump') ? 2 * GRAVITY : GRAVITY;
    this.speedY = Math.min(this.speedY + pull * seconds, FALL_SPEED);
    if (!this.moveDown(world.map, seconds)) return;
    this.#stoodAt = this.age;
    const under = cellAt(this.x, this.y);
    if (isFloor(world.map.at(under)) && world.map.at(cellAt(this.x, this.y - 1)) !== 'spikes')
      this.#lastSafePlace = { x: (under.column + 0.5) * TILE, y: this.y };
  }
}
