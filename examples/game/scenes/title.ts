import type { Surface } from 'punchcut';
import type { WindowEvent } from 'punchcut/sdl';
import { drawBackdrop, drawTiles } from '../../common/scenery';
import { drawSprite } from '../../common/sprites';
import { COLORS, FONTS, SCREEN } from '../../common/theme';
import { TILE, TileMap } from '../../common/tile-map';
import type { Game, Scene } from '../game';
import { Menu } from '../menu';
import { OptionsScene } from './options';
import { drawHint } from './page';
import { PlayScene } from './play';
import { HighscoresScene, StatisticsScene } from './records';

const STAGE = TileMap.parse(`
......................h.r..
.....................=====.
.*..................t...t*.
########...........########
###########################
###########################`);

export class TitleScene implements Scene {
  readonly name = 'title';
  readonly #menu: Menu;

  constructor(readonly game: Game) {
    const { level, score } = game.progress.checkpoint;
    const resume = { label: 'Continue', choose: () => game.show(new PlayScene(game, level, score)) };
    const items = [
      ...(level > 0 && game.levels[level] ? [resume] : []),
      { label: 'New game', choose: () => game.show(new PlayScene(game, 0, 0)) },
      { label: 'Highscores', choose: () => game.show(new HighscoresScene(game)) },
      { label: 'Statistics', choose: () => game.show(new StatisticsScene(game)) },
      { label: 'Options', choose: () => game.show(new OptionsScene(game, this)) },
      { label: 'Quit', choose: () => game.window.stop() },
    ];
    this.#menu = new Menu(items, items.length > 5 ? 212 : 240, 260);
  }

  handle(event: WindowEvent): void {
    this.#menu.handle(event);
  }

  draw(screen: Surface, time: number): void {
    drawBackdrop(screen, { x: 60 * time, y: 0 });
    drawTiles(screen, STAGE, { x: 0, y: STAGE.rows * TILE - SCREEN.height });
    drawSprite(screen, 'player', 180, 432 - 40 * Math.abs(Math.sin(3 * time)));
    screen.drawText(FONTS.logo, 'Tofu Run', SCREEN.width / 2, 104, {
      anchor: { x: 0.5, y: 0.5, on: 'cap' },
      transform: { rotate: -2 + 2.5 * Math.sin(1.3 * time), scale: 1 + 0.04 * Math.sin(2.1 * time) },
      gradient: { stops: [COLORS.text, COLORS.gold, COLORS.red], angle: 180 },
      stroke: { width: 5, color: COLORS.night },
      shadow: { y: 10, blur: 12, color: '#000000a0' },
      letterSpacing: -2,
    });
    screen.drawText(FONTS.body, 'Bring the lost letters home', SCREEN.width / 2, 194, {
      anchor: 'baseline-center',
      color: COLORS.text,
      shadow: { y: 2, color: COLORS.night },
    });
    this.#menu.draw(screen);
    const { left, right, jump, fire } = this.game.progress.keys;
    drawHint(screen, `${left}, ${right}: run     ${jump}: jump     ${fire}: fire     Escape: pause`, 520);
  }
}
