// Image files for every command. "-" stands for standard input or output.
import { EXTENSIONS, type FileType, typeOfExtension, typeOfPath } from '../codec/types';
import { listOr } from '../core/wording';
import { type EncodeOptions, limits, PunchcutError, Surface } from '../index';
import { type Flag, usageError } from './command';
import { inputName, readInput, writeOutput } from './streams';

export const typeFlag = {
  value: 'TYPE',
  help: "png, jpeg, bmp, pnm, pbm, pgm, ppm, pam or lss16 (default: by the output's extension, or png for -)",
} as const satisfies Flag;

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
  const known = listOr(EXTENSIONS.map((extension) => `.${extension}`));
  throw usageError(`Cannot tell the type of "${path}": end its name in ${known}, or give --type.`);
}

/** `flag` is the value of --type. */
export async function writeImage(image: Surface, path: string, flag?: string, options?: EncodeOptions): Promise<void> {
  const { type, ...implied } = outputType(path, flag);
  await writeOutput(path, image.encode(type, { ...implied, ...options }));
}
