import type { Color, Point, Surface } from 'punchcut';
import { drawSprite } from '../common/sprites';
import { COLORS, FONTS } from '../common/theme';
import { Entity } from './entity';

const LIFE_SECONDS = 0.7;

/** Drifts and fades, and touches nothing. */
abstract class Effect extends Entity {
  constructor(
    { x, y }: Point,
    readonly color: Color,
  ) {
    super(x, y);
  }

  protected get opacity(): number {
    return 1 - (this.age / LIFE_SECONDS) ** 2;
  }

  update(_: unknown, seconds: number): void {
    this.x += this.speedX * seconds;
    this.y += this.speedY * seconds;
    this.gone = this.age >= LIFE_SECONDS;
  }
}

export class Spark extends Effect {
  override speedX = 200 * (Math.random() - 0.5);
  override speedY = 200 * (Math.random() - 0.5);

  draw(screen: Surface, x: number, y: number): void {
    drawSprite(screen, 'spark', x, y - 12, { tint: this.color, opacity: this.opacity, scale: 0.6, blend: 'add' });
  }
}

export class Points extends Effect {
  override speedY = -60;

  constructor(
    place: Point,
    color: Color,
    readonly amount: number,
  ) {
    super(place, color);
  }

  draw(screen: Surface, x: number, y: number): void {
    screen.drawText(FONTS.small, `+${this.amount}`, x, y - 40, {
      color: this.color,
      stroke: { width: 2, color: COLORS.night },
      opacity: this.opacity,
      anchor: 'center',
    });
  }
}
