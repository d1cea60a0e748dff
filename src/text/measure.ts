import type { Font } from '../api/font';
import type { Box } from '../core/geometry';
import { results, resultsBuffer } from '../core/numbers';
import { argument, number, string } from '../core/options';
import { native } from './binding';
import { type Input, readSettings, textInput } from './input';
import { shapeSchema } from './options';

export interface Measurement {
  /** The longest line's advance, with trailing spaces except where it wraps. */
  width: number;
  height: number;
  lineCount: number;
  /** From the first baseline up to the top of its line, and from the last one down. */
  ascent: number;
  descent: number;
  /** The pixels that the plain text touches, from the text origin. */
  ink: Box;
}

export function measure({ subject, text, numbers }: Input): Measurement {
  native.measureText(subject, text, numbers, resultsBuffer);
  const ink = { x: results[5], y: results[6], width: results[7], height: results[8] };
  return { width: results[0], height: results[1], lineCount: results[2], ascent: results[3], descent: results[4], ink };
}

export interface Prefix {
  /** The offset where it ends, which is never inside a grapheme. */
  end: number;
  /** Its code points. */
  count: number;
  width: number;
}

export function prefixWithin(font: Font, given: unknown, maxWidth: unknown, options: unknown): Prefix {
  const room = number({ min: 0 })(maxWidth, argument('maxWidth'));
  const { subject, text, numbers } = textInput(font, given, readSettings(shapeSchema, options));
  const [end, width] = native.fitPrefix(subject, text, numbers, room);
  return { end, count: Array.from((text as string).slice(0, end)).length, width };
}

/** All in pixels from the text origin. Heights are positive above the baseline, and descents below it. */
export interface BoundingBox {
  /** Where the ink starts; negative if it overhangs the origin. */
  leftBearing: number;
  /** Where the advance or the ink ends, whichever is further. */
  right: number;
  /** From the end of the ink to the end of the advance. */
  rightBearing: number;
  advance: number;
  /** Of this text's ink. */
  ascent: number;
  descent: number;
  /** Of the font as a whole. */
  fontAscent: number;
  fontDescent: number;
}

export function boundingBox(font: Font, text: unknown, options: unknown): BoundingBox {
  const { width: advance, ink } = measure(
    textInput(font, string(text, argument('text')), readSettings(shapeSchema, options)),
  );
  const inkEnd = ink.width > 0 ? ink.x + ink.width : advance;
  const { ascent: fontAscent, descent: fontDescent } = font.metrics;
  return {
    leftBearing: ink.x,
    right: Math.max(inkEnd, advance),
    rightBearing: advance - inkEnd,
    advance,
    ascent: 0 - ink.y,
    descent: ink.y + ink.height,
    fontAscent,
    fontDescent,
  };
}
