import assert from 'node:assert/strict';
import { crc32, deflateSync } from 'node:zlib';
import fc from 'fast-check';
import { PNG } from 'pngjs';
import { Surface } from 'punchcut';
import { test } from 'vitest';
import {
  anyImage,
  assertSameBytes,
  assertSamePicture,
  FORMATS,
  inFormat,
  painted,
  randomImage,
  seededRandom,
} from '../image/images.mjs';
import { onEveryTarget } from '../support/targets.mjs';

const [GRAY, RGB, PALETTE, GRAY_ALPHA, RGBA] = [0, 2, 3, 4, 6];
const readByOthers = (file) => PNG.sync.read(Buffer.from(file));

function assertLossless(image, options) {
  const [file, ...others] = onEveryTarget(() => image.encode('png', options));
  for (const other of others) assertSameBytes(other, file);
  assertSameBytes(readByOthers(file).data, image.convert('rgba').data);
  assertSamePicture(Surface.decode(file), image);
}

test('any image in any format comes back exactly, the colour of clear pixels too', () => {
  const levels = fc.constantFrom(undefined, undefined, 0, 6, 12);
  fc.assert(
    fc.property(anyImage(), fc.constantFrom('rgba', ...FORMATS), levels, (recipe, format, level) =>
      assertLossless(inFormat(randomImage(recipe), format), { level }),
    ),
    { numRuns: 300 },
  );
});

test('flat images with repeated shapes come back exactly, whatever their size', () => {
  const sizes = [
    [1200, 630],
    [32766, 5],
    [32767, 5],
    [40000, 4],
    [1, 3000],
  ];
  for (const [width, height] of sizes) {
    for (const colors of [2, 200, 2000]) {
      const random = seededRandom(colors);
      const sheet = randomImage({ width: 96, height: 40, colors, longestRun: 3, solid: width % 2 === 0 });
      const image = new Surface(width, height).fill('navy');
      for (let i = 0; i < (width * height) / 1000; i++) {
        image.blit(sheet, random(width), random(height), { source: { x: 4 * random(24), width: 4 }, blend: 'copy' });
      }
      assertSameBytes(readByOthers(image.encode('png')).data, image.data);
    }
  }
}, 30000);

test('symbols as unequal as Fibonacci numbers still get codes that deflate allows', () => {
  const counts = [1, 1];
  while (counts.length < 19) counts.push(counts.at(-1) + counts.at(-2));
  const indices = counts.flatMap((count, i) => Array(count).fill(i + 1));
  const data = new Uint8Array(indices.length * 12);
  for (const [i, index] of indices.entries()) data.fill(index, 12 * i, 12 * i + 1 + (i % 3));
  const palette = Array.from({ length: 20 }, (_, i) => [i, 0, 9]);
  assertLossless(Surface.from({ data, width: data.length, height: 1, format: 'indexed', palette }));
});

test('smooth and noisy images, which are filtered, come back exactly', () => {
  const random = seededRandom(1);
  for (const alphaAt of [() => 255, (x) => x]) {
    assertLossless(painted(131, 90, (x, y) => [x + y + random(3), x * y, 255 - y - random(9), alphaAt(x)]));
    assertLossless(painted(131, 90, (x, y) => [...Array(3).fill((x * y) >> 5), alphaAt(x)]));
  }
});

test.each([
  [{ colors: 2 }, PALETTE, 1],
  [{ colors: 3 }, PALETTE, 2],
  [{ colors: 16 }, PALETTE, 4],
  [{ colors: 17 }, PALETTE, 8],
  [{ colors: 256 }, PALETTE, 8],
  [{ gray: true, solid: true }, GRAY, 8],
  [{ gray: true }, GRAY_ALPHA, 8],
  [{ solid: true }, RGB, 8],
  [{}, RGBA, 8],
])('%o is written as colour type %i at %i bits', (recipe, colorType, depth) => {
  const read = readByOthers(randomImage({ width: 80, height: 60, ...recipe }).encode('png'));
  assert.deepEqual([read.colorType, read.depth], [colorType, depth]);
});

test('an indexed surface keeps the order of its palette', () => {
  const palette = ['red', 'lime', 'blue', 'white', 'black'];
  const image = Surface.from({ data: Uint8Array.of(2, 0), width: 2, height: 1, format: 'indexed', palette });
  const file = Buffer.from(image.encode('png'));
  assert.equal(readByOthers(file).depth, 2);
  assert.ok(file.includes(Buffer.from('PLTE\xff\0\0\0\xff\0\0\0\xff', 'latin1')));
  image.data[1] = 99;
  assertLossless(image);
});

function chunk(type, content) {
  const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), Buffer.from(content), Buffer.alloc(4)]);
  bytes.writeUInt32BE(content.length);
  bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
  return bytes;
}

function pngFile({ width, height, depth = 8, type = GRAY, interlaced = false }, rows, ...chunks) {
  const header = Buffer.from([...Array(8).fill(0), depth, type, 0, 0, Number(interlaced)]);
  header.writeUInt32BE(width, 0);
  header.writeUInt32BE(height, 4);
  const signature = Buffer.from('\x89PNG\r\n\x1a\n', 'latin1');
  const pixels = chunk('IDAT', deflateSync(Buffer.from(rows)));
  return Buffer.concat([signature, chunk('IHDR', header), ...chunks, pixels, chunk('IEND', [])]);
}

const DEPTHS = {
  [GRAY]: [1, 2, 4, 8, 16],
  [RGB]: [8, 16],
  [PALETTE]: [1, 2, 4, 8],
  [GRAY_ALPHA]: [8, 16],
  [RGBA]: [8, 16],
};
const CHANNELS = { [GRAY]: 1, [RGB]: 3, [PALETTE]: 1, [GRAY_ALPHA]: 2, [RGBA]: 4 };
const ADAM7_OF_13_BY_9 = [
  [2, 2],
  [2, 2],
  [4, 1],
  [3, 3],
  [7, 2],
  [6, 5],
  [13, 4],
];

test('every colour type, depth, filter, transparency and interlace reads as pngjs reads it', () => {
  const random = seededRandom(3);
  const noise = (length) => Array.from({ length }, () => (random(2) ? random(256) : 0));
  for (const type of [GRAY, RGB, PALETTE, GRAY_ALPHA, RGBA]) {
    for (const depth of DEPTHS[type]) {
      for (const [interlaced, keyed] of [
        [false, false],
        [false, true],
        [true, false],
        [true, true],
      ]) {
        const row = (width) => [random(5), ...noise(Math.ceil((width * CHANNELS[type] * depth) / 8))];
        const passes = interlaced ? ADAM7_OF_13_BY_9 : [[13, 9]];
        const rows = passes.flatMap(([width, height]) => Array.from({ length: height }, () => row(width)).flat());
        const chunks = type === PALETTE ? [chunk('PLTE', noise(3 * 2 ** depth))] : [];
        if (keyed && type === PALETTE) chunks.push(chunk('tRNS', noise(2 ** depth - 1)));
        if (keyed && type < PALETTE) chunks.push(chunk('tRNS', Array(2 * CHANNELS[type]).fill(0)));
        const file = pngFile({ width: 13, height: 9, depth, type, interlaced }, rows, ...chunks);
        assertSameBytes(Surface.decode(file).data, readByOthers(file).data);
      }
    }
  }
});

test('profiles, text and bytes after the end change nothing', () => {
  const extras = [chunk('iCCP', Buffer.from('no profile')), chunk('tEXt', Buffer.alloc(9e6, 65))];
  const file = Buffer.concat([pngFile({ width: 1, height: 1 }, [0, 77], ...extras), Buffer.from('more')]);
  assert.deepEqual([...Surface.decode(file).data], [77, 77, 77, 255]);
});

test('a header that claims too much is refused', () => {
  const claiming = (width, height) => () => Surface.decode(pngFile({ width, height }, [0, 1, 2]));
  assert.throws(claiming(2e9, 2e9), { code: 'LIMIT_EXCEEDED', message: /2000000000 x 2000000000/ });
  assert.throws(claiming(16000, 16000), { code: 'BAD_IMAGE', message: /too short/ });
  assert.throws(claiming(2, 2), { code: 'BAD_IMAGE' });
});

test.each([
  [0, 1300],
  [1, 1300],
  [6, 700],
  [12, 300],
])('at level %i, an image that is compressed in several pieces comes back exactly', (level, side) => {
  const random = seededRandom(level + 1);
  const image = new Surface(side, side);
  const { data } = image;
  // Noise is stored, gentle noise gets codes of its own, and flat rows are long matches.
  for (const spreads of [[256], [8], [0, 256, 0, 4, 0]]) {
    for (let i = 0; i < data.length; i++) data[i] = random(spreads[Math.floor((spreads.length * i) / data.length)]);
    const file = image.encode('png', { level });
    assertSameBytes(readByOthers(file).data, data);
    assertSameBytes(Surface.decode(file).data, data);
  }
});
