import { Surface } from '../api/surface';
import type { Unshared } from '../core/arrays';
import { type Color, color, type PackedColor } from '../core/color';
import { argument, invalid, oneOf, readOptions } from '../core/options';
import type * as Quantizer from '../palette/index';
import { areaSchema, edgesOf } from './area';
import { native } from './binding';
import { newPixels, type Palette, palette } from './create';
import { FORMATS, isIndexed, lacksAlpha, type PixelFormat, paletteRoom } from './formats';
import { imageArguments, type Pixels } from './pixels';

export interface ConvertOptions {
  /** What shows through the image. A format without alpha has white behind that. */
  background?: Color;
  /** For an indexed format: each pixel takes the nearest of these. By default, its own colours, quantized if too many. */
  palette?: Palette;
}

const convertSchema = { background: color, palette };

/** The colour as it looks on white. */
export function solidBackground(background: PackedColor = 0): PackedColor {
  const pixel = newPixels(1, 1, 'rgba');
  pixel.data.fill(255);
  native.fillImage(...imageArguments(pixel), 0, 0, 1, 1, background, 0);
  return new Uint32Array(pixel.data.buffer)[0];
}

function copyAs(source: Pixels, format: PixelFormat, background?: PackedColor, colors?: Unshared<Uint8Array>): Pixels {
  const target = newPixels(source.width, source.height, format, colors);
  const behind = lacksAlpha(format) ? solidBackground(background) : background;
  native.convertImage(...imageArguments(source), ...imageArguments(target), behind);
  return target;
}

/** The image as 'indexed' with its own colours, unless it has more than `most`. */
function indexExactly(source: Pixels, most: number): Pixels | undefined {
  if (source.palette && source.palette.length <= 4 * most) {
    return copyAs(source, 'indexed', undefined, source.palette.slice());
  }
  const target = newPixels(source.width, source.height, 'indexed', new Uint8Array(4));
  const colors = native.indexImage(...imageArguments(source), ...imageArguments(target), most);
  return colors && (colors.length === 0 ? target : { ...target, palette: colors });
}

function quantized(source: Pixels, colors: number): Pixels {
  const { quantize }: typeof Quantizer = require('../everything.lazy');
  return quantize(Surface.adopt(source), { colors }).state;
}

export function convert(source: Pixels, givenFormat: unknown, options: unknown): Pixels {
  const format = oneOf(FORMATS)(givenFormat, argument('format'));
  const { background, palette: colors } = readOptions(convertSchema, options);
  if (colors || !isIndexed(format)) return copyAs(source, format, background, colors);
  const flat = background === undefined ? source : copyAs(source, 'rgba', background);
  const room = paletteRoom(format);
  const indexed = indexExactly(flat, room) ?? quantized(flat, room);
  return format === 'indexed' ? indexed : copyAs(indexed, format, undefined, indexed.palette);
}

export function crop(source: Pixels, area: unknown): Pixels {
  const [left, top, right, bottom] = edgesOf(readOptions(areaSchema, area), source);
  if (left < 0 || top < 0 || right > source.width || bottom > source.height || left > right || top > bottom) {
    const asked = `from (${left}, ${top}) to (${right}, ${bottom})`;
    throw invalid(`The area to crop must lie inside the ${source.width} x ${source.height} surface; it goes ${asked}.`);
  }
  const target = newPixels(right - left, bottom - top, source.format, source.palette?.slice());
  native.cropImage(...imageArguments(source), ...imageArguments(target), left, top);
  return target;
}
