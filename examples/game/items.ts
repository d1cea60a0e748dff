// What the player picks up or walks into.
import type { Surface } from 'punchcut';
import { drawSprite } from '../common/sprites';
import { COLORS, FONTS } from '../common/theme';
import { TILE } from '../common/tile-map';
import { Entity } from './entity';
import { FULL_HEALTH, POWER_SECONDS } from './player';
import type { World } from './world';

const LETTERS = [...'AΩЖあ한אक字ßกع&ღᎯ'];
const letterFont = FONTS.small.with({ size: 17, weight: 800 });

/** How far up an item floats just now. */
const lift = ({ age, x }: Entity): number => Math.round(3 + 3 * Math.sin(3 * age + x / 50));

export class Letter extends Entity {
  readonly #text = LETTERS[Math.floor((this.x + this.y) / TILE) % LETTERS.length];

  update(world: World): void {
    if (!this.touches(world.player)) return;
    this.gone = true;
    world.reward(this, 100, COLORS.gold);
    world.count('letters');
  }

  draw(screen: Surface, x: number, y: number): void {
    drawSprite(screen, 'letter', x, y - lift(this));
    screen.drawText(letterFont, this.#text, x, y - lift(this) - 19, {
      color: '#5c2c0c',
      anchor: { x: 0.5, y: 0.5, on: 'ink' },
    });
  }
}

export class PowerUp extends Entity {
  constructor(
    x: number,
    y: number,
    readonly kind: 'heart' | 'bolt' | 'spring',
  ) {
    super(x, y);
  }

  update(world: World): void {
    const { player } = world;
    if (!this.touches(player)) return;
    this.gone = true;
    if (this.kind === 'heart') player.health = FULL_HEALTH;
    else player.powers[this.kind] = POWER_SECONDS;
    world.reward(this, 50, COLORS.mint);
    world.count('powerUps');
  }

  draw(screen: Surface, x: number, y: number): void {
    drawSprite(screen, this.kind, x, y - lift(this));
  }
}

/** Opens once the objectives are met. */
export class Gate extends Entity {
  override height = 64;
  #open = false;

  update(world: World): void {
    this.#open = world.objectives.every(({ done, goal }) => done >= goal);
    if (this.#open && this.touches(world.player)) world.won = true;
  }

  draw(screen: Surface, x: number, y: number): void {
    drawSprite(screen, this.#open ? 'openGate' : 'gate', x, y);
  }
}
