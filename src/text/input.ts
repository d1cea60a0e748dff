// From a text or its spans, and its options, to the arguments of a call into the addon.
import { Font } from '../api/font';
import type { Handle } from '../core/addon';
import { type Color, color } from '../core/color';
import { PunchcutError } from '../core/errors';
import { asyncSchema } from '../core/job';
import { checkLimit, limits, Work } from '../core/limits';
import { NumberWriter } from '../core/numbers';
import {
  argument,
  boolean,
  type Checked,
  instanceOf,
  isBytes,
  object,
  readOptions,
  reject,
  type Schema,
  string,
} from '../core/options';
import { type FontSettings, fontSchema } from '../font/options';
import type { FontSize, Weight } from '../font/style';
import {
  coverageOnly,
  type ImageOptions,
  type ImageSettings,
  type Ink,
  type InkOptions,
  imageSchema,
  inkSchema,
  Looks,
  type PaintSettings,
  paintSchema,
  requireOneInk,
  type TextPaintOptions,
  writePaint,
} from '../render/options';
import { type LayoutOptions, type LayoutSettings, layoutSchema, spacingSchema, writeLayout } from './options';

/** A stretch of text with a look of its own. What it leaves out comes from the font and the options. */
export interface Span extends InkOptions {
  text: string;
  font?: Font;
  size?: FontSize;
  weight?: Weight;
  italic?: boolean;
  features?: Record<string, boolean | number>;
  variations?: Record<string, number>;
  language?: string;
  letterSpacing?: number;
  wordSpacing?: number;
  /** Fills the line's height behind it. */
  background?: Color;
}

export type Text = string | readonly (Span | string)[];

/** `measure`, `layout`, `render` and `drawText` all take the same options. */
export interface TextOptions extends LayoutOptions, TextPaintOptions, ImageOptions {}

export type TextSettings = LayoutSettings & PaintSettings & ImageSettings;

export const font = instanceOf(() => Font, 'a Font');

export const textSchema = { ...paintSchema, ...layoutSchema, ...imageSchema };
export const asyncTextSchema = { ...textSchema, ...asyncSchema };

const { size, weight, features, variations, language } = fontSchema;
const span = object(
  {
    text: string,
    font,
    size,
    weight,
    italic: boolean,
    features,
    variations,
    language,
    ...spacingSchema,
    ...inkSchema,
    background: color,
  },
  ['text'],
);

interface CheckedSpan {
  end: number;
  font: Font;
  letterSpacing?: number;
  wordSpacing?: number;
  ink: Ink;
}

const FEW_SPANS = 1000;
const STEPS_PER_STOP = 5000;

function checkSpans(base: Font, given: unknown): [text: string, spans: CheckedSpan[]] {
  if (!Array.isArray(given)) {
    reject(
      argument('text'),
      'a string or an array of spans',
      given,
      isBytes(given) ? ' Turn bytes into a string with decodeText.' : '',
    );
  }
  // Spans may be empty, so the text's length does not bound their number.
  const mostSpans = Math.max(limits.textLength, FEW_SPANS);
  if (given.length > mostSpans) {
    const message = `The text has ${given.length} spans, over the limit of ${mostSpans} (limits.textLength).`;
    throw new PunchcutError('LIMIT_EXCEEDED', message);
  }
  const work = new Work();
  let whole = '';
  const spans = Array.from(given.length > 0 ? given : [''], (each, i): CheckedSpan => {
    const checked = span(typeof each === 'string' ? { text: each } : each, argument(`spans[${i}]`));
    const {
      text,
      font: own = base,
      size,
      weight,
      italic,
      features,
      variations,
      language,
      letterSpacing,
      wordSpacing,
      ...ink
    } = checked;
    requireOneInk(ink, `spans[${i}].`);
    checkLimit('textLength', whole.length + text.length);
    whole += text;
    if (ink.gradient) work.add(STEPS_PER_STOP * ink.gradient.stops.length);
    const changes = Object.entries({ size, weight, italic, features, variations, language }).filter(
      ([, value]) => value !== undefined,
    );
    return {
      end: whole.length,
      font: changes.length > 0 ? own.variant(Object.fromEntries(changes) as FontSettings) : own,
      letterSpacing,
      wordSpacing,
      ink,
    };
  });
  return [whole, spans];
}

/** What the addon is called with, and what a Layout keeps in order to be painted later. */
export interface Input {
  subject: Handle;
  /** Undefined when the subject is a layout. */
  text: string | undefined;
  /** Valid until the next Input is made. */
  numbers: ArrayBuffer;
  settings: TextSettings;
  looks: Looks | undefined;
}

const writer = new NumberWriter();
const NO_SETTINGS: TextSettings = Object.freeze({});

function write(
  target: NumberWriter,
  settings: TextSettings,
  spans: readonly CheckedSpan[] | undefined,
  looks: Looks | undefined,
): ArrayBuffer {
  const { letterSpacing = 0, wordSpacing = 0 } = settings;
  writeLayout(target.restart(), settings);
  target.add(looks?.inks.length ?? 1).add(spans?.length ?? 1);
  // One span of the whole text, in the subject's own font.
  if (!spans) target.add(0).add(0).add(letterSpacing).add(wordSpacing).add(0);
  spans?.forEach((each, i) => {
    target
      .add(each.end)
      .add(each.font.state)
      .add(each.letterSpacing ?? letterSpacing)
      .add(each.wordSpacing ?? wordSpacing)
      .add(looks?.ofSpan[i] ?? 0);
  });
  writePaint(target, settings, looks);
  return target.buffer;
}

let defaultNumbers: ArrayBuffer | undefined;

export function readSettings<S extends Schema>(schema: S, options: unknown): Checked<S> & TextSettings {
  if (options === undefined) return NO_SETTINGS as Checked<S>;
  const settings: Checked<S> & TextSettings = readOptions(schema, options);
  requireOneInk(settings);
  for (const _ in settings) return settings;
  return NO_SETTINGS as Checked<S>;
}

/** `forImage` says that it is for `render`, the only call that heeds `mode`. */
export function textInput(subject: Font, given: unknown, settings: TextSettings, forImage = false): Input {
  if (typeof given === 'string' && settings === NO_SETTINGS) {
    defaultNumbers ??= write(new NumberWriter(), settings, undefined, undefined);
    return { subject: subject.state, text: given, numbers: defaultNumbers, settings, looks: undefined };
  }
  const [text, spans] = typeof given === 'string' ? [given] : checkSpans(subject, given);
  const looks = spans && new Looks(spans.map(({ ink }) => ink));
  return {
    subject: subject.state,
    text,
    numbers: write(writer, forImage ? coverageOnly(settings) : settings, spans, looks),
    settings,
    looks,
  };
}

export function layoutInput(
  subject: Handle,
  settings: TextSettings,
  looks: Looks | undefined,
  forImage: boolean,
): Input {
  writePaint(writer.restart(), forImage ? coverageOnly(settings) : settings, looks);
  return { subject, text: undefined, numbers: writer.buffer, settings, looks };
}
