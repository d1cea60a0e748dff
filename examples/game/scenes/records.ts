// The two screens that only show what the player has done.
import type { Surface } from 'punchcut';
import type { WindowEvent } from 'punchcut/sdl';
import { COLORS, drawBar, FONTS } from '../../common/theme';
import { type Game, isPress, type Scene } from '../game';
import { drawMedal, MEDALS } from '../medals';
import { type Highscore, MOST_HIGHSCORES, type Statistic } from '../progress';
import { drawPage } from './page';
import { TitleScene } from './title';

const HINT = 'Escape: back';
const ROW_HEIGHT = 42;
const isDismissal = (event: WindowEvent): boolean =>
  isPress(event, 'Escape') || isPress(event, 'Return') || event.type === 'mousedown';
const figure = (value: number): string => Math.floor(value).toLocaleString('en');

export class HighscoresScene implements Scene {
  readonly name = 'highscores';

  constructor(
    readonly game: Game,
    readonly newest?: Highscore,
  ) {}

  handle(event: WindowEvent): void {
    if (isDismissal(event)) this.game.show(new TitleScene(this.game));
  }

  draw(screen: Surface, time: number): void {
    drawPage(screen, time, 'Highscores', HINT);
    for (let place = 0; place < MOST_HIGHSCORES; place++) {
      const entry = this.game.progress.highscores.at(place);
      const y = 148 + ROW_HEIGHT * place;
      screen.fill('#ffffff0e', { x: 220, y: y - 27, width: 520, height: 38 });
      screen.drawText(FONTS.figures, String(place + 1), 238, y, { color: COLORS.dim });
      if (!entry) continue;
      const color = entry === this.newest ? COLORS.gold : COLORS.text;
      screen.drawText(FONTS.body, entry.name, 280, y, { color, align: 'left', maxWidth: 340, maxLines: 1 });
      screen.drawText(FONTS.figures, figure(entry.score), 722, y, { color, anchor: 'baseline-right' });
    }
  }
}

const STATISTIC_LABELS: Record<Statistic, string> = {
  seconds: 'Seconds played',
  levels: 'Levels finished',
  letters: 'Letters',
  enemies: 'Enemies beaten',
  powerUps: 'Power-ups',
  jumps: 'Jumps',
  shots: 'Shots',
  defeats: 'Defeats',
};

export class StatisticsScene implements Scene {
  readonly name = 'statistics';

  constructor(readonly game: Game) {}

  handle(event: WindowEvent): void {
    if (isDismissal(event)) this.game.show(new TitleScene(this.game));
  }

  draw(screen: Surface, time: number): void {
    const { statistics, medals } = this.game.progress;
    drawPage(screen, time, 'Statistics', HINT);
    for (const [i, [statistic, label]] of Object.entries(STATISTIC_LABELS).entries()) {
      const y = 148 + ROW_HEIGHT * i;
      const value = figure(statistics[statistic as Statistic]);
      screen.drawText(FONTS.body, label, 176, y, { color: COLORS.text });
      screen.drawText(FONTS.figures, value, 464, y, { color: COLORS.gold, anchor: 'baseline-right' });
      screen.fill(COLORS.rule, { x: 176, y: y + 12, width: 288, height: 1 });
    }
    for (const [i, medal] of MEDALS.entries()) {
      const y = 124 + 68 * i;
      const share = Math.min(statistics[medal.statistic] / medal.goal, 1);
      drawMedal(screen, medal, { x: 520, y }, medals.includes(medal.name));
      drawBar(screen, { x: 580, y: y + 51, width: 204, height: 4 }, share, COLORS.mint);
    }
  }
}
