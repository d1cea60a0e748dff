import { Surface } from '../api/surface';
import type { Unshared } from '../core/arrays';
import { BLACK, type PackedColor, unpackColor } from '../core/color';
import type { Point } from '../core/geometry';
import { runJob } from '../core/job';
import { results, resultsBuffer } from '../core/numbers';
import { FORMATS } from '../image/formats';
import { native } from '../text/binding';
import type { Input } from '../text/input';
import { isIndexedMode } from './options';

/** `levels` colours from the background to the ink laid over it. */
function ramp(background: PackedColor, ink: PackedColor, levels: number): Unshared<Uint8Array> {
  const [below, above] = [unpackColor(background), unpackColor(ink)];
  const palette = new Uint8Array(4 * levels);
  for (let level = 0; level < levels; level++) {
    const top = (above[3] * level) / (levels - 1);
    const bottom = below[3] * (1 - top / 255);
    const mix = (i: number): number =>
      Math.round(top + bottom > 0 ? (above[i] * top + below[i] * bottom) / (top + bottom) : above[i]);
    palette.set([mix(0), mix(1), mix(2), Math.round(top + bottom)], 4 * level);
  }
  return palette;
}

function toSurface(
  { settings }: Input,
  data: Unshared<Uint8Array>,
  width: number,
  height: number,
  origin: Point,
): Surface {
  if (!isIndexedMode(settings))
    return Surface.adopt({ data, width, height, format: settings.format ?? 'rgba', palette: undefined }, origin);
  const solid = settings.mode === 'solid';
  if (solid) for (let i = 0; i < data.length; i++) data[i] >>= 7;
  const palette = ramp(settings.background ?? 0, settings.color ?? BLACK, solid ? 2 : 256);
  return Surface.adopt({ data, width, height, format: 'indexed', palette }, origin);
}

const formatOf = ({ settings }: Input): number =>
  isIndexedMode(settings) ? FORMATS.indexOf('alpha') : settings.format ? FORMATS.indexOf(settings.format) : 0;

export function render(input: Input): Surface {
  const buffer = native.renderText(input.subject, input.text, input.numbers, formatOf(input), resultsBuffer);
  return toSurface(input, new Uint8Array(buffer), results[0], results[1], { x: results[2], y: results[3] });
}

export async function renderAsync(input: Input, signal: AbortSignal | undefined): Promise<Surface> {
  const [buffer, width, height, x, y] = await runJob(
    () => native.renderTextAsync(input.subject, input.text, input.numbers, formatOf(input)),
    signal,
  );
  return toSurface(input, new Uint8Array(buffer), width, height, { x, y });
}
