import assert from 'node:assert/strict';
import fc from 'fast-check';
import { Surface } from 'punchcut';
import { test } from 'vitest';
import { anyImage, assertSamePicture, FORMATS, inFormat, randomImage } from '../image/images.mjs';
import { programsOf } from './programs.mjs';

const netpbm = programsOf('netpbm', 'libnetpbm11');
const decodeText = (text) => [...Surface.decode(Buffer.from(text, 'latin1')).data];
const sample = (recipe) => randomImage({ width: 37, height: 5, solid: true, ...recipe });

test.each(['bmp', 'pnm'])('%s keeps any image in any format exactly', (type) => {
  fc.assert(
    fc.property(anyImage(), fc.constantFrom(...FORMATS), (recipe, format) => {
      const image = inFormat(randomImage(recipe), format);
      assertSamePicture(Surface.decode(image.encode(type)), image);
    }),
    { numRuns: 200 },
  );
});

test.each(['rgba', 'gray', 'gray1', 'gray2', 'indexed4'])('Netpbm reads the BMP and PNM files of %s', (format) => {
  const image = inFormat(sample(), format);
  assertSamePicture(Surface.decode(netpbm('bmptopnm', image.encode('bmp'))), image);
  assertSamePicture(Surface.decode(netpbm('pamtopnm', image.encode('pnm'), '-plain')), image);
});

test("Netpbm's own files read right", () => {
  for (const [colors, bits] of [
    [2, 1],
    [16, 4],
    [100, 8],
    [1000, 24],
  ]) {
    const image = sample({ colors });
    for (const system of ['-windows', '-os2']) {
      assertSamePicture(Surface.decode(netpbm('ppmtobmp', image.encode('pnm'), system, `-bpp=${bits}`)), image);
    }
  }
  for (const image of [sample(), sample({ solid: false }), inFormat(sample({ solid: false }), 'gray')]) {
    for (const top of ['65535', '1000'])
      assertSamePicture(Surface.decode(netpbm('pamdepth', image.encode('pnm'), top)), image);
  }
  const bitmap = sample().convert('gray1');
  assertSamePicture(Surface.decode(netpbm('pamtopam', bitmap.encode('pnm'))), bitmap);
});

test('the kind of PNM follows the format, the option or the background', () => {
  const magic = (image, options) => Buffer.from(image.encode('pnm', options)).toString('latin1', 0, 2);
  const [solid, clear] = [sample(), new Surface(3, 3)];
  assert.deepEqual(
    [solid.convert('gray1'), solid.convert('gray'), solid, clear].map((image) => magic(image)),
    ['P4', 'P5', 'P6', 'P7'],
  );
  assert.equal(magic(clear, { background: 'red' }), 'P6');
  assert.deepEqual([...clear.fill('black', { width: 1 }).encode('pnm', { kind: 'pbm' }).subarray(-3)], [128, 128, 128]);
});

test('PNM files as people write them by hand read as clean ones do', () => {
  const expected = [0, 0, 0, 255, 255, 255, 255, 255];
  const files = [
    'P1 2 1 10',
    '\xef\xbb\xbfP1\r\n# made by hand\r\n2 1\r\n1 0\r\n',
    'P2\r#old Mac\r2\t1 # size\r15\r0 015',
    'P5\r\n2 1\r\n255\r\n\x00\xff',
    'P5 2 1 255#note\n\x00\xffP5 1 1 255 \x07',
    'P7\n#c\nHEIGHT 1\nWIDTH 2\nDEPTH 1\nMAXVAL 1\nTUPLTYPE BLACKANDWHITE\nENDHDR\n\x00\x01',
  ];
  for (const file of files) assert.deepEqual(decodeText(file), expected, JSON.stringify(file));
  assert.deepEqual(decodeText('P5 1 1 255\r\n'), [10, 10, 10, 255]);
});

test.each([
  ['P2 1 1 15 16', /value 16, over its greatest of 15/],
  ['P2 1 1 0 0', /greatest value is 0/],
  ['P2 -1 1 9 0', /where a number belongs/],
  ['P6 0 1 255 ', /0 x 1/],
  ['P3 9000 9000 255 1 2 3', /cut off/],
  ['P7\nWIDTH 1\nHEIGHT 1\nDEPTH 9\nMAXVAL 1\nENDHDR\n', /9 channels/],
])('%j is refused', (file, message) => assert.throws(() => decodeText(file), { code: 'BAD_IMAGE', message }));

function bmpFile({ width, height, bits, compression = 0, table = [] }, pixels) {
  const header = Buffer.alloc(54 + 4 * table.length);
  const fields = [header.length, 40, width, height, 1 | (bits << 16), compression, 0, 0, 0, 0, 0, ...table];
  header.write('BM');
  for (const [i, field] of fields.entries()) header.writeInt32LE(field, 10 + 4 * i);
  return Buffer.concat([header, Buffer.from(pixels)]);
}

const decodeBmp = (...file) => [...Surface.decode(bmpFile(...file)).data];

test('BMP: top-down rows, 16 bits, masks, and a fourth byte that may be unused', () => {
  assert.deepEqual(
    decodeBmp({ width: 1, height: -2, bits: 16 }, [0, 0x7c, 0, 0, 0x10, 0, 0, 0]),
    [255, 0, 0, 255, 0, 0, 132, 255],
  );
  const masks = { compression: 3, table: [0xf800, 0x7e0, 0x1f] };
  assert.deepEqual(decodeBmp({ width: 1, height: 1, bits: 16, ...masks }, [0xe0, 0x07, 0, 0]), [0, 255, 0, 255]);
  assert.deepEqual(decodeBmp({ width: 1, height: 1, bits: 32 }, [1, 2, 3, 0]), [3, 2, 1, 255]);
  assert.deepEqual(decodeBmp({ width: 2, height: 1, bits: 32 }, [1, 2, 3, 0, 4, 5, 6, 7]), [3, 2, 1, 0, 6, 5, 4, 7]);
});

test('BMP: run lengths read as Netpbm reads them, and pixels that are jumped over are clear', () => {
  const table = [0xff0000, 0x00ff00, 0x0000ff];
  const rle8 = { width: 5, height: 2, bits: 8, compression: 1, table: [...table, ...Array(253).fill(0)] };
  const rle4 = { width: 5, height: 2, bits: 4, compression: 2, table: [...table, ...Array(13).fill(0)] };
  const files = [
    bmpFile(rle8, [2, 1, 0, 3, 0, 1, 2, 0, 0, 0, 5, 2, 0, 1]),
    bmpFile(rle4, [5, 0x12, 0, 0, 0, 5, 0x01, 0x21, 0x20, 0, 0, 1]),
  ];
  for (const file of files) assertSamePicture(Surface.decode(file), Surface.decode(netpbm('bmptopnm', file)));
  const jumped = Surface.decode(bmpFile(rle8, [0, 2, 3, 1, 1, 0, 0, 1]));
  assert.deepEqual([...jumped.convert('alpha').data], [0, 0, 0, 255, 0, 0, 0, 0, 0, 0]);
  assert.throws(() => decodeBmp(rle8, [99, 1, 0, 1]), { code: 'BAD_IMAGE', message: /past the end of its row/ });
  assert.throws(() => decodeBmp(rle8, [5, 1, 0, 0]), { code: 'BAD_IMAGE', message: /cut off/ });
});

test('headers that claim too much, or the unknown, are refused', () => {
  assert.throws(() => decodeText('P5 99999 99999 255 x'), { code: 'LIMIT_EXCEEDED' });
  assert.throws(() => decodeText(`P5 ${'9'.repeat(40)} 1 255 x`), { code: 'LIMIT_EXCEEDED' });
  assert.throws(() => decodeBmp({ width: 9, height: -(2 ** 31), bits: 24 }, []), { code: 'LIMIT_EXCEEDED' });
  assert.throws(() => decodeBmp({ width: 1, height: 1, bits: 0, compression: 4 }, []), { message: /compression 4/ });
  assert.throws(() => decodeBmp({ width: 1, height: 1, bits: 8, table: [0] }, [5, 0, 0, 0]), { message: /colour 5/ });
});
