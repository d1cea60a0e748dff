import assert from 'node:assert/strict';
import { Readable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import fc from 'fast-check';
import { lss16, Surface } from 'punchcut';
import { test } from 'vitest';
import { assertSameBytes, assertSamePicture, painted, pixelAt, seededRandom } from '../image/images.mjs';
import { programsOf } from './programs.mjs';

const syslinux = programsOf('syslinux-utils');
const palette = Uint8Array.from({ length: 48 }, (_, i) => Math.round(((i + (i % 3) * 8) * 255) / 63));
const colorOf = (index) => [...palette.subarray(3 * index, 3 * index + 3), 255];
const toSurface = ({ width, height, indices }) => painted(width, height, (x, y) => colorOf(indices[y * width + x]));

// Lengths about those at which the code for a run changes.
const lengths = fc.oneof(fc.integer({ min: 1, max: 19 }), fc.integer({ min: 269, max: 290 }), fc.constant(600));
const images = fc
  .tuple(fc.array(fc.tuple(fc.nat(15), lengths), { minLength: 1, maxLength: 12 }), fc.integer({ min: 1, max: 3 }))
  .map(([runs, height]) => {
    const all = runs.flatMap(([index, length]) => Array(length).fill(index));
    const width = Math.ceil(all.length / height);
    return { width, height, palette, indices: Uint8Array.from({ length: width * height }, (_, i) => all[i] ?? 0) };
  });

/** Feeds the decoder pieces of the sizes that `inputSize` and `outputSize` give. */
function decodeInPieces(file, inputSize, outputSize) {
  const decoder = new lss16.Decoder();
  const indices = [];
  for (let at = 0; ; ) {
    const output = new Uint8Array(outputSize());
    const { state, consumed, pixels } = decoder.decode(
      at < file.length ? file.subarray(at, at + inputSize()) : null,
      output,
    );
    if (pixels > 0) assert.ok(decoder.header);
    indices.push(...output.subarray(0, pixels));
    at += consumed;
    if (state === 'end') return { image: { ...decoder.header, indices: Uint8Array.from(indices) }, consumed: at };
  }
}

test("Syslinux's programs read our files, and we read theirs", () => {
  const pins = Array.from({ length: 16 }, (_, i) => `#${Buffer.from(colorOf(i).slice(0, 3)).toString('hex')}=${i}`);
  fc.assert(
    fc.property(images, (image) => {
      const picture = toSurface(image);
      assertSamePicture(Surface.decode(syslinux('lss16toppm', lss16.encode(image))), picture, 1);
      const theirs = syslinux('ppmtolss16', picture.encode('pnm'), ...pins);
      assert.deepEqual(lss16.decode(theirs), image);
      assert.ok(lss16.encode(image).length <= theirs.length);
    }),
    { numRuns: 25 },
  );
});

test('any split of the input and the output gives the same image, and leaves what follows it', () => {
  fc.assert(
    fc.property(
      images,
      fc.nat(),
      fc.constantFrom(1, 3, 700),
      fc.constantFrom(1, 7, 700),
      (image, seed, bytes, pixels) => {
        const random = seededRandom(seed);
        const file = lss16.encode(image);
        for (const given of [file, Uint8Array.of(...file, 255, 255)]) {
          const result = decodeInPieces(
            given,
            () => random(bytes + 1),
            () => 1 + random(pixels),
          );
          assert.deepEqual(result, { image, consumed: file.length });
        }
      },
    ),
    { numRuns: 60 },
  );
});

const MAGIC = [0x3d, 0xf3, 0x13, 0x14];
const header = (width, height, level = 0) => [...MAGIC, width, 0, height & 255, height >> 8, ...Array(48).fill(level)];

test.each([
  ['LSS16_TRUNCATED_MAGIC', []],
  ['LSS16_TRUNCATED_MAGIC', MAGIC.slice(0, 3)],
  ['LSS16_BAD_MAGIC', [0x3d, 0xf4]],
  ['LSS16_TRUNCATED_HEADER', MAGIC],
  ['LSS16_TRUNCATED_HEADER', header(1, 1).slice(0, -1)],
  ['LSS16_BAD_IMAGE_SIZE', header(0, 1)],
  ['LSS16_BAD_IMAGE_SIZE', header(1, 0)],
  ['LSS16_BAD_IMAGE_SIZE', header(1, 32768)],
  ['LSS16_BAD_COLOR', header(1, 1, 64)],
  ['LSS16_BAD_ROW_PADDING', [...header(1, 1), 0x21]],
  ['LSS16_EXCESSIVE_RUN_LENGTH', [...header(3, 2), 0x40]],
  ['LSS16_EXCESSIVE_RUN_LENGTH', [...header(16, 2), 0x00, 0x01]],
  ['LSS16_TRUNCATED_IMAGE', header(1, 1)],
  ['LSS16_TRUNCATED_IMAGE', [...header(20, 1), 0x00]],
])('%s is thrown whole, in pieces and in a stream (case %#)', async (code, bytes) => {
  const file = Uint8Array.from(bytes);
  assert.throws(() => lss16.decode(file), { code });
  assert.throws(
    () =>
      decodeInPieces(
        file,
        () => 1,
        () => 1,
      ),
    { code },
  );
  await assert.rejects(buffer(Readable.from([file]).pipe(lss16.createDecodeStream())), { code });
});

test('a decoder that has failed keeps failing, and shows the size that it refused', () => {
  const decoder = new lss16.Decoder();
  for (const input of [header(5, 40000), header(1, 1)]) {
    assert.throws(() => decoder.decode(Uint8Array.from(input), new Uint8Array(1)), { code: 'LSS16_BAD_IMAGE_SIZE' });
  }
  assert.deepEqual([decoder.header.width, decoder.header.height], [5, 40000]);
  assert.throws(() => new lss16.Decoder().decode(null, new Uint8Array(0)), { code: 'INVALID_ARGUMENT' });
});

test('the streams give what the whole-image calls give', async () => {
  const random = seededRandom(5);
  const [width, height] = [640, 480];
  const indices = Uint8Array.from({ length: width * height }, (_, i) => (i % 9000 < 50 ? random(16) : 3));
  const file = lss16.encode({ width, height, palette, indices });
  const pieces = (bytes, size) =>
    Readable.from(
      Array.from({ length: Math.ceil(bytes.length / size) }, (_, i) => bytes.subarray(i * size, (i + 1) * size)),
    );
  for (const size of [333, 1e6]) {
    assertSameBytes(
      await buffer(pieces(indices, size).pipe(lss16.createEncodeStream({ width, height, palette }))),
      file,
    );
    const headers = [];
    const decoder = lss16.createDecodeStream().on('header', (found) => headers.push(found));
    assertSameBytes(await buffer(pieces(file, size).pipe(decoder)), indices);
    assert.deepEqual(headers, [{ width, height, palette }]);
  }
  for (const rows of [479, 481]) {
    const encoder = lss16.createEncodeStream({ width, height: rows, palette });
    await assert.rejects(buffer(pieces(indices, 5000).pipe(encoder)), { code: 'INVALID_ARGUMENT', message: /indices/ });
  }
});

test('the encoder refuses what the format cannot hold', () => {
  const image = { width: 2, height: 1, palette, indices: Uint8Array.of(1, 2) };
  const wrong = [{ indices: Uint8Array.of(1, 16) }, { width: 3 }, { height: 32768 }, { palette: new Uint8Array(64) }];
  for (const change of wrong) assert.throws(() => lss16.encode({ ...image, ...change }), { code: 'INVALID_ARGUMENT' });
  assert.throws(() => new Surface(1, 32768).encode('lss16'), { code: 'LIMIT_EXCEEDED' });
  for (const pin of [{ 16: 'red' }, { 0: 'transparent' }, ['red']]) {
    assert.throws(() => new Surface(1, 1).encode('lss16', { pin }), { code: 'INVALID_ARGUMENT', message: /"pin/ });
  }
});

test('a surface of up to 16 colours is kept exactly, and an indexed one keeps its indices', () => {
  const picture = painted(16, 2, (x) => colorOf(15 - x));
  assertSamePicture(Surface.decode(picture.encode('lss16')), picture);
  const data = Uint8Array.of(2, 1, 1);
  const indexed = Surface.from({ data, width: 3, height: 1, format: 'indexed', palette: ['red', 'tan', 'blue'] });
  assert.deepEqual(lss16.decode(indexed.encode('lss16')).indices, data);
});

test('pinned colours take their indices, used or not, and clear pixels show the one at 0', () => {
  const picture = new Surface(3, 1).fill('red', { width: 1 }).fill('white', { x: 2 });
  const file = picture.encode('lss16', { pin: { 0: 'blue', 1: 'lime', 7: 'white' } });
  const image = lss16.decode(file);
  assert.deepEqual([...image.indices], [2, 0, 7]);
  assert.deepEqual([...image.palette.subarray(0, 9)], [0, 0, 255, 0, 255, 0, 255, 0, 0]);
  assert.deepEqual(pixelAt(Surface.decode(file), 1, 0), [0, 0, 255, 255]);
});

test('more than 16 colours are quantized, and pinned colours and the background stay exact', () => {
  const ramp = painted(256, 4, (x, y) => [255, 255, 255, y === 0 ? 0 : x]);
  assertSamePicture(
    Surface.decode(ramp.encode('lss16', { background: 'blue' })),
    ramp.convert('rgb', { background: 'blue' }),
    14,
  );
  assert.deepEqual(pixelAt(Surface.decode(ramp.encode('lss16', { background: 'blue' })), 0, 0), [0, 0, 255, 255]);
  const everyIndex = Object.fromEntries(Array.from({ length: 16 }, (_, i) => [i, [9 * i, 9 * i, 9 * i]]));
  for (const others of [{}, { 1: 'black', 2: 'white', 15: 'red' }, everyIndex]) {
    const image = lss16.decode(ramp.encode('lss16', { pin: { ...others, 0: 'black', 7: 'white' } }));
    assert.deepEqual([...image.palette.subarray(0, 3), ...image.palette.subarray(21, 24)], [0, 0, 0, 255, 255, 255]);
    assert.deepEqual([image.indices[0], image.indices.at(-1)], [0, others[2] === 'white' ? 2 : 7]);
    assert.ok(new Set(image.indices).size >= 13);
  }
});

test('a stream refuses an image of more pixels than the limit', async () => {
  const file = Uint8Array.of(...MAGIC, 255, 255, 255, 127, ...Array(48).fill(0));
  assert.throws(() => lss16.decode(file), { code: 'LIMIT_EXCEEDED' });
  await assert.rejects(buffer(Readable.from([file]).pipe(lss16.createDecodeStream())), { code: 'LIMIT_EXCEEDED' });
});
