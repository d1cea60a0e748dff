// Image files for every command. "-" stands for standard input or output.

import { EXTENSIONS, type FileType, typeOfExtension } from '../codec/types';
import { type EncodeOptions, limits, PunchcutError, quantize, Surface } from '../index';
import { type Flag, type Flags, type FlagValues, usageError } from './command';
import { inputName, readInput, writeOutput } from './streams';
import { numberFlag, outputType, wrongFlag } from './values';

export const typeFlag = {
  value: 'TYPE',
  help: "png, jpeg, bmp, pnm, pbm, pgm, ppm, pam or lss16 (default: by the output's extension, or png for -)",
} as const satisfies Flag;

/** What text can be written as. */
export const TEXT_TYPES = [...EXTENSIONS, 'svg'] as const;

/** --type, and the flags that `encodeOptions` reads. */
export const encodeFlags = {
  type: typeFlag,
  level: { value: 'N', help: 'PNG: compression from 0 to 12' },
  quality: { value: 'N', help: 'JPEG: quality from 1 to 100 (default 90)' },
  progressive: { help: 'JPEG: write a progressive file' },
  pin: {
    value: 'INDEX=COLOR',
    multiple: true,
    help: 'LSS16: give a colour this index (0 is the background, 7 the text)',
  },
} as const satisfies Flags;

function parsePin(text: string): [index: string, color: string] {
  const match = /^(\d+)=(.+)$/.exec(text);
  if (!match) throw wrongFlag('pin', 'INDEX=COLOR, such as 7=white', text);
  return [match[1], match[2]];
}

const TYPE_OF_FLAG = { level: 'png', quality: 'jpeg', progressive: 'jpeg', pin: 'lss16' } as const;

export function refuseOtherTypesFlags(type: string, flags: object): void {
  for (const [name, its] of Object.entries(TYPE_OF_FLAG)) {
    if (name in flags && its !== type) throw usageError(`--${name} is for ${its} files; the output is ${type}.`);
  }
}

/** The options for writing to `path`. Call it before the work, so that wrong usage is told at once. */
export function encodeOptions(path: string, flags: FlagValues<typeof encodeFlags>): EncodeOptions {
  const { type } = imageType(path, flags.type);
  refuseOtherTypesFlags(type, flags);
  if (type === 'png') return { level: numberFlag('level', flags.level) };
  if (type === 'jpeg') return { quality: numberFlag('quality', flags.quality), progressive: flags.progressive };
  return flags.pin ? { pin: Object.fromEntries(flags.pin.map(parsePin)) } : {};
}

export async function readImage(path: string): Promise<Surface> {
  const file = await readInput(path, limits.imageBytes);
  try {
    return Surface.decode(file);
  } catch (error) {
    const { code, message } = error as PunchcutError;
    throw new PunchcutError(code, `${inputName(path)} cannot be read. ${message}`);
  }
}

/** The type that --type or the path names. Call it before the work, so that wrong usage is told at once. */
export const imageType = (path: string, flag?: string): FileType =>
  typeOfExtension(outputType(path, flag, EXTENSIONS)) as FileType;

/** `flag` is the value of --type. */
export async function writeImage(image: Surface, path: string, flag?: string, options?: EncodeOptions): Promise<void> {
  const { type, ...implied } = imageType(path, flag);
  await writeOutput(path, image.encode(type, { ...implied, ...options }));
}

export function reduceColors(image: Surface, colors: number | undefined): Surface {
  return colors === undefined ? image : quantize(image, { colors });
}
