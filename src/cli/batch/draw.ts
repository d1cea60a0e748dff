// One row to the bytes of one file.

import { typeOfExtension } from '../../codec/types';
import type { Font, Layout, PunchcutError, Text } from '../../index';
import { usageError } from '../command';
import { openFont } from '../fonts';
import { reduceColors, TEXT_TYPES } from '../images';
import { type TextJob, toTextJob } from '../text-job';
import { TEXT_SETTINGS } from '../text-settings';
import { numberFlag, outputType } from '../values';
import { columnOf, wholeOption } from './columns';
import { cellError, type Problem, type Values } from './row';

type Settings = Record<string, string | undefined>;

const MOST_FONTS = 64;
const fonts = new Map<string, Font>();

function fontFor({ source, font: options }: TextJob): Font {
  const key = JSON.stringify([source, options]);
  let font = fonts.get(key);
  if (font) return font;
  if (fonts.size >= MOST_FONTS) {
    for (const each of fonts.values()) each.free();
    fonts.clear();
  }
  font = openFont(source, options);
  fonts.set(key, font);
  return font;
}

function toJob({ text: _text, ...values }: Values): TextJob {
  const entries = Object.entries(values);
  const job = toTextJob(Object.fromEntries(entries.filter(([, value]) => typeof value !== 'object')) as Settings);
  for (const [name, value] of entries) {
    const whole = typeof value === 'object' && wholeOption(name);
    if (whole) Object.assign(job[whole.group], { [whole.option]: value });
  }
  return job;
}

function typeOfRow(output: string, type: string | undefined): string {
  try {
    // In a batch, "-" is a name like any other.
    return outputType(output === '-' ? './-' : output, type, TEXT_TYPES);
  } catch (error) {
    throw cellError(type === undefined ? 'output' : 'type', (error as Error).message);
  }
}

/** `level`, `quality` and `progressive` hold for the rows of their type, so that one batch can mix types. */
function encoderFor({ output = '', type, level, quality, progressive }: Settings, colors: number | undefined) {
  const extension = typeOfRow(output, type);
  const fileType = typeOfExtension(extension);
  if (!fileType) return (layout: Layout): string => layout.toSVG();
  const options = {
    ...(fileType.kind && { kind: fileType.kind }),
    ...(fileType.type === 'png' && { level: numberFlag('level', level) }),
    ...(fileType.type === 'jpeg' && { quality: numberFlag('quality', quality), progressive: progressive === 'true' }),
  };
  return (layout: Layout): Uint8Array => {
    const image = layout.render();
    const reduced = reduceColors(image, colors);
    const file = reduced.encode(fileType.type, options);
    for (const each of [image, reduced]) each.free();
    return file;
  };
}

export function draw(values: Values): { file: Uint8Array | string; missing: number[] } {
  const job = toJob(values);
  const encode = encoderFor(values as Settings, job.colors);
  const layout = fontFor(job).layout(values.text as Text, job.text);
  try {
    return { file: encode(layout), missing: layout.missing };
  } finally {
    layout.free();
  }
}

function columnAtFault({ code, message }: PunchcutError, values: Values): string | undefined {
  if (code === 'LIMIT_EXCEEDED') return /textLength/.test(message) || !('size' in values) ? 'text' : 'size';
  if (/FONT|FILE/.test(code ?? '')) {
    const fallbacks = [values.fallback ?? []].flat().flatMap((each) => String(each).split('|'));
    return fallbacks.some((path) => message.includes(`"${path}"`)) ? 'fallback' : 'font';
  }
  // Messages name flags as --max-width, and options as "stroke.width" or "fallback[0]".
  for (const [, flag, option] of message.matchAll(/^--([\w-]+)|"([a-z][\w.]*)[^"]*"/g)) {
    const name = flag ?? option;
    const whole = name.split('.')[0];
    const given =
      [name, whole].map((each) => columnOf(each)?.name ?? each).find((each) => each in values) ??
      Object.keys(values).find((each) => TEXT_SETTINGS[each]?.to.split('.')[1] === whole);
    if (given) return given;
  }
  return typeof values.text === 'object' ? 'text' : undefined;
}

export function explain(error: unknown, values: Values): Problem {
  const { column = columnAtFault(error as PunchcutError, values), message } = error as Problem;
  return { column, message: message.replace(/^--[\w-]+ /, 'It ') };
}

/** Throws if a default is wrong whatever the rows say. One that is only incomplete may be completed by them. */
export function checkDefaults(defaults: Values): void {
  toJob(defaults);
  for (const output of ['sample.png', 'sample.jpg']) {
    try {
      draw({ ...defaults, output, text: 'x' });
    } catch (error) {
      const { code = '', message } = error as PunchcutError;
      const { column = '' } = explain(error, defaults);
      if (column === 'type') throw usageError(message.replace(/^It/, '--type'));
      if (/FONT|FILE/.test(code) || (column in defaults && /; got (?!undefined)/.test(message))) throw error;
    }
  }
}
