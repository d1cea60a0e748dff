// Images for the palette tests, and plain measures of them.
import { Surface } from 'punchcut';

export function random(seed) {
  let state = seed;
  return (below) => {
    state = (state * 48271) % 2147483647;
    return state % below;
  };
}

/** `pixel(x, y)` gives red, green, blue and perhaps alpha. */
export function drawn(width, height, pixel) {
  const surface = new Surface(width, height);
  const data = new Uint8ClampedArray(surface.data.buffer).fill(255);
  for (let i = 0; i < width * height; i++) data.set(pixel(i % width, Math.floor(i / width)), 4 * i);
  return surface;
}

/** Smooth colour with grain, as in a photo. `alpha(next)` gives each pixel's alpha. */
export function scene(width, height, seed = 1, alpha = () => 255) {
  const next = random(seed);
  const wave = (x, y, k) => 120 + 110 * Math.sin((k * x) / width + ((7 - k) * y) / height + seed) + next(24);
  return drawn(width, height, (x, y) => [wave(x, y, 2), wave(x, y, 4), wave(x, y, 9), alpha(next)]);
}

export const colorsOf = (bytes) =>
  Array.from({ length: bytes.length / 4 }, (_, i) => [...bytes.subarray(4 * i, 4 * i + 4)]);

export const premultiplied = ([r, g, b, a]) => [...[r, g, b].map((value) => Math.round((value * a) / 255)), a];

export const squaredDistance = (p, q) =>
  (p[0] - q[0]) ** 2 + (p[1] - q[1]) ** 2 + (p[2] - q[2]) ** 2 + (p[3] - q[3]) ** 2;
