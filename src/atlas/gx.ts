// The texture formats of the GameCube and the Wii.

import { aSurface } from '../api/checks';
import type { Surface } from '../api/surface';
import type { Unshared } from '../core/arrays';
import { argument, oneOf } from '../core/options';
import { lacksAlpha } from '../image/formats';

const GX_FORMATS = ['I4', 'I8', 'IA4', 'IA8', 'RGB565', 'RGB5A3', 'RGBA8'] as const;

export type GXFormat = (typeof GX_FORMATS)[number];

export interface GXTexture {
  format: GXFormat;
  /** Padded to whole tiles, with texels of zero. */
  width: number;
  height: number;
  data: Unshared<Uint8Array>;
}

interface Encoding {
  tileWidth: number;
  tileHeight: number;
  bits: number;
  texel(r: number, g: number, b: number, a: number): number;
}

const luma = (r: number, g: number, b: number): number => (77 * r + 150 * g + 29 * b + 128) >> 8;
const to = (bits: number, value: number): number => Math.round((value * (2 ** bits - 1)) / 255);

function rgb5a3(r: number, g: number, b: number, a: number): number {
  if (to(3, a) === 7) return 0x8000 | (to(5, r) << 10) | (to(5, g) << 5) | to(5, b);
  return (to(3, a) << 12) | (to(4, r) << 8) | (to(4, g) << 4) | to(4, b);
}

/** A format without alpha shows the image over black. */
function encodingOf(format: GXFormat): Encoding {
  const tiled = (tileWidth: number, tileHeight: number, bits: number, texel: Encoding['texel']): Encoding => ({
    tileWidth,
    tileHeight,
    bits,
    texel,
  });
  return {
    I4: tiled(8, 8, 4, (r, g, b, a) => to(4, (luma(r, g, b) * a) / 255)),
    I8: tiled(8, 4, 8, (r, g, b, a) => to(8, (luma(r, g, b) * a) / 255)),
    IA4: tiled(8, 4, 8, (r, g, b, a) => (to(4, a) << 4) | to(4, luma(r, g, b))),
    IA8: tiled(4, 4, 16, (r, g, b, a) => (a << 8) | luma(r, g, b)),
    RGB565: tiled(
      4,
      4,
      16,
      (r, g, b, a) => (to(5, (r * a) / 255) << 11) | (to(6, (g * a) / 255) << 5) | to(5, (b * a) / 255),
    ),
    RGB5A3: tiled(4, 4, 16, rgb5a3),
    RGBA8: tiled(4, 4, 32, (r, g, b, a) => (a << 24) | (r << 16) | (g << 8) | b),
  }[format];
}

/** Texels are big-endian. A tile of RGBA8 has alpha and red for all its texels, and then green and blue. */
function write(view: DataView, bits: number, tileStart: number, place: number, texel: number): void {
  const at = tileStart + ((place * Math.min(bits, 16)) >> 3);
  if (bits === 4) view.setUint8(at, view.getUint8(at) | (place % 2 === 0 ? texel << 4 : texel));
  else if (bits === 8) view.setUint8(at, texel);
  else view.setUint16(at, bits === 16 ? texel : texel >>> 16);
  if (bits === 32) view.setUint16(at + 32, texel & 0xffff);
}

/** The pixels in GX's tiled order. A surface of one channel, such as an atlas's page, counts as the alpha of white. */
export function toGXTexture(surface: Surface, format: GXFormat): GXTexture {
  const source = aSurface(surface, argument('surface'));
  const { tileWidth, tileHeight, bits, texel } = encodingOf(oneOf(GX_FORMATS)(format, argument('format')));
  const isGray = source.format.startsWith('gray') && lacksAlpha(source.format);
  const coverageAt = isGray ? 0 : source.format === 'alpha' ? 3 : undefined;
  using rgba = source.convert('rgba');
  const pixels = rgba.data;
  const tilesAcross = Math.ceil(source.width / tileWidth);
  const [width, height] = [tilesAcross * tileWidth, Math.ceil(source.height / tileHeight) * tileHeight];
  const view = new DataView(new ArrayBuffer((width * height * bits) / 8));
  const tileBytes = (tileWidth * tileHeight * bits) / 8;
  for (let y = 0, at = 0; y < source.height; y++) {
    for (let x = 0; x < source.width; x++, at += 4) {
      const tile = Math.floor(y / tileHeight) * tilesAcross + Math.floor(x / tileWidth);
      const value =
        coverageAt === undefined
          ? texel(pixels[at], pixels[at + 1], pixels[at + 2], pixels[at + 3])
          : texel(255, 255, 255, pixels[at + coverageAt]);
      write(view, bits, tile * tileBytes, (y % tileHeight) * tileWidth + (x % tileWidth), value);
    }
  }
  return { format, width, height, data: new Uint8Array(view.buffer) };
}
