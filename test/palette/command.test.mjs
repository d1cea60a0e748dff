import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { quantize, Surface } from 'punchcut';
import { test } from 'vitest';
import { runCommand, scratchFolder } from '../support/process.mjs';
import { scene } from './images.mjs';

const assertFileShows = (bytes, reduced) => assert.deepEqual(Surface.decode(bytes).data, reduced.convert('rgba').data);

function folderOfScenes() {
  const cwd = scratchFolder();
  for (const seed of [1, 2]) writeFileSync(join(cwd, `${seed}.png`), scene(40, 30, seed).encode('png'));
  return cwd;
}

test('quantize reads standard input and writes standard output', () => {
  const flags = ['--colors', '6', '--dither', 'ordered', '--keep', 'rgb(1, 2, 3), red', '--keep', '#fff', '--verbose'];
  const { bytes, stderr } = runCommand(['quantize', '-', '-o', '-', ...flags], { input: scene(40, 30).encode('png') });
  const expected = quantize(scene(40, 30), { colors: 6, dither: 'ordered', keep: [[1, 2, 3], 'red', 'white'] });
  assertFileShows(bytes, expected);
  assert.equal(stderr, `-: 6 colours, ${expected.psnr.toFixed(2)} dB\n`);
});

test('several images share a palette', () => {
  const cwd = folderOfScenes();
  assert.equal(runCommand(['quantize', '1.png', '2.png', '--out-dir', 'small', '-c', '8'], { cwd }).status, 0);
  for (const [i, expected] of quantize([scene(40, 30, 1), scene(40, 30, 2)], { colors: 8 }).entries()) {
    assertFileShows(readFileSync(join(cwd, `small/${i + 1}.png`)), expected);
  }
});

test.each([
  [['1.png'], 2, /Give -o FILE/],
  [['1.png', '2.png', '-o', 'out.png'], 2, /--out-dir/],
  [['1.png', '--out-dir', '.'], 2, /would replace an input/],
  [['1.png', '-o', 'out.png', '--colors', '0'], 2, /from 1 to 256/],
  [['1.png', '3.png', '--out-dir', 'out'], 1, /no file "3.png"/],
])('quantize %j fails and writes nothing', (args, expected, message) => {
  const cwd = folderOfScenes();
  const { status, stderr } = runCommand(['quantize', ...args], { cwd });
  assert.equal(status, expected);
  assert.match(stderr, message);
  assert.deepEqual(readdirSync(cwd).sort(), ['1.png', '2.png']);
});
