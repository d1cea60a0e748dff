import { bindingOf, type Handle } from '../core/addon';
import type { Job } from '../core/job';
import type { ImageArguments } from '../image/pixels';
import type { VectorText } from '../render/svg.lazy';

/** `subject` is a font and `text` its text, or a layout and undefined; see binding/text_input.h. */
type OnText<Rest extends unknown[], Result> = (
  subject: Handle,
  text: string | undefined,
  numbers: ArrayBuffer,
  ...rest: Rest
) => Result;

interface TextBinding {
  measureText: OnText<[results: ArrayBuffer], void>;
  createLayout: OnText<[results: ArrayBuffer], [layout: Handle, missing: Uint32Array | undefined]>;
  shapeText: OnText<[], Float64Array>;
  fitPrefix: OnText<[length: number], [end: number, width: number]>;
  layoutLines(layout: Handle): Float64Array;
  layoutGlyphs(layout: Handle, firstLine: number, lineCount: number): Float64Array;
  layoutFaces(layout: Handle): Uint32Array;
  shareLayout(layout: Handle): Handle;
  layoutCaret(
    layout: Handle,
    offset: number,
    backward: boolean,
  ): [x: number, y: number, width: number, height: number, line: number, rtl: boolean];
  layoutPosition(layout: Handle, x: number, y: number): [offset: number, backward: boolean];
  layoutBoxes(layout: Handle, start: number, end: number): number[][];

  renderText: OnText<[format: number, results: ArrayBuffer], ArrayBuffer>;
  renderTextAsync: OnText<
    [format: number],
    Job<[buffer: ArrayBuffer, width: number, height: number, x: number, y: number]>
  >;
  drawText: OnText<[x: number, y: number, ...target: ImageArguments, results: ArrayBuffer], void>;
  vectorizeText: OnText<[], VectorText>;
}

export const native: TextBinding = bindingOf<TextBinding>();
