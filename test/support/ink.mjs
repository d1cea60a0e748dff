// Looking at what was drawn on an 'rgba' Surface.

export const pixelAt = ({ data, width }, x, y) =>
  Array.from(data.subarray(4 * (y * width + x), 4 * (y * width + x) + 4));

export function* pixelsOf(surface) {
  const { data } = surface;
  for (let at = 0; at < data.length; at += 4) yield data.subarray(at, at + 4);
}

/** The box of the pixels that pass the test, from `origin`; undefined if none does. */
export function inkBox(surface, isInk = (pixel) => pixel[3] > 0, origin = surface.origin) {
  let [left, top, right, bottom, index] = [Infinity, Infinity, -Infinity, -Infinity, 0];
  for (const pixel of pixelsOf(surface)) {
    const [x, y] = [index % surface.width, Math.floor(index++ / surface.width)];
    if (!isInk(pixel)) continue;
    [left, top, right, bottom] = [Math.min(left, x), Math.min(top, y), Math.max(right, x + 1), Math.max(bottom, y + 1)];
  }
  return left < right
    ? { x: left - origin.x, y: top - origin.y, width: right - left, height: bottom - top }
    : undefined;
}

/** The sum of all alpha, in whole pixels. */
export function inkAmount({ data }) {
  let sum = 0;
  for (let at = 3; at < data.length; at += 4) sum += data[at];
  return sum / 255;
}

export const sameImage = (a, b) => a.width === b.width && a.height === b.height && Buffer.compare(a.data, b.data) === 0;
