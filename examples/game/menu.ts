// A column of buttons and sliders, worked with the keys or the mouse.
import type { Box, Point, Surface } from 'punchcut';
import type { WindowEvent } from 'punchcut/sdl';
import { clamp } from '../common/shapes';
import { COLORS, contains, drawBar, FONTS, SCREEN } from '../common/theme';
import { isPress } from './game';

interface Slider {
  least: number;
  most: number;
  step: number;
  get(): number;
  set(value: number): void;
}

export interface MenuItem {
  label: string;
  /** Shown at the right. An item without one is centred. */
  value?(): string;
  choose?(): void;
  slider?: Slider;
}

const ROW_HEIGHT = 42;

export class Menu {
  #selected = 0;
  #dragged: Slider | undefined;

  constructor(
    readonly items: MenuItem[],
    readonly top: number,
    readonly width = 280,
  ) {}

  handle(event: WindowEvent): void {
    if (isPress(event, 'Return')) this.items[this.#selected].choose?.();
    else if (event.type === 'keydown') this.#handleKey(event.code);
    else if (event.type === 'mouseup') this.#dragged = undefined;
    else if (event.type === 'mousemove' && this.#dragged) this.#drag(this.#dragged, event);
    else if (event.type === 'mousemove') this.#selectAt(event);
    else if (event.type === 'mousedown' && event.button === 'left') this.#click(event);
  }

  draw(screen: Surface): void {
    for (const [index, { label, value, slider }] of this.items.entries()) {
      const row = this.#row(index);
      const selected = index === this.#selected;
      const color = selected ? COLORS.night : COLORS.text;
      const baseline = row.y + 27;
      screen.fill(selected ? COLORS.gold : '#2c2459d0', row);
      if (value) {
        screen.drawText(FONTS.body, label, row.x + 16, baseline, { color });
        screen.drawText(FONTS.figures, value(), row.x + row.width - 16, baseline, { color, anchor: 'baseline-right' });
      } else screen.drawText(FONTS.body, label, SCREEN.width / 2, baseline, { color, anchor: 'baseline-center' });
      if (!slider) continue;
      const track = this.#track(index);
      const share = (slider.get() - slider.least) / (slider.most - slider.least);
      screen.fill('#00000040', track);
      drawBar(screen, track, share, COLORS.red);
      screen.fill(color, { x: track.x + share * track.width - 4, y: track.y - 7, width: 8, height: 22 });
    }
  }

  #row(index: number): Box {
    return { x: (SCREEN.width - this.width) / 2, y: this.top + index * ROW_HEIGHT, width: this.width, height: 38 };
  }

  #track(index: number): Box {
    const { x, y, width } = this.#row(index);
    return { x: x + width - 300, y: y + 15, width: 200, height: 8 };
  }

  #handleKey(code: string): void {
    const { length } = this.items;
    const { slider } = this.items[this.#selected];
    if (code === 'Down') this.#selected = (this.#selected + 1) % length;
    else if (code === 'Up') this.#selected = (this.#selected + length - 1) % length;
    else if (slider && code === 'Left') slide(slider, slider.get() - slider.step);
    else if (slider && code === 'Right') slide(slider, slider.get() + slider.step);
  }

  #selectAt(point: Point): MenuItem | undefined {
    const index = this.items.findIndex((_, i) => contains(this.#row(i), point));
    if (index >= 0) this.#selected = index;
    return this.items[index];
  }

  #click(point: Point): void {
    const item = this.#selectAt(point);
    item?.choose?.();
    const track = this.#track(this.#selected);
    if (!item?.slider || point.x < track.x - 8 || point.x > track.x + track.width + 8) return;
    this.#dragged = item.slider;
    this.#drag(item.slider, point);
  }

  #drag(slider: Slider, { x }: Point): void {
    const track = this.#track(this.#selected);
    slide(slider, slider.least + ((x - track.x) / track.width) * (slider.most - slider.least));
  }
}

function slide(slider: Slider, value: number): void {
  slider.set(clamp(Math.round(value / slider.step) * slider.step, slider.least, slider.most));
}
