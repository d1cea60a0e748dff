import { bindingOf } from '../core/addon';
import { filePath, writeFileWhole } from '../core/files';
import { type AsyncOptions, asyncSchema, type Job, runJob } from '../core/job';
import { argument, integer, invalid, isPlainObject, oneOf, readOptions, reject, type Schema } from '../core/options';
import { listOr } from '../core/wording';
import { imageArguments, type Pixels } from '../image/pixels';
import { EXTENSIONS, type FileType, IMAGE_TYPES, type ImageType, typeOfPath } from './types';

export interface EncodeOptions {
  /** PNG: from 0 (stored) to 12 (smallest, and slow). By default a fast compressor is chosen to suit the image. */
  level?: number;
}

export interface SaveOptions extends EncodeOptions, AsyncOptions {
  /** By default the file's extension tells. */
  type?: ImageType;
}

type Encoder = 'encodePng';
type Encoders = Record<Encoder, (...args: unknown[]) => Uint8Array> &
  Record<`${Encoder}Async`, (...args: unknown[]) => Job<Uint8Array>>;

const native = bindingOf<Encoders>();
const imageType = oneOf(IMAGE_TYPES);
const pngSchema = { level: integer({ min: 0, max: 12 }) };

/** The addon's encoder for the type, and its arguments. `others` are the further options that the caller takes. */
function prepare(pixels: Pixels, type: unknown, options: unknown, others: Schema): [Encoder, unknown[]] {
  imageType(type, argument('type'));
  return ['encodePng', [...imageArguments(pixels), readOptions({ ...pngSchema, ...others }, options).level]];
}

export function encode(pixels: Pixels, type: unknown, options: unknown): Uint8Array {
  const [encoder, args] = prepare(pixels, type, options, {});
  return native[encoder](...args);
}

export function encodeAsync(pixels: Pixels, type: unknown, options?: AsyncOptions): Promise<Uint8Array> {
  const [encoder, args] = prepare(pixels, type, options, asyncSchema);
  return runJob(() => native[`${encoder}Async`](...args), options?.signal);
}

function requireTypeOf(path: string): FileType {
  const fileType = typeOfPath(path);
  if (fileType) return fileType;
  const known = listOr(EXTENSIONS.map((extension) => `.${extension}`));
  throw invalid(`Cannot tell the type of "${path}": end its name in ${known}, or give the option "type".`);
}

export async function save(pixels: Pixels, file: unknown, options: SaveOptions = {}): Promise<void> {
  const path = filePath(file, argument('path'));
  if (!isPlainObject(options as unknown)) reject(argument('options'), 'an object', options);
  const { type: givenType, ...rest } = options;
  const { type, ...implied } = givenType === undefined ? requireTypeOf(path) : { type: imageType(givenType, 'type') };
  await writeFileWhole(path, await encodeAsync(pixels, type, { ...implied, ...rest }));
}
