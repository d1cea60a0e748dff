import type { Surface } from '../api/surface';
import { type Box, toBox } from '../core/geometry';
import { type AsyncOptions, asyncSchema } from '../core/job';
import { results, resultsBuffer } from '../core/numbers';
import { argument, integer, invalid, number, oneOf, readOptions } from '../core/options';
import { NativeResource } from '../core/resource';
import type { Face, FaceSet } from '../font/face';
import { type ImageOptions, imageSchema, layered, paintSchema, type TextPaintOptions } from '../render/options';
import { render, renderAsync } from '../render/render';
import type * as Svg from '../render/svg.lazy';
import { native } from './binding';
import { type Input, layoutInput, readSettings, type TextSettings } from './input';
import { type Line, linesOf } from './lines';
import { isVertical } from './options';

/** Where a line wraps, one offset is both its end (`'backward'`) and the next line's start (`'forward'`). */
export type Affinity = 'forward' | 'backward';

/** As tall as its line, with no width; in vertical text, the other way round. */
export interface Caret extends Box {
  line: number;
  /** Whether the text beside it runs right to left. */
  rtl: boolean;
}

const finite = number();

/** Text that is laid out, ready to be drawn any number of times. Positions count from the text origin. */
export class Layout extends NativeResource {
  /** As `measure` gives them. */
  readonly width: number;
  readonly height: number;
  /** The lines' box. It is `maxWidth` wide when some line is not aligned left. */
  readonly box: Box;
  /** The font size used, which `fit` may have chosen. */
  readonly size: number;
  /** Whether text was left out. */
  readonly truncated: boolean;
  /** The code points that no font had. */
  readonly missing: number[];
  declare readonly lines: Line[];
  readonly #input: Input;
  readonly #faces: FaceSet;
  #lines: Line[] | undefined;

  /** @internal */
  constructor(input: Input, faces: FaceSet) {
    if (!input?.numbers) throw invalid('A Layout is not made with "new"; use font.layout.');
    const [handle, missing = []] = native.createLayout(input.subject, input.text, input.numbers, resultsBuffer);
    super(handle);
    const box = { x: results[0], y: results[1], width: results[2], height: results[3] };
    [this.width, this.height] = isVertical(input.settings) ? [box.width, results[4]] : [results[4], box.height];
    this.box = box;
    this.size = results[5];
    this.truncated = results[6] !== 0;
    this.missing = Array.from(missing);
    this.#input = input;
    this.#faces = faces;
    // Its objects are made on first use, yet it spreads and compares as a plain property.
    Object.defineProperty(this, 'lines', {
      enumerable: true,
      get: (): Line[] => (this.#lines ??= linesOf(this.state, faces, input.settings)),
    });
  }

  /** The faces that its glyphs come from, in order of first use. */
  get faces(): Face[] {
    return Array.from(native.layoutFaces(this.state), (id) => this.#faces.get(id));
  }

  /** The options are laid over those that the layout was made with. */
  render(options?: TextPaintOptions & ImageOptions): Surface {
    return render(this.input(readSettings({ ...paintSchema, ...imageSchema }, options), true));
  }

  async renderAsync(options?: TextPaintOptions & ImageOptions & AsyncOptions): Promise<Surface> {
    const { signal, ...settings } = readSettings({ ...paintSchema, ...imageSchema, ...asyncSchema }, options);
    return renderAsync(this.input(settings, true), signal);
  }

  /** A standalone SVG file of paths, the size of the render, with the text as its title. */
  toSVG(options?: TextPaintOptions): string {
    const { toSvg }: typeof Svg = require('../render/svg.lazy');
    return toSvg(this.input(readSettings(paintSchema, options)), this.#input.text as string);
  }

  /** The offset whose caret is nearest to a point. */
  offsetAt(x: number, y: number): number {
    return this.positionAt(x, y).offset;
  }

  /** The same, with the affinity that keeps the caret on the line of that point. */
  positionAt(x: number, y: number): { offset: number; affinity: Affinity } {
    const [offset, backward] = native.layoutPosition(this.state, finite(x, argument('x')), finite(y, argument('y')));
    return { offset, affinity: backward ? 'backward' : 'forward' };
  }

  /** An offset inside a grapheme counts as that grapheme's start. */
  caretAt(offset: number, options?: { affinity?: Affinity }): Caret {
    const { affinity } = readOptions({ affinity: oneOf(['forward', 'backward']) }, options);
    const [x, y, width, height, line, rtl] = native.layoutCaret(
      this.state,
      this.#offset(offset, 'offset'),
      affinity === 'backward',
    );
    return { x, y, width, height, line, rtl };
  }

  /** The boxes that highlight the text from `start` to `end`. */
  rectangles(start: number, end: number): Box[] {
    const [from, to] = [this.#offset(start, 'start'), this.#offset(end, 'end')];
    if (from > to) throw invalid(`Argument "start" (${from}) is after "end" (${to}).`);
    return native.layoutBoxes(this.state, from, to).map(toBox);
  }

  #offset(value: unknown, name: string): number {
    return integer({ min: 0, max: this.#input.text?.length })(value, argument(name));
  }

  /** @internal */
  input(over: TextSettings, forImage = false): Input {
    return layoutInput(this.state, layered(this.#input.settings, over), this.#input.looks, forImage);
  }
}
