import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { lss16, Surface } from 'punchcut';
import { test } from 'vitest';
import { assertSameBytes, assertSamePicture, randomImage } from '../image/images.mjs';
import { runCommand, scratchFolder } from '../support/process.mjs';

const picture = randomImage({ width: 40, height: 20 });
const piped = (image, ...flags) => runCommand(['convert', '-', '-o', '-', ...flags], { input: image.encode('bmp') });

test('it converts between files, by their extensions', async () => {
  const cwd = scratchFolder();
  await picture.save(join(cwd, 'in.png'));
  for (const args of [['-o', 'a.bmp'], ['b.pam']]) {
    const { status, stdout, stderr } = runCommand(['convert', 'in.png', ...args], { cwd });
    assert.deepEqual([status, stdout, stderr], [0, '', '']);
    assertSamePicture(await Surface.load(join(cwd, args.at(-1))), picture);
  }
});

test('it pipes, as PNG unless told, with the options of each type', () => {
  assertSameBytes(piped(picture).bytes, picture.encode('png'));
  assertSameBytes(
    piped(picture, '--type', 'jpeg', '--quality', '40', '--progressive', '--background', 'navy').bytes,
    picture.encode('jpeg', { quality: 40, progressive: true, background: 'navy' }),
  );
  const splash = piped(
    new Surface(2, 1).fill('white', { x: 1 }),
    '--type',
    'lss16',
    '--pin',
    '0=black',
    '--pin',
    '7=#fff',
  );
  assert.deepEqual([...lss16.decode(splash.bytes).indices], [0, 7]);
});

test('it crops, scales and reduces, in that order', () => {
  const { bytes } = piped(picture, '--crop', '4,2,30,10', '--width', '15', '--format', 'gray4');
  const source = { x: 4, y: 2, width: 30, height: 10 };
  assertSamePicture(
    Surface.decode(bytes),
    new Surface(15, 5).blit(picture, 0, 0, { source, scale: 0.5 }).convert('gray4'),
  );
});

test.each([
  [['-'], 2, /one input and one output/],
  [['-', '-o', 'a.gif'], 2, /Cannot tell the type of "a\.gif"/],
  [['-', '-o', 'a', '--type', 'gif'], 2, /--type must be png/],
  [['-', '-o', 'a.png', '--crop', '1,2'], 2, /--crop must be/],
  [['-', '-o', 'a.png', '--width', '0'], 2, /--width must be/],
  [['-', '-o', 'a.png', '--quality', '50'], 2, /--quality is for jpeg/],
  [['none.png', '-o', 'a.png'], 1, /no file "none\.png"/],
  [['-', '-o', 'a.png'], 1, /Standard input cannot be read.*cut off/],
])('%j exits with %i and writes nothing', (args, expected, message) => {
  const cwd = scratchFolder();
  const { status, stdout, stderr } = runCommand(['convert', ...args], {
    cwd,
    input: picture.encode('png').subarray(0, 99),
  });
  assert.match(stderr, message);
  assert.deepEqual([status, stdout, readdirSync(cwd)], [expected, '', []]);
});
