/** In the order of native/image/view.h. */
export const FORMATS = ['rgba', 'gray', 'alpha', 'indexed'] as const;

export type PixelFormat = (typeof FORMATS)[number];

export const rowBytes = (format: PixelFormat, width: number): number => (format === 'rgba' ? 4 * width : width);
