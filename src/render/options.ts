// The options that decide how glyphs look.
import { BLACK, type Color, color, type PackedColor, packColor } from '../core/color';
import { type Box, coordinate, FAR, IDENTITY, type Point, type Transform, transform } from '../core/geometry';
import type { NumberWriter } from '../core/numbers';
import {
  arrayOf,
  boolean,
  type Check,
  type Checked,
  indexIn,
  invalid,
  isPlainObject,
  number,
  object,
  oneOf,
  reject,
} from '../core/options';
import { FORMATS, isIndexed, type PixelFormat } from '../image/formats';
import { type Anchor, AT_ORIGIN, anchor } from './anchor';

/** In the order of native/raster/stroke.h. */
export const JOINS = ['round', 'miter', 'bevel'] as const;

export interface Gradient {
  /** Colours without an offset, from 0 to 1, are spread evenly between those with one. */
  stops: readonly (Color | { offset: number; color: Color })[];
  /** As in CSS, over the lines' box: degrees clockwise from upward. The default, 90, runs from left to right. */
  angle?: number;
  /** In place of the angle, two points from the text origin. */
  from?: Point;
  to?: Point;
}

/** What a span can set for itself. */
export interface InkOptions {
  /** The default is black. */
  color?: Color;
  gradient?: Gradient;
  /** A band of this width outside the glyphs. */
  stroke?: { width: number; color?: Color; join?: (typeof JOINS)[number] };
  underline?: boolean;
  strikethrough?: boolean;
  overline?: boolean;
  /** Of those three lines; the default is the text's. */
  decorationColor?: Color;
}

export interface TextPaintOptions extends InkOptions {
  /** `render` fills its image with it, and `drawText` the lines' box. */
  background?: Color;
  /** One to four widths, in the order of CSS, or the sides by name. */
  padding?: number | readonly number[] | { top?: number; right?: number; bottom?: number; left?: number };
  /** As in CSS, `blur` is twice the standard deviation. A transform does not turn the offset. */
  shadow?: { x?: number; y?: number; blur?: number; color?: Color };
  /** From 0 to 1, for the text and its effects as one. */
  opacity?: number;
  /** Mixes colours in linear light rather than in sRGB. */
  linearLight?: boolean;
  /** For `drawText`, in the surface's pixels; for `render`, from the text origin. */
  clip?: Box;
  /** Applied to the outlines, about the anchor. */
  transform?: Transform;
  /** Scales the text so that the anchor's box has this size. Given one side, the other keeps the proportions. */
  scaleTo?: { width?: number; height?: number };
  /** The point of the text that `drawText` puts at (x, y); the default is the text origin. */
  anchor?: Anchor;
}

export interface ImageOptions {
  /** Any but the indexed ones; the default is `'rgba'`. */
  format?: Exclude<PixelFormat, `indexed${string}`>;
  /**
   * `'shaded'` gives an `'indexed'` Surface whose 256 colours run from `background` to `color`, and `'solid'` one with
   * just those two and no antialiasing. The default is `'blended'`.
   */
  mode?: 'blended' | 'shaded' | 'solid';
}

const width = number({ min: 0, max: FAR });
const point = object({ x: coordinate, y: coordinate }, ['x', 'y']);
const placedStop = object({ offset: number({ min: 0, max: 1 }), color }, ['color']);

export interface Stop {
  offset: number;
  color: PackedColor;
}

const stops: Check<Stop[]> = (value, name) => {
  const stop: Check<{ offset?: number; color: PackedColor }> = (each, label) =>
    isPlainObject(each) ? placedStop(each, label) : { color: color(each, label) };
  const given = arrayOf(stop, { min: 2, max: 1024 })(value, name);
  const offsets = given.map(({ offset }, i) => offset ?? (i === 0 ? 0 : i === given.length - 1 ? 1 : undefined));
  let [last, next] = [0, 0];
  return given.map((each, i) => {
    while (next < i || offsets[next] === undefined) next++;
    const offset = last + ((offsets[next] as number) - last) / (next - i + 1);
    if (offset < last) reject(name, 'in rising order of offset', value);
    last = offset;
    return { offset, color: each.color };
  });
};

const gradientParts = object({ stops, angle: number(), from: point, to: point }, ['stops']);

const gradient: Check<ReturnType<typeof gradientParts>> = (value, name) => {
  const parts = gradientParts(value, name);
  const ends = Number(parts.from !== undefined) + Number(parts.to !== undefined);
  return ends === 0 || (ends === 2 && parts.angle === undefined)
    ? parts
    : reject(name, 'given either "angle", or "from" and "to"', value);
};

const sides = object({ top: width, right: width, bottom: width, left: width });
const sideList = arrayOf(width, { min: 1, max: 4 });

const padding: Check<number[]> = (value, name) => {
  if (isPlainObject(value)) {
    const { top = 0, right = 0, bottom = 0, left = 0 } = sides(value, name);
    return [left, top, right, bottom];
  }
  const [top, right = top, bottom = top, left = right] = Array.isArray(value)
    ? sideList(value, name)
    : [width(value, name)];
  return [left, top, right, bottom];
};

export const inkSchema = {
  color,
  gradient,
  stroke: object({ width: number({ min: 0, max: 4096 }), color, join: indexIn(JOINS) }, ['width']),
  underline: boolean,
  strikethrough: boolean,
  overline: boolean,
  decorationColor: color,
};

const INK_KEYS = Object.keys(inkSchema) as (keyof typeof inkSchema)[];

export const paintSchema = {
  ...inkSchema,
  background: color,
  padding,
  shadow: object({ x: coordinate, y: coordinate, blur: number({ min: 0, max: 2000 }), color }),
  opacity: number({ min: 0, max: 1 }),
  linearLight: boolean,
  clip: object({ x: coordinate, y: coordinate, width, height: width }, ['width', 'height']),
  transform,
  scaleTo: object({ width: number({ min: 1e-3, max: FAR }), height: number({ min: 1e-3, max: FAR }) }),
  anchor,
};

export const imageSchema = {
  format: oneOf(FORMATS.filter((format) => !isIndexed(format))),
  mode: oneOf(['blended', 'shaded', 'solid']),
};

export type Ink = Checked<typeof inkSchema> & { background?: PackedColor };
export type PaintSettings = Checked<typeof paintSchema>;
export type ImageSettings = Checked<typeof imageSchema>;

export const DEFAULT_SHADOW_COLOR = packColor(0, 0, 0, 128);
const NO_PADDING = [0, 0, 0, 0];

/** `over` laid on `base`. A colour replaces a gradient, and the other way round. */
export function layered<T extends Ink>(base: T, over: T): T {
  return {
    ...base,
    ...(over.color !== undefined && { gradient: undefined }),
    ...(over.gradient && { color: undefined }),
    ...over,
  };
}

export function requireOneInk({ color: plain, gradient: graded }: Ink, prefix = ''): void {
  if (plain !== undefined && graded)
    throw invalid(`Options "${prefix}color" and "${prefix}gradient" contradict each other; give one.`);
}

export const isIndexedMode = ({ mode }: ImageSettings): boolean => mode === 'shaded' || mode === 'solid';

/** An indexed image is its coverage, so that is all that the addon draws; the colours go into the palette. */
export function coverageOnly<T extends PaintSettings & ImageSettings>(settings: T): T {
  if (!isIndexedMode(settings)) return settings;
  const extra = (['format', 'gradient', 'stroke', 'shadow'] as const).find((key) => settings[key] !== undefined);
  if (extra)
    throw invalid(`Option "mode": '${settings.mode}' gives one ink on one background, so it cannot have "${extra}".`);
  return { ...settings, color: undefined, background: undefined, decorationColor: undefined };
}

function writeInk(writer: NumberWriter, ink: Ink, background: PackedColor): void {
  const { gradient: graded, stroke, decorationColor } = ink;
  writer.add(ink.color ?? BLACK).add(graded?.stops.length ?? 0);
  if (graded) {
    for (const stop of graded.stops) writer.add(stop.offset).add(stop.color);
    writer.add((graded.angle ?? 90) % 360).add(graded.from !== undefined);
    if (graded.from && graded.to) writer.addAll([graded.from.x, graded.from.y, graded.to.x, graded.to.y]);
  }
  writer
    .add(background)
    .add(ink.underline ?? false)
    .add(ink.strikethrough ?? false)
    .add(ink.overline ?? false);
  writer.add(decorationColor !== undefined);
  if (decorationColor !== undefined) writer.add(decorationColor);
  writer
    .add(stroke?.width ?? 0)
    .add(stroke?.color ?? BLACK)
    .add(stroke?.join ?? 0);
}

/** Gives each distinct gradient a number, since one may have many stops and be shared by many spans. */
function gradientNumbers(): (gradient: Ink['gradient']) => number | undefined {
  const numbers = new Map<object | string, number>();
  return (given) => {
    if (given && !numbers.has(given)) {
      const text = JSON.stringify(given);
      const number = numbers.get(text) ?? numbers.size;
      numbers.set(text, number).set(given, number);
    }
    return given && numbers.get(given);
  };
}

/** The distinct ones among some inks, and the place of each ink among those. */
interface InkTable {
  inks: Ink[];
  places: number[];
}

function distinctInks(all: readonly Ink[]): InkTable {
  const numberOf = gradientNumbers();
  const known = new Map<string, number>();
  const inks: Ink[] = [];
  const places = all.map((ink) => {
    const { color: plain, stroke, underline, strikethrough, overline, decorationColor, background } = ink;
    const band = stroke && `${stroke.width} ${stroke.color} ${stroke.join}`;
    const key = `${plain},${numberOf(ink.gradient)},${band},${underline},${strikethrough},${overline},${decorationColor},${background}`;
    if (!known.has(key)) known.set(key, inks.push(ink) - 1);
    return known.get(key) as number;
  });
  return { inks, places };
}

/** What a text's spans say of their own paint. Spans that say the same share a look. */
export class Looks {
  readonly inks: readonly Ink[];
  readonly ofSpan: readonly number[];
  /** A layout is mostly drawn again with the same ink under its spans. */
  #packed: { under: string; numbers: Float64Array } | undefined;

  constructor(spans: readonly Ink[]) {
    ({ inks: this.inks, places: this.ofSpan } = distinctInks(spans));
  }

  write(writer: NumberWriter, settings: PaintSettings): void {
    const under = JSON.stringify(INK_KEYS.map((key) => settings[key]));
    if (this.#packed?.under === under) {
      writer.addAll(this.#packed.numbers);
      return;
    }
    const start = writer.length;
    const { inks, places } = inkTable(settings, this);
    writer.add(inks.length);
    for (const ink of inks) writeInk(writer, ink, ink.background ?? 0);
    writer.addAll(places);
    this.#packed = { under, numbers: new Float64Array(writer.buffer.slice(8 * start, 8 * writer.length)) };
  }
}

/** Looks that come out alike share an entry, so that they are painted as one and leave no seam. */
export function inkTable(settings: PaintSettings, looks: Looks | undefined): InkTable {
  const base: Ink = { underline: false, strikethrough: false, overline: false };
  for (const key of INK_KEYS) if (settings[key] !== undefined) Object.assign(base, { [key]: settings[key] });
  if (!base.gradient) base.color ??= BLACK;
  return distinctInks((looks?.inks ?? [{}]).map((look) => layered(base, look)));
}

/** As `TextInput::ReadPaint` in binding/text_input.cc reads it. */
export function writePaint(writer: NumberWriter, settings: PaintSettings, looks: Looks | undefined): void {
  if (looks) {
    looks.write(writer, settings);
  } else {
    writeInk(writer.add(1), settings, 0);
    writer.add(0);
  }
  const { shadow, clip, scaleTo } = settings;
  writer
    .add(settings.background ?? 0)
    .addAll(settings.padding ?? NO_PADDING)
    .add(shadow !== undefined);
  if (shadow)
    writer.addAll([shadow.x ?? 0, shadow.y ?? 0, (shadow.blur ?? 0) / 2, shadow.color ?? DEFAULT_SHADOW_COLOR]);
  writer
    .add(Math.round(255 * (settings.opacity ?? 1)))
    .add(settings.linearLight ?? false)
    .add(clip !== undefined);
  if (clip) writer.addAll([clip.x ?? 0, clip.y ?? 0, (clip.x ?? 0) + clip.width, (clip.y ?? 0) + clip.height]);
  writer
    .addAll(settings.anchor ?? AT_ORIGIN)
    .add(scaleTo?.width ?? 0)
    .add(scaleTo?.height ?? 0);
  writer.addAll(settings.transform ?? IDENTITY);
}
