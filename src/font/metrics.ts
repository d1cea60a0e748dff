import type { Handle } from '../core/addon';
import { native } from './binding';

/** In pixels. Ascent and descent are both positive; an offset is from the baseline down to the top of the line. */
export interface FontMetrics {
  /** Pixels per em. For a bitmap font, that of the strike in use. */
  readonly size: number;
  readonly ascent: number;
  readonly descent: number;
  readonly lineGap: number;
  /** From one baseline to the next: the sum of the three above. */
  readonly lineHeight: number;
  readonly capHeight: number;
  readonly xHeight: number;
  readonly maxAdvance: number;
  readonly underline: { readonly offset: number; readonly thickness: number };
  readonly strikethrough: { readonly offset: number; readonly thickness: number };
}

export function readMetrics(font: Handle): FontMetrics {
  const [size, ascent, descent, lineGap, capHeight, xHeight, maxAdvance, ...lines] = native.fontMetrics(font);
  return Object.freeze({
    size,
    ascent,
    descent,
    lineGap,
    lineHeight: ascent + descent + lineGap,
    capHeight,
    xHeight,
    maxAdvance,
    underline: Object.freeze({ offset: lines[0], thickness: lines[1] }),
    strikethrough: Object.freeze({ offset: lines[2], thickness: lines[3] }),
  });
}
