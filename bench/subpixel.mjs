// The plane kernels on a 1080p frame, each beside a copy of as many bytes as it reads and writes.
import { acceleration, convertColorSpace, desaturate, paintPlanes, RenderContext, redistributeEnergy } from 'punchcut';
import { duration, report, secondsPerCall } from './timing.mjs';

const GOAL = 2;
const size = { width: 1920, height: 1080 };
const pixels = size.width * size.height;
const FLOATS = [Float32Array, Float64Array];
const MAPS = {
  stripes: [[0, 1, 2]],
  vertical: [[0], [1], [2]],
  '2x2': [
    [0, 1],
    [1, 2],
  ],
};

const time = (job) => secondsPerCall(job, { rounds: 4, roundSeconds: 0.015 });
const array = (Type, length) => new Type(length).fill(Type === BigUint64Array ? 1n : 1);

const LAYOUTS = {
  planar: (Type) => [0, 1, 2].map(() => ({ data: array(Type, pixels) })),
  RGBA: (Type, data = array(Type, 4 * pixels)) => [0, 1, 2].map((offset) => ({ data, offset, cellSize: 4 })),
};

const copyTimes = new Map();

function compare(name, bytes, job, goal = GOAL) {
  if (!copyTimes.has(bytes)) {
    const [from, to] = [array(Uint8Array, bytes), array(Uint8Array, bytes)];
    copyTimes.set(
      bytes,
      time(() => to.set(from)),
    );
  }
  const seconds = time(job);
  const ratio = seconds / copyTimes.get(bytes);
  report(name, `${duration(seconds).padStart(10)}  ${ratio.toFixed(2)} x the copy`, ratio <= goal);
}

console.log(`SIMD target: ${acceleration.target}`);
for (const Type of [Uint8Array, Uint16Array, Uint32Array, BigUint64Array, ...FLOATS]) {
  const planeBytes = pixels * Type.BYTES_PER_ELEMENT;
  const cells = array(Type, 4 * pixels);
  for (const [layout, make] of Object.entries(LAYOUTS)) {
    const planes = make(Type);
    const on = `${Type.name} ${layout}`;
    for (const [name, cellMap] of Object.entries(MAPS)) {
      const context = new RenderContext({ cellMap });
      compare(`compose ${name}, ${on}`, (cellMap.flat().length + 3) * planeBytes, () =>
        context.compose(cells, planes, size),
      );
    }
    if (!FLOATS.includes(Type)) continue;
    const matrix = [0, 1, 2].map((row) => [0, 1, 2].map((column) => (row === column ? 0.5 : 0.25)));
    compare(`desaturate, ${on}`, 3 * planeBytes, () => desaturate(planes, { ...size, saturation: 0.7 }));
    compare(`convertColorSpace, ${on}`, 3 * planeBytes, () => convertColorSpace(planes, planes, matrix, size));
  }
}

// These two have no goal.
const planes = LAYOUTS.planar(Float32Array);
const box = [1 / 3, 1 / 3, 1 / 3];
compare(
  'redistributeEnergy 3x3, Float32Array',
  4 * pixels,
  () => redistributeEnergy(planes[0], { ...size, across: box, down: box }),
  Infinity,
);
compare('paintPlanes, Float32Array planar', 16 * pixels, () => paintPlanes(planes, size).free(), Infinity);
