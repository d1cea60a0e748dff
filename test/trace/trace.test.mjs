import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { Surface, trace, traceAsync, traceEach } from 'punchcut';
import { test } from 'vitest';
import { drawn, random } from '../palette/images.mjs';
import { runCommand, scratchFolder } from '../support/process.mjs';
import { onEveryTarget } from '../support/targets.mjs';

const bitmapOf = (width, height, ink) => ({
  data: Uint8Array.from({ length: width * height }, (_, i) => ink(i % width, Math.floor(i / width))),
  width,
  height,
});

const art = (...rows) => bitmapOf(rows[0].length, rows.length, (x, y) => rows[y][x] === '#');
const plain = ({ contours }) => contours.map(({ negative, points }) => [negative, ...points]);

/** Noise, or nested rectangles with noise on them; widths fall on and around the ends of 64-bit words. */
const bitmaps = fc
  .tuple(
    fc.oneof(fc.nat(20), fc.constantFrom(63, 64, 65, 128, 131)),
    fc.nat(16),
    fc.nat(100),
    fc.boolean(),
    fc.integer({ min: 1, max: 2 ** 30 }),
  )
  .map(([width, height, percent, rings, seed]) => {
    const next = random(seed);
    const ring = (x, y) => Math.min(x, y, width - 1 - x, height - 1 - y) % 2 === 0;
    return bitmapOf(width, height, (x, y) => (rings ? ring(x, y) !== next(1000) < percent : next(100) < percent));
  });

function* edges(points) {
  for (let i = 0; i < points.length; i += 2) yield [0, 1, 2, 3].map((k) => points[(i + k) % points.length]);
}

/** How many times, clockwise, the polygon winds round each pixel. */
function windings(points, { width, height }) {
  const turns = new Int32Array(width * height);
  for (const [x, from, , to] of edges(points)) {
    for (let y = Math.min(from, to); y < Math.max(from, to); y++) {
      for (let i = x; i < width; i++) turns[y * width + i] += Math.sign(from - to);
    }
  }
  return turns;
}

test('painting the contours in order gives the bitmap back, and so does XOR, on every target', () => {
  fc.assert(
    fc.property(bitmaps, (bitmap) => {
      const before = bitmap.data.slice();
      const [tracing, ...others] = onEveryTarget(() => trace(bitmap));
      for (const other of others) assert.deepEqual(other, tracing);
      const [painted, toggled] = [0, 1].map(() => new Uint8Array(before.length));
      for (const { negative, points } of tracing.contours) {
        for (const [i, turns] of windings(points, bitmap).entries()) {
          if (turns === 0) continue;
          assert.equal(turns, negative ? -1 : 1);
          painted[i] = negative ? 0 : 1;
          toggled[i] ^= 1;
        }
      }
      assert.deepEqual([painted, toggled, bitmap.data], [before, before, before]);
    }),
  );
});

test('every point is a corner, and every edge runs along an axis with ink only on its right', () => {
  fc.assert(
    fc.property(bitmaps, ({ data, width, height }) => {
      const inkAt = (x, y) => x > 0 && x < width && data[Math.floor(y) * width + Math.floor(x)] === 1;
      for (const { points } of trace({ data, width, height }).contours) {
        for (const [i, [x0, y0, x1, y1]] of [...edges(points)].entries()) {
          const [dx, dy] = [Math.sign(x1 - x0), Math.sign(y1 - y0)];
          assert.deepEqual([dx !== 0, dy !== 0], [i % 2 === 0, i % 2 === 1]);
          for (let along = 0.5; along < Math.abs(x1 - x0 + y1 - y0); along++) {
            const [x, y] = [x0 + along * dx, y0 + along * dy];
            assert.ok(inkAt(x - dy / 2, y + dx / 2) && !inkAt(x + dy / 2, y - dx / 2));
          }
        }
      }
    }),
  );
});

test('an island follows the hole that it lies in', () => {
  assert.deepEqual(plain(trace(art('#####', '#...#', '#.#.#', '#...#', '#####'))), [
    [false, 0, 0, 5, 0, 5, 5, 0, 5],
    [true, 4, 1, 1, 1, 1, 4, 4, 4],
    [false, 2, 2, 3, 2, 3, 3, 2, 3],
  ]);
});

test('pixels that touch only at a corner get a contour each', () => {
  const { contours } = trace(bitmapOf(301, 200, (x, y) => (x + y) % 2));
  assert.equal(contours.length, 30100);
  assert.ok(contours.every(({ negative, points }) => !negative && points.length === 8));
});

test('the SVG path, filled by the nonzero rule, is the bitmap', () => {
  fc.assert(
    fc.property(bitmaps, (bitmap) => {
      const svg = trace(bitmap).toSVG();
      assert.ok(svg.includes(`viewBox="0 0 ${bitmap.width} ${bitmap.height}"`));
      const filled = new Uint8Array(bitmap.data.length);
      for (const [, x, y, steps] of svg.matchAll(/M(\d+) (\d+)((?:[hv]-?\d+)+)z/g)) {
        const points = [Number(x), Number(y)];
        for (const [, axis, by] of steps.matchAll(/([hv])(-?\d+)/g)) {
          points.push(points.at(-2) + (axis === 'h' ? Number(by) : 0), points.at(-1) + (axis === 'v' ? Number(by) : 0));
        }
        for (const [i, turns] of windings(points, bitmap).entries()) filled[i] += turns;
      }
      assert.deepEqual(filled, bitmap.data);
    }),
  );
});

test('the SVG takes colours, and writes long numbers whole', () => {
  const svg = trace(bitmapOf(1_000_100, 1, (x) => x >= 100)).toSVG({
    color: 'rgb(255 0 8 / 40%)',
    background: 'white',
  });
  assert.match(
    svg,
    /<rect [^>]*fill="#ffffff"\/><path fill="#ff0008" fill-opacity="0.4" d="M100 0h1000000v1h-1000000z"\/>/,
  );
});

test('a Surface is traced by alpha, darkness or lightness, at any threshold', () => {
  const next = random(1);
  const image = drawn(1100, 3, () => [...Array(3).fill(next(256)), next(256)]);
  const measures = {
    alpha: (_, alpha) => alpha,
    dark: (gray, alpha) => Math.round(((255 - gray) * alpha) / 255),
    light: (gray, alpha) => Math.round((gray * alpha) / 255),
  };
  for (const [ink, measure] of Object.entries(measures)) {
    for (const threshold of [1, 77, 128, 255]) {
      const levels = bitmapOf(1100, 3, (x, y) =>
        measure(...image.data.subarray(4 * (1100 * y + x) + 2, 4 * (1100 * y + x) + 4)),
      );
      const expected = trace({ ...levels, data: levels.data.map((level) => level >= threshold) });
      onEveryTarget(() => {
        assert.deepEqual(trace(image, { ink, threshold }), expected);
        assert.deepEqual(trace(levels, { threshold }), expected);
      });
    }
  }
});

const BOX = { x: 1, y: 1, width: 2, height: 1 };
const BOX_CONTOURS = [[false, 1, 1, 3, 1, 3, 2, 1, 2]];
const onPaper = () => new Surface(4, 3).fill('white').fill('navy', BOX);

test('by default the ink is what is on a clear background, or dark on a solid one', () => {
  const white = new Surface(4, 3).fill('white', BOX);
  for (const image of [
    white,
    white.convert('alpha'),
    onPaper(),
    onPaper().convert('gray'),
    onPaper().convert('gray1'),
  ]) {
    assert.deepEqual(plain(trace(image)), BOX_CONTOURS);
  }
});

test('traceEach reports the same contours, and stops at any callback that returns false', () => {
  const bitmap = art('###.', '#.#.', '####');
  const events = trace(bitmap).contours.flatMap(({ negative, points }) => [
    [negative],
    ...[...edges(points)].map(([x, y]) => [x, y]),
    [],
  ]);
  for (let limit = 1; limit <= events.length + 1; limit++) {
    const seen = [];
    const note = (...args) => seen.push(args) < limit;
    assert.equal(traceEach(bitmap, { start: note, corner: note, end: note }), limit > events.length);
    assert.deepEqual(seen, events.slice(0, limit));
  }
});

test('traceAsync traces the pixels as they were, and can be aborted', async () => {
  const image = onPaper();
  const pending = traceAsync(image);
  image.free();
  assert.deepEqual(plain(await pending), BOX_CONTOURS);
  const controller = new AbortController();
  const aborted = traceAsync(onPaper(), { signal: controller.signal });
  controller.abort();
  await assert.rejects(aborted, { code: 'ABORTED' });
});

test('a bitmap of the wrong length or type is refused', () => {
  const refuses = (image, message) => assert.throws(() => trace(image), { code: 'INVALID_ARGUMENT', message });
  refuses({ data: new Uint8Array(16), width: 2, height: 2 }, /has 4 bytes, one a pixel; got 16/);
  refuses({ data: [1], width: 1, height: 1 }, /"image.data" must be a Uint8Array/);
  refuses('page.png', /a Surface, or an object/);
  assert.throws(() => trace({ data: new Uint8Array(), width: 1e6, height: 1e6 }), { code: 'LIMIT_EXCEEDED' });
});

test('the command writes SVG or JSON, from a file or standard input', () => {
  const folder = scratchFolder();
  const input = onPaper().encode('png');
  assert.equal(
    runCommand(['trace', '-', '--color', 'red'], { input }).stdout,
    trace(onPaper()).toSVG({ color: 'red' }),
  );
  writeFileSync(join(folder, 'in.png'), input);
  assert.equal(runCommand(['trace', 'in.png', '-o', 'out.json'], { cwd: folder }).status, 0);
  assert.deepEqual(plain(JSON.parse(readFileSync(join(folder, 'out.json'), 'utf8'))), BOX_CONTOURS);
  assert.equal(runCommand(['trace', 'in.png', '-o', 'out.pdf'], { cwd: folder }).status, 2);
  assert.equal(runCommand(['trace', 'out.json', '-o', 'out.svg'], { cwd: folder }).status, 1);
  assert.deepEqual(readdirSync(folder).sort(), ['in.png', 'out.json']);
});
