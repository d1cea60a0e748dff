// The frame loop, and what every scene shares.
import { Surface } from 'punchcut';
import type { Window, WindowEvent } from 'punchcut/sdl';
import { log, messageOf } from '../common/program';
import { COLORS, FONTS, SCREEN } from '../common/theme';
import type { Level } from './level';
import { MEDALS, MedalAlerts } from './medals';
import { type Progress, type Statistic, saveProgress } from './progress';

/** One screen of the game. */
export interface Scene {
  readonly name: string;
  handle(event: WindowEvent): void;
  update?(seconds: number): void;
  draw(screen: Surface, time: number): void;
}

/** After a longer stall than this, the game does not try to catch up. */
const LONGEST_FRAME_SECONDS = 0.1;

export class Game {
  readonly #alerts = new MedalAlerts();
  #scene!: Scene;
  #warning: string | undefined;

  constructor(
    readonly window: Window,
    readonly levels: Level[],
    readonly progress: Progress,
    readonly progressFile: string,
  ) {}

  async run(first: Scene): Promise<void> {
    using screen = new Surface(SCREEN.width, SCREEN.height);
    this.window.stopTextInput();
    this.show(first);
    await this.window.run(({ events, time, delta }) => {
      const seconds = Math.min(delta, LONGEST_FRAME_SECONDS);
      for (const event of events) this.#handle(event);
      this.#scene.update?.(seconds);
      this.#alerts.update(seconds);
      this.#draw(screen, time);
      this.window.present(screen);
    });
    this.save();
  }

  show(scene: Scene): void {
    this.#scene = scene;
    log(`scene: ${scene.name}`);
  }

  save(): void {
    try {
      saveProgress(this.progressFile, this.progress);
    } catch (error) {
      this.warn(`The game could not be saved: ${messageOf(error)}`);
    }
  }

  /** Shows a message until the next press of Return or Escape, or the next click. */
  warn(message: string): void {
    this.#warning = message;
    log(message);
    console.error(message);
  }

  /** Adds to a statistic, and awards the medals that this earns. */
  count(statistic: Statistic, amount = 1): void {
    const { statistics, medals } = this.progress;
    statistics[statistic] += amount;
    for (const medal of MEDALS) {
      if (statistics[medal.statistic] < medal.goal || medals.includes(medal.name)) continue;
      medals.push(medal.name);
      this.#alerts.add(medal);
      this.save();
      log(`medal: ${medal.name}`);
    }
  }

  #handle(event: WindowEvent): void {
    if (event.type === 'mousedown' || isPress(event, 'Return') || isPress(event, 'Escape')) this.#warning = undefined;
    this.#scene.handle(event);
  }

  #draw(screen: Surface, time: number): void {
    this.#scene.draw(screen, time);
    this.#alerts.draw(screen);
    if (!this.#warning) return;
    screen.drawText(FONTS.small, this.#warning, 16, 16, {
      anchor: 'top-left',
      maxWidth: SCREEN.width - 32,
      maxLines: 3,
      padding: 8,
      color: COLORS.text,
      background: '#a3203c',
    });
  }
}

/** Whether this key has just gone down, rather than being held. */
export const isPress = (event: WindowEvent, code: string): boolean =>
  event.type === 'keydown' && !event.repeat && event.code.replace('Keypad Enter', 'Return') === code;
