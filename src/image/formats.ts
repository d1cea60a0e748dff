/** In the order of native/image/view.h. */
const BITS_PER_PIXEL = {
  rgba: 32,
  bgra: 32,
  'rgba-premultiplied': 32,
  'bgra-premultiplied': 32,
  rgb: 24,
  gray: 8,
  alpha: 8,
  indexed: 8,
  'gray-alpha': 16,
  rgb565: 16,
  'rgb565-be': 16,
  gray1: 1,
  gray2: 2,
  gray4: 4,
  indexed1: 1,
  indexed2: 2,
  indexed4: 4,
};

export type PixelFormat = keyof typeof BITS_PER_PIXEL;

export const FORMATS = Object.keys(BITS_PER_PIXEL) as readonly PixelFormat[];

export const rowBytes = (format: PixelFormat, width: number): number => Math.ceil((width * BITS_PER_PIXEL[format]) / 8);

export const isIndexed = (format: PixelFormat): boolean => format.startsWith('indexed');

/** How many colours the palette of an indexed format can have. */
export const paletteRoom = (format: PixelFormat): number => 2 ** BITS_PER_PIXEL[format];

/** Whether every pixel is solid. */
export const lacksAlpha = (format: PixelFormat): boolean => /^(rgb$|rgb565|gray\d?$)/.test(format);
