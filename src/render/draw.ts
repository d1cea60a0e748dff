import type { Font } from '../api/font';
import type { Box } from '../core/geometry';
import { results, resultsBuffer } from '../core/numbers';
import { argument, number } from '../core/options';
import { imageArguments, type Pixels } from '../image/pixels';
import { native } from '../text/binding';
import { font, type Input, readSettings, type Text, type TextOptions, textInput, textSchema } from '../text/input';
import { Layout } from '../text/layout';
import { paintSchema, type TextPaintOptions } from './options';

type WithFont = [font: Font, text: Text, x: number, y: number, options?: TextOptions];
type WithLayout = [layout: Layout, x: number, y: number, options?: TextPaintOptions];

export type DrawText = (...args: WithFont | WithLayout) => Box;

const finite = number();
const [FONT, X, Y] = ['font', 'x', 'y'].map(argument);

function draw(target: Pixels, { subject, text, numbers }: Input, x: unknown, y: unknown): Box {
  const [data, width, height, format, palette] = imageArguments(target);
  native.drawText(
    subject,
    text,
    numbers,
    finite(x, X),
    finite(y, Y),
    data,
    width,
    height,
    format,
    palette,
    resultsBuffer,
  );
  return { x: results[0], y: results[1], width: results[2], height: results[3] };
}

export function drawText(target: Pixels, ...args: WithFont | WithLayout): Box {
  if (args[0] instanceof Layout)
    return draw(target, args[0].input(readSettings(paintSchema, args[3])), args[1], args[2]);
  return draw(target, textInput(font(args[0], FONT), args[1], readSettings(textSchema, args[4])), args[2], args[3]);
}
