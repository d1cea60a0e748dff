// Image files for every command. "-" stands for standard input or output.
import { EXTENSIONS, type FileType, typeOfExtension, typeOfPath, unknownType } from '../codec/types';
import { listOr } from '../core/wording';
import { type EncodeOptions, limits, PunchcutError, Surface } from '../index';
import { type Flag, type Flags, type FlagValues, numberFlag, usageError } from './command';
import { inputName, readInput, writeOutput } from './streams';

export const typeFlag = {
  value: 'TYPE',
  help: "png, jpeg, bmp, pnm, pbm, pgm, ppm, pam or lss16 (default: by the output's extension, or png for -)",
} as const satisfies Flag;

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
  if (!match) throw usageError(`--pin must be INDEX=COLOR, such as 7=white; got '${text}'.`);
  return [match[1], match[2]];
}

const TYPE_OF_FLAG = { level: 'png', quality: 'jpeg', progressive: 'jpeg', pin: 'lss16' } as const;

/** The options for writing to `path`. Call it before the work, so that wrong usage is told at once. */
export function encodeOptions(path: string, flags: FlagValues<typeof encodeFlags>): EncodeOptions {
  const { type } = outputType(path, flags.type);
  for (const [name, its] of Object.entries(TYPE_OF_FLAG)) {
    if (name in flags && its !== type) throw usageError(`--${name} is for ${its} files; the output is ${type}.`);
  }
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
export function outputType(path: string, flag?: string): FileType {
  const fileType = flag === undefined && path !== '-' ? typeOfPath(path) : typeOfExtension(flag ?? 'png');
  if (fileType) return fileType;
  if (flag !== undefined) throw usageError(`--type must be ${listOr(EXTENSIONS)}; got '${flag}'.`);
  throw usageError(unknownType(path, '--type'));
}

/** `flag` is the value of --type. */
export async function writeImage(image: Surface, path: string, flag?: string, options?: EncodeOptions): Promise<void> {
  const { type, ...implied } = outputType(path, flag);
  await writeOutput(path, image.encode(type, { ...implied, ...options }));
}
