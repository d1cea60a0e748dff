import assert from 'node:assert/strict';
import { Surface } from 'punchcut';
import { test } from 'vitest';
import { assertSamePicture, BITS, FORMATS, inFormat, painted, pixelAt, randomImage } from './images.mjs';

test('a new surface is clear, with rows that have no padding', () => {
  assert.deepEqual(new Surface(3, 2).data, new Uint8Array(24));
  for (const format of FORMATS) {
    const image = new Surface(11, 3, { format, palette: format.startsWith('indexed') ? ['red'] : undefined });
    assert.equal(image.stride, Math.ceil((11 * BITS[format]) / 8));
    assert.equal(image.data.length, 3 * image.stride);
  }
});

test('from() copies the pixels and the palette, and drops padding', () => {
  const data = Uint8Array.of(0, 1, 9, 1, 0);
  const palette = Uint8Array.of(1, 2, 3, 4, 5, 6, 7, 8);
  const image = Surface.from({ data, width: 2, height: 2, format: 'indexed', stride: 3, palette });
  data.fill(7);
  palette.fill(7);
  assert.deepEqual([...image.data], [0, 1, 1, 0]);
  assert.deepEqual([...image.palette], [1, 2, 3, 4, 5, 6, 7, 8]);
  image.free();
  assert.equal(data.length, 5);
});

test('from() takes an ImageData or another surface', () => {
  class ImageData {
    colorSpace = 'srgb';
    data = Uint8ClampedArray.of(1, 2, 3, 4);
    width = 1;
    get height() {
      return 1;
    }
  }
  assert.deepEqual([...Surface.from(new ImageData()).data], [1, 2, 3, 4]);
  const indexed = inFormat(randomImage({ width: 9, height: 4 }), 'indexed2');
  assertSamePicture(Surface.from(indexed), indexed);
});

test('wrong sizes, data and palettes are refused by name', () => {
  const data = new Uint8Array(16);
  const cases = [
    [() => new Surface(1.5, 1), /"width" must be a whole number/],
    [() => new Surface(1, -1), /"height"/],
    [() => new Surface(1, 1, { format: 'grey' }), /Did you mean 'gray'/],
    [() => new Surface(1, 1, { format: 'indexed' }), /needs the option "palette"/],
    [() => new Surface(1, 1, { palette: ['red'] }), /is for indexed formats/],
    [() => new Surface(1, 1, { format: 'indexed1', palette: ['red', 'tan', 'blue'] }), /holds 2 colours/],
    [() => new Surface(1, 1, { format: 'indexed', palette: new Uint8Array(3) }), /"palette" must be/],
    [() => Surface.from({ data, width: 3, height: 2 }), /must hold 24 bytes .* got 16/],
    [() => Surface.from({ data, width: 2, height: 2, format: 'rgb' }), /must hold 12 bytes .* "stride"/],
    [() => Surface.from({ data, width: 2, height: 2, stride: 7 }), /"stride" must be at least 8/],
    [() => Surface.from({ data: [1, 2, 3, 4], width: 1, height: 1 }), /"data" must be a Uint8Array/],
    [() => Surface.from({ data, width: 2, height: 2, strides: 8 }), /Did you mean "stride"/],
    [() => Surface.from(data), /"image" must be an object with data/],
    [() => new Surface(2, 2).fill('red', { width: Number.NaN }), /"width" must be a finite number/],
    [() => new Surface(2, 2).blit(data, 0, 0), /"source" must be a Surface/],
    [() => new Surface(2, 2).crop({ x: 1, width: 2 }), /inside the 2 x 2 surface/],
  ];
  for (const [call, message] of cases) assert.throws(call, { code: 'INVALID_ARGUMENT', message });
  assert.throws(() => new Surface(1e5, 1e5), { code: 'LIMIT_EXCEEDED' });
});

test('a freed surface refuses every use, and its data is detached', async () => {
  const image = new Surface(2, 2);
  const { data } = image;
  image.free();
  assert.equal(data.length, 0);
  const uses = [
    () => image.data,
    () => image.fill('red'),
    () => image.convert('rgb'),
    () => image.encode('png'),
    () => new Surface(1, 1).blit(image, 0, 0),
  ];
  for (const use of uses) assert.throws(use, { code: 'USE_AFTER_FREE' });
  await assert.rejects(image.encodeAsync('png'), { code: 'USE_AFTER_FREE' });
});

test('a surface whose buffer was transferred is refused', () => {
  const image = new Surface(2, 2);
  structuredClone(image.data, { transfer: [image.data.buffer] });
  assert.throws(() => image.fill('red'), { code: 'INVALID_ARGUMENT', message: /transferred/ });
});

test('a surface with a zero side works, but makes no file', () => {
  for (const empty of [new Surface(0, 3), new Surface(3, 0)]) {
    const target = new Surface(2, 2);
    target.blit(empty.fill('red').blit(target), 0, 0, { width: 2, rotate: 10 });
    assert.deepEqual(target.data, new Uint8Array(16));
    for (const format of FORMATS) assert.equal(empty.convert(format).crop({}).convert('rgba').data.length, 0);
    assert.throws(() => empty.encode('png'), { code: 'INVALID_ARGUMENT', message: /at least one pixel/ });
  }
});

test('fill is clipped and blends; clear and the copy blend replace', () => {
  const image = new Surface(4, 1).fill('white', { x: -5, width: 8 });
  image.fill([0, 0, 255, 128], { x: 1 }).fill('red', { x: 1e300 }).fill('red', { y: -9, height: 9 });
  assert.deepEqual([...image.data], [255, 255, 255, 255, 127, 127, 255, 255, 127, 127, 255, 255, 0, 0, 255, 128]);
  image.clear({ width: 1 }).fill([1, 2, 3, 4], { x: 1, width: 1, blend: 'copy' });
  assert.deepEqual([...image.data.subarray(0, 9)], [0, 0, 0, 0, 1, 2, 3, 4, 127]);
});

test('fill and crop touch exactly their area, in every format', () => {
  const original = randomImage({ width: 301, height: 4, solid: true });
  for (const format of FORMATS) {
    for (const area of [
      { x: 3, y: 1, width: 290, height: 2 },
      { x: 9, y: 0, width: 2, height: 4 },
    ]) {
      const image = inFormat(original, format);
      const before = image.convert('rgba');
      assertSamePicture(
        image.crop(area),
        painted(area.width, area.height, (x, y) => pixelAt(before, area.x + x, area.y + y)),
      );
      const color = pixelAt(before, 0, 0);
      const inside = (x, y) => x >= area.x && x < area.x + area.width && y >= area.y && y < area.y + area.height;
      assertSamePicture(
        image.fill(color, area),
        painted(301, 4, (x, y) => (inside(x, y) ? color : pixelAt(before, x, y))),
      );
    }
  }
});
