import { bindingOf } from '../core/addon';
import type { Unshared } from '../core/arrays';
import { PunchcutError } from '../core/errors';
import { readFileAsync, source } from '../core/files';
import { asyncSchema, type Job, runJob } from '../core/job';
import { argument, binaryData, readOptions } from '../core/options';
import type { Pixels } from '../image/pixels';

type Decoded = [data: Unshared<Uint8Array>, width: number, height: number];

const native = bindingOf<{
  decodeImage(file: Uint8Array): Decoded;
  decodeImageAsync(file: Uint8Array): Job<Decoded>;
}>();

const toPixels = ([data, width, height]: Decoded): Pixels => ({
  data,
  width,
  height,
  format: 'rgba',
  palette: undefined,
});

export const decode = (file: unknown): Pixels => toPixels(native.decodeImage(binaryData(file, argument('bytes'))));

export async function decodeAsync(given: unknown, options: unknown): Promise<Pixels> {
  const file = binaryData(given, argument('bytes'));
  return toPixels(await runJob(() => native.decodeImageAsync(file), readOptions(asyncSchema, options).signal));
}

export async function load(given: unknown, options: unknown): Promise<Pixels> {
  const path = source(given, argument('source'));
  if (typeof path !== 'string') return decodeAsync(path, options);
  const checked = readOptions(asyncSchema, options);
  const file = await readFileAsync(path, 'imageBytes');
  return decodeAsync(file, checked).catch((error: PunchcutError) => {
    throw error.code === 'ABORTED' ? error : new PunchcutError(error.code, `Cannot read "${path}". ${error.message}`);
  });
}
