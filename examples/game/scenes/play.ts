import type { Surface } from 'punchcut';
import type { WindowEvent } from 'punchcut/sdl';
import { log } from '../../common/program';
import { type Game, isPress, type Scene } from '../game';
import { drawHud } from '../hud';
import { Menu, type MenuItem } from '../menu';
import { isHighscore } from '../progress';
import { type Host, World } from '../world';
import { NameEntryScene } from './name-entry';
import { OptionsScene } from './options';
import { drawHeading } from './page';
import { HighscoresScene } from './records';
import { TitleScene } from './title';

const POINTS_PER_HEALTH = 200;

export class PlayScene implements Scene {
  readonly name = 'play';
  readonly #world: World;

  constructor(
    readonly game: Game,
    readonly level: number,
    score: number,
  ) {
    const host: Host = {
      isHeld: (action) => game.window.isDown(game.progress.keys[action]),
      count: (statistic) => game.count(statistic),
    };
    this.#world = new World(game.levels[level].map, host, score);
    log(`level: ${game.levels[level].name}`);
  }

  handle(event: WindowEvent): void {
    const { keys } = this.game.progress;
    if (isPress(event, 'Escape') || event.type === 'blur') this.#pause();
    // These come from events, since a quick tap can begin and end between two frames.
    else if (isPress(event, keys.jump)) this.#world.player.askToJump();
    else if (isPress(event, keys.fire)) this.#world.player.fire(this.#world);
  }

  update(seconds: number): void {
    this.game.count('seconds', seconds);
    this.#world.update((seconds * this.game.progress.speedPercent) / 100);
    if (this.#world.won) this.#win();
    else if (this.#world.isOver) this.#lose();
  }

  draw(screen: Surface): void {
    this.#world.draw(screen);
    drawHud(screen, this.#world, this.game.levels[this.level].name);
  }

  #pause(): void {
    const { game } = this;
    const resume = (): void => game.show(this);
    const paused: Scene = this.#dialog(
      'Paused',
      [
        { label: 'Resume', choose: resume },
        { label: 'Options', choose: () => game.show(new OptionsScene(game, paused)) },
        { label: 'Leave', choose: () => game.show(new TitleScene(game)) },
      ],
      resume,
    );
    game.save();
    game.show(paused);
  }

  #win(): void {
    const { game } = this;
    this.#world.score += POINTS_PER_HEALTH * this.#world.player.health;
    const [level, score] = [this.level + 1, this.#world.score];
    const isLast = level === game.levels.length;
    game.progress.checkpoint = isLast ? { level: 0, score: 0 } : { level, score };
    game.count('levels');
    game.save();
    if (isLast) this.#end('The letters are home');
    else
      game.show(
        this.#dialog('Level complete', [
          { label: 'Next level', choose: () => game.show(new PlayScene(game, level, score)) },
        ]),
      );
  }

  #lose(): void {
    this.game.count('defeats');
    this.game.save();
    this.#end('Game over');
  }

  #end(heading: string): void {
    const { game } = this;
    const { score } = this.#world;
    const next = isHighscore(game.progress, score)
      ? { label: 'Enter your name', choose: () => game.show(new NameEntryScene(game, score)) }
      : { label: 'Highscores', choose: () => game.show(new HighscoresScene(game)) };
    game.show(this.#dialog(heading, [next]));
  }

  /** A menu over the level, which stands still behind it. */
  #dialog(heading: string, items: MenuItem[], onEscape?: () => void): Scene {
    const menu = new Menu(items, 240);
    return {
      name: heading.toLowerCase(),
      handle: (event) => (isPress(event, 'Escape') ? onEscape?.() : menu.handle(event)),
      draw: (screen) => {
        this.#world.draw(screen);
        screen.fill('#0b0820a0');
        drawHud(screen, this.#world, this.game.levels[this.level].name);
        drawHeading(screen, heading, 205);
        menu.draw(screen);
      },
    };
  }
}
