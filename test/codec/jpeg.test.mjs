import assert from 'node:assert/strict';
import { Surface } from 'punchcut';
import { test } from 'vitest';
import { assertSameBytes, assertSamePicture, painted, pixelAt } from '../image/images.mjs';
import { programsOf } from './programs.mjs';

const run = programsOf('libjpeg-turbo-progs', 'libjpeg62-turbo');
const picture = painted(48, 32, (x, y) => [5 * x, 7 * y, 200 - 2 * x - y, 255]);
const readByOthers = (file) => Surface.decode(run('djpeg', file, '-pnm'));
const segment = (marker, content) => [0xff, marker, (content.length + 2) >> 8, (content.length + 2) & 255, ...content];
const withBytesAt = (file, at, bytes) => Uint8Array.from([...file.subarray(0, at), ...bytes, ...file.subarray(at)]);

test.each([[[]], [['-progressive']], [['-grayscale']], [['-sample', '2x1', '-restart', '1']], [['-rgb']]])(
  'a file from cjpeg %j reads as djpeg reads it',
  (flags) => {
    const file = run('cjpeg', picture.encode('pnm'), ...flags);
    assertSamePicture(Surface.decode(file), readByOthers(file));
  },
);

test('djpeg reads what is written, and the options take effect', () => {
  const frameOf = (options, marker) => {
    const file = Buffer.from(picture.encode('jpeg', options));
    assertSamePicture(readByOthers(file), picture, 12);
    const at = file.indexOf(Buffer.of(0xff, marker));
    return at > 0 && file[at + 11];
  };
  assert.equal(frameOf({}, 0xc0), 0x11);
  assert.equal(frameOf({ quality: 85 }, 0xc0), 0x22);
  assert.equal(frameOf({ subsampling: '4:2:0', progressive: true }, 0xc2), 0x22);
  assert.ok(picture.encode('jpeg', { quality: 20 }).length < picture.encode('jpeg').length / 1.5);
  assertSamePicture(readByOthers(picture.convert('gray').encode('jpeg')), picture.convert('gray'), 3);
});

test('clear pixels become white, or the background', () => {
  const colorOn = (background) => pixelAt(Surface.decode(new Surface(8, 8).encode('jpeg', { background })), 3, 3);
  assert.deepEqual(colorOn(undefined), [255, 255, 255, 255]);
  assertSameBytes(colorOn('navy'), [0, 0, 128, 255], 2);
});

test('a side that the format cannot hold is refused', () => {
  assert.throws(() => new Surface(65501, 1).encode('jpeg'), { code: 'LIMIT_EXCEEDED', message: /65500/ });
});

test.each(['II', 'MM'])('all eight EXIF orientations come out upright (byte order %s)', (order) => {
  const file = picture.encode('jpeg');
  const stored = Surface.decode(file);
  const sources = [
    (x, y) => [x, y],
    (x, y) => [47 - x, y],
    (x, y) => [47 - x, 31 - y],
    (x, y) => [x, 31 - y],
    (x, y) => [y, x],
    (x, y) => [y, 31 - x],
    (x, y) => [47 - y, 31 - x],
    (x, y) => [47 - y, x],
  ];
  const number = (value, size) => {
    const bytes = Array.from({ length: size }, (_, i) => (value >> (8 * i)) & 255);
    return order === 'II' ? bytes : bytes.reverse();
  };
  const tagged = (orientation, directory = 8) => {
    const fields = [
      [42, 2],
      [directory, 4],
      [1, 2],
      [0x112, 2],
      [3, 2],
      [1, 4],
      [orientation, 2],
      [0, 2],
      [0, 4],
    ];
    const exif = [...Buffer.from(`Exif\0\0${order}`), ...fields.flatMap((field) => number(...field))];
    return Surface.decode(withBytesAt(file, 2, [...segment(0xe1, [...Buffer.from('XMP')]), ...segment(0xe1, exif)]));
  };
  for (const [index, source] of sources.entries()) {
    const [width, height] = index < 4 ? [48, 32] : [32, 48];
    assertSamePicture(
      tagged(index + 1),
      painted(width, height, (x, y) => pixelAt(stored, ...source(x, y))),
    );
  }
  assertSamePicture(tagged(9), stored);
  assertSamePicture(tagged(6, -1), stored);
});

/** One block of one colour in four channels. With quantizers of 8, a block's first coefficient is its level less 128. */
function fourChannelFile(levels, adobeTransform) {
  const bits = levels.map((level) => {
    const value = level - 128;
    const size = 32 - Math.clz32(Math.abs(value));
    const digits = size === 0 ? '' : (value < 0 ? value + 2 ** size - 1 : value).toString(2).padStart(size, '0');
    return `${size.toString(2).padStart(4, '0')}${digits}0`;
  });
  const scan = bits
    .join('')
    .match(/.{1,8}/g)
    .map((byte) => Number.parseInt(byte.padEnd(8, '1'), 2));
  const lengths = (length, count) => Array.from({ length: 16 }, (_, i) => (i + 1 === length ? count : 0));
  return Uint8Array.from([
    ...[0xff, 0xd8],
    ...(adobeTransform === undefined
      ? []
      : segment(0xee, [...Buffer.from('Adobe'), 0, 100, 0, 0, 0, 0, adobeTransform])),
    ...segment(0xdb, [0, ...Array(64).fill(8)]),
    ...segment(0xc0, [8, 0, 8, 0, 8, 4, ...[1, 2, 3, 4].flatMap((id) => [id, 0x11, 0])]),
    ...segment(0xc4, [0x00, ...lengths(4, 9), 0, 1, 2, 3, 4, 5, 6, 7, 8, 0x10, ...lengths(1, 1), 0]),
    ...segment(0xda, [4, ...[1, 2, 3, 4].flatMap((id) => [id, 0]), 0, 63, 0]),
    ...scan.flatMap((byte) => (byte === 0xff ? [byte, 0] : byte)),
    ...[0xff, 0xd9],
  ]);
}

test("CMYK and YCCK files, as Adobe's programs write them, read as djpeg reads them", () => {
  assert.deepEqual(pixelAt(Surface.decode(fourChannelFile([255, 100, 0, 204], 0)), 0, 0), [204, 80, 0, 255]);
  for (const transform of [0, 2]) {
    const file = fourChannelFile([90, 160, 70, 230], transform);
    assertSamePicture(Surface.decode(file), readByOthers(file));
  }
});

test("CMYK without Adobe's marker counts ink up from 0", () => {
  assert.deepEqual(pixelAt(Surface.decode(fourChannelFile([0, 155, 255, 51])), 0, 0), [204, 80, 0, 255]);
});

test('the padding that cameras leave is ignored, but a scan that ends early is damage', () => {
  const file = picture.encode('jpeg');
  for (const padding of [[1, 2], Array(500).fill(0)]) {
    assertSamePicture(Surface.decode(withBytesAt(file, file.length - 2, padding)), Surface.decode(file));
  }
  assertSamePicture(Surface.decode(withBytesAt(file, file.length, [9, 9, 9])), Surface.decode(file));
  const shortened = Uint8Array.from([...file.subarray(0, -60), 0xff, 0xd9]);
  assert.throws(() => Surface.decode(shortened), { code: 'BAD_IMAGE', message: /premature end/ });
  const overlong = withBytesAt(file, file.length - 2, Array(500).fill(7));
  assert.throws(() => Surface.decode(overlong), { code: 'BAD_IMAGE', message: /extraneous/ });
});
