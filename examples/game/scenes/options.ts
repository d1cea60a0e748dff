import type { Surface } from 'punchcut';
import type { WindowEvent } from 'punchcut/sdl';
import { type Game, isPress, type Scene } from '../game';
import { Menu, type MenuItem } from '../menu';
import { type Action, SPEED_PERCENT } from '../progress';
import { drawPage } from './page';

const ACTION_LABELS: Record<Action, string> = { left: 'Run left', right: 'Run right', jump: 'Jump', fire: 'Fire' };
const ACTIONS = Object.keys(ACTION_LABELS) as Action[];

export class OptionsScene implements Scene {
  readonly name = 'options';
  readonly #menu: Menu;
  /** The action that the next key is for. */
  #rebinding: Action | undefined;

  constructor(
    readonly game: Game,
    readonly previous: Scene,
  ) {
    const { progress, window } = game;
    const speed: MenuItem = {
      label: 'Game speed',
      value: () => `${progress.speedPercent}%`,
      slider: {
        ...SPEED_PERCENT,
        get: () => progress.speedPercent,
        set: (percent) => {
          progress.speedPercent = percent;
        },
      },
    };
    const keys = ACTIONS.map((action) => ({
      label: ACTION_LABELS[action],
      value: () => (this.#rebinding === action ? 'Press a key' : progress.keys[action]),
      choose: () => {
        this.#rebinding = action;
      },
    }));
    const fullScreen: MenuItem = {
      label: 'Full screen',
      value: () => (window.fullscreen ? 'On' : 'Off'),
      choose: () => {
        window.fullscreen = !window.fullscreen;
      },
    };
    this.#menu = new Menu([speed, ...keys, fullScreen, { label: 'Back', choose: () => this.#leave() }], 136, 520);
  }

  handle(event: WindowEvent): void {
    if (this.#rebinding) {
      if (event.type !== 'keydown' || event.repeat) return;
      if (event.code !== 'Escape') this.#bind(this.#rebinding, event.code);
      this.#rebinding = undefined;
    } else if (isPress(event, 'Escape')) this.#leave();
    else this.#menu.handle(event);
  }

  draw(screen: Surface, time: number): void {
    drawPage(screen, time, 'Options', this.#rebinding ? 'Escape: keep the old key' : 'Return: change     Escape: back');
    this.#menu.draw(screen);
  }

  /** An action that had this key gets the other's old one, so that none is left without. */
  #bind(action: Action, code: string): void {
    const { keys } = this.game.progress;
    const rival = ACTIONS.find((other) => keys[other] === code);
    if (rival) keys[rival] = keys[action];
    keys[action] = code;
  }

  #leave(): void {
    this.game.save();
    this.game.show(this.previous);
  }
}
