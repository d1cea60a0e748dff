import type { Point, Surface } from 'punchcut';
import { drawSprite } from '../common/sprites';
import { COLORS, drawPanel, FONTS, SCREEN } from '../common/theme';
import type { Statistic } from './progress';

export interface Medal {
  name: string;
  task: string;
  statistic: Statistic;
  goal: number;
}

export const MEDALS: Medal[] = [
  { name: 'Initial', task: 'Pick up a letter', statistic: 'letters', goal: 1 },
  { name: 'Full case', task: 'Pick up 50 letters', statistic: 'letters', goal: 50 },
  { name: 'Proofreader', task: 'Beat 10 enemies', statistic: 'enemies', goal: 10 },
  { name: 'Ascender', task: 'Jump 100 times', statistic: 'jumps', goal: 100 },
  { name: 'First impression', task: 'Finish a level', statistic: 'levels', goal: 1 },
];

export function drawMedal(screen: Surface, medal: Medal, { x, y }: Point, earned: boolean): void {
  drawSprite(screen, 'medal', x + 24, y + 48, { opacity: earned ? 1 : 0.2 });
  screen.drawText(FONTS.body, medal.name, x + 60, y + 22, { color: earned ? COLORS.gold : COLORS.dim });
  screen.drawText(FONTS.small, medal.task, x + 60, y + 43, { color: COLORS.dim });
}

const SHOWN_SECONDS = 3.5;
const SLIDE_SECONDS = 0.4;

/** Slides new medals in from the right, one after another. */
export class MedalAlerts {
  readonly #waiting: Medal[] = [];
  #age = 0;

  add(medal: Medal): void {
    this.#waiting.push(medal);
  }

  update(seconds: number): void {
    if (this.#waiting.length === 0) return;
    this.#age += seconds;
    if (this.#age < SHOWN_SECONDS) return;
    this.#waiting.shift();
    this.#age = 0;
  }

  draw(screen: Surface): void {
    const [medal] = this.#waiting;
    if (!medal) return;
    const outside = 1 - Math.min(this.#age, SHOWN_SECONDS - this.#age, SLIDE_SECONDS) / SLIDE_SECONDS;
    const [x, y] = [Math.round(SCREEN.width - 276 * (1 - outside ** 3)), SCREEN.height - 84];
    drawPanel(screen, { x, y, width: 260, height: 68 });
    drawMedal(screen, medal, { x: x + 10, y: y + 10 }, true);
  }
}
