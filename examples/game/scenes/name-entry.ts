// A text field that takes any script, with an input method's unfinished text in place.
import type { Surface } from 'punchcut';
import type { WindowEvent } from 'punchcut/sdl';
import { COLORS, drawOutline, FONTS, SCREEN } from '../../common/theme';
import { type Game, isPress, type Scene } from '../game';
import { addHighscore } from '../progress';
import { drawPage } from './page';
import { HighscoresScene } from './records';

const FIELD = { x: 220, y: 280, width: 520, height: 72 };
const MOST_GRAPHEMES = 20;

const segmenter = new Intl.Segmenter();
/** What a reader takes for characters: an emoji with its skin tone is one, and so is a letter with its marks. */
const graphemesOf = (text: string): string[] => Array.from(segmenter.segment(text), ({ segment }) => segment);

export class NameEntryScene implements Scene {
  readonly name = 'name entry';
  #typed = '';
  #composing = '';

  constructor(
    readonly game: Game,
    readonly score: number,
  ) {
    game.window.startTextInput(FIELD);
  }

  handle(event: WindowEvent): void {
    if (event.type === 'composition') this.#composing = event.text;
    else if (event.type === 'text') {
      this.#typed = graphemesOf(this.#typed + event.text)
        .slice(0, MOST_GRAPHEMES)
        .join('');
      this.#composing = '';
    } else if (this.#composing === '') this.#handleKey(event);
  }

  draw(screen: Surface, time: number): void {
    drawPage(screen, time, 'A new highscore', 'Type your name in any script, then press Return');
    screen.drawText(FONTS.logo, this.score.toLocaleString('en'), SCREEN.width / 2, 230, {
      color: COLORS.gold,
      anchor: 'baseline-center',
    });
    screen.fill('#00000060', FIELD);
    drawOutline(screen, FIELD, COLORS.gold);

    const spans = [{ text: this.#typed }, { text: this.#composing, underline: true }];
    using layout = FONTS.body.layout(spans, { fit: { width: FIELD.width - 40, maxSize: 36 }, maxLines: 1 });
    const x = Math.round(SCREEN.width / 2 - layout.lines[0].x - layout.width / 2);
    screen.drawText(layout, x, FIELD.y + 49, { color: COLORS.text });
    const caret = layout.caretAt(this.#typed.length + this.#composing.length);
    if (time % 1 < 0.6) screen.fill(COLORS.gold, { x: x + caret.x, y: FIELD.y + 16, width: 2, height: 40 });
  }

  /** While an input method is composing, these keys are its own. */
  #handleKey(event: WindowEvent): void {
    if (event.type === 'keydown' && event.key === 'Backspace')
      this.#typed = graphemesOf(this.#typed).slice(0, -1).join('');
    else if (isPress(event, 'Return')) this.#finish();
  }

  #finish(): void {
    const { game } = this;
    const entry = { name: this.#typed.trim().normalize() || 'Anonymous', score: this.score };
    addHighscore(game.progress, entry);
    game.save();
    game.window.stopTextInput();
    game.show(new HighscoresScene(game, entry));
  }
}
