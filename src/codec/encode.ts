import { bindingOf } from '../core/addon';
import type { Unshared } from '../core/arrays';
import { type Color, color } from '../core/color';
import { filePath, writeFileWhole } from '../core/files';
import { type AsyncOptions, asyncSchema, type Job, runJob } from '../core/job';
import {
  argument,
  boolean,
  type Check,
  indexIn,
  integer,
  invalid,
  isPlainObject,
  oneOf,
  readOptions,
  recordOf,
  reject,
} from '../core/options';
import { solidBackground } from '../image/conversion';
import { imageArguments, type Pixels } from '../image/pixels';
import { type FileType, IMAGE_TYPES, type ImageType, PNM_KINDS, type PnmKind, typeOfPath, unknownType } from './types';

/** Each type takes only its own options. */
export interface EncodeOptions {
  /** PNG: from 0 (stored) to 12 (smallest, and slow). By default a fast compressor is chosen to suit the image. */
  level?: number;
  /** JPEG: from 1 to 100; default 90. */
  quality?: number;
  /** JPEG: default false. */
  progressive?: boolean;
  /** JPEG: `'4:4:4'` keeps coloured text sharp, and is the default from quality 90 up. */
  subsampling?: '4:2:0' | '4:4:4';
  /** PNM: by default the kind that suits the format and loses nothing. */
  kind?: PnmKind;
  /** LSS16: colours that must have these indices. A boot screen has its background at 0 and its text at 7. */
  pin?: Record<number, Color>;
  /** JPEG, PNM and LSS16: what shows through the image. Default white, or the colour pinned to 0. */
  background?: Color;
}

export interface SaveOptions extends EncodeOptions, AsyncOptions {
  /** By default the file's extension tells. */
  type?: ImageType;
}

/** binding/codec.cc: each takes an image, and then what `encoderFor` gives. */
type Encoder = `encode${'Png' | 'Jpeg' | 'Bmp' | 'Pnm' | 'Lss16'}`;
type Encoders = Record<Encoder, (...args: unknown[]) => Unshared<Uint8Array>> &
  Record<`${Encoder}Async`, (...args: unknown[]) => Job<Unshared<Uint8Array>>>;

const native = bindingOf<Encoders>();
const imageType = oneOf(IMAGE_TYPES);

/** Sixteen colours, of which those that are not pinned are 0. */
const pin: Check<Uint32Array> = (value, name) => {
  const pinned = new Uint32Array(16);
  for (const [index, packed] of recordOf(color)(value, name)) {
    if (!/^(\d|1[0-5])$/.test(index)) reject(name, 'an object whose keys are indices from 0 to 15', index);
    if (packed >>> 24 !== 255) throw invalid(`Option "${name}.${index}" must be a solid colour: LSS16 has no alpha.`);
    pinned[Number(index)] = packed;
  }
  return pinned;
};

const SCHEMAS = {
  png: { level: integer({ min: 0, max: 12 }) },
  jpeg: {
    quality: integer({ min: 1, max: 100 }),
    progressive: boolean,
    subsampling: oneOf(['4:2:0', '4:4:4']),
    background: color,
  },
  pnm: { kind: indexIn(PNM_KINDS), background: color },
  lss16: { pin, background: color },
};

/** `others` is the schema of the further options that the caller takes. */
function encoderFor(type: unknown, options: unknown, others: object): [Encoder, ...unknown[]] {
  switch (imageType(type, argument('type'))) {
    case 'png':
      return ['encodePng', readOptions({ ...SCHEMAS.png, ...others }, options).level];
    case 'jpeg': {
      const checked = readOptions({ ...SCHEMAS.jpeg, ...others }, options);
      const { quality = 90, progressive = false, subsampling = quality < 90 ? '4:2:0' : '4:4:4' } = checked;
      return ['encodeJpeg', quality, progressive, subsampling === '4:2:0', solidBackground(checked.background)];
    }
    case 'bmp':
      readOptions({ ...others }, options);
      return ['encodeBmp'];
    case 'pnm': {
      const { kind, background } = readOptions({ ...SCHEMAS.pnm, ...others }, options);
      const flattened = background === undefined ? undefined : PNM_KINDS.indexOf('ppm');
      return ['encodePnm', kind ?? flattened, solidBackground(background)];
    }
    case 'lss16': {
      const { pin = new Uint32Array(16), background } = readOptions({ ...SCHEMAS.lss16, ...others }, options);
      return ['encodeLss16', pin, solidBackground(background ?? pin[0])];
    }
  }
}

export function encode(pixels: Pixels, type: unknown, options: unknown): Unshared<Uint8Array> {
  const [encoder, ...settings] = encoderFor(type, options, {});
  return native[encoder](...imageArguments(pixels), ...settings);
}

export function encodeAsync(pixels: Pixels, type: unknown, options?: AsyncOptions): Promise<Unshared<Uint8Array>> {
  const [encoder, ...settings] = encoderFor(type, options, asyncSchema);
  const [data, ...shape] = imageArguments(pixels);
  const memory = pixels.lent ? data.buffer : data;
  return runJob(() => native[`${encoder}Async`](memory, ...shape, ...settings), options?.signal);
}

function typeToSave(path: string, given: unknown): FileType {
  const fileType = given === undefined ? typeOfPath(path) : { type: imageType(given, 'type') };
  if (!fileType) throw invalid(unknownType(path, 'the option "type"'));
  return fileType;
}

export async function save(pixels: Pixels, file: unknown, options: SaveOptions = {}): Promise<void> {
  const path = filePath(file, argument('path'));
  if (!isPlainObject(options as unknown)) reject(argument('options'), 'an object', options);
  const { type: givenType, ...rest } = options;
  const { type, ...implied } = typeToSave(path, givenType);
  await writeFileWhole(path, await encodeAsync(pixels, type, { ...implied, ...rest }));
}
