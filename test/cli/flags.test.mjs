// What the commands share.
import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'vitest';
import { INTER } from '../support/fonts.mjs';
import { runCommand, scratchFolder } from '../support/process.mjs';

test.each([
  [['render', 'a', '-o', 'a.svg', '--level', '9'], /--level is for png files; the output is svg/],
  [['render', 'a', '-o', 'a.gif'], /end its name in .png, .* or .svg, or give --type/],
  [['render', 'a', '-o', 'a.png', '--clip', '1,2,3'], /--clip must be X,Y,WIDTH,HEIGHT/],
  [['render', '-', '-o', 'a.png', '--encoding', 'utf8'], /--encoding must be .* Did you mean 'utf-8'/],
  [['mesh', 'a', '-o', 'a.obj'], /end its name in .glb, .gltf or .stl, or give --type/],
])('%j is wrong usage', (args, message) => {
  const cwd = scratchFolder();
  const { status, stderr } = runCommand(args, { cwd });
  assert.deepEqual([status, readdirSync(cwd)], [2, []]);
  assert.match(stderr, message);
});

test('a file in the place of the output folder is named', () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'jobs'), 'output,text\na.png,Hi');
  const { status, stderr } = runCommand(['batch', 'jobs', '--out-dir', 'jobs'], { cwd });
  assert.equal(status, 1);
  assert.match(stderr, /Cannot make the folder "jobs": a file is in its way/);
});

test("an atlas's characters may be in any code page", () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'chars'), '\xcf\xf0\xe8\xe2\xe5\xf2', 'latin1');
  const args = ['atlas', INTER, '-o', 'a.json', '--charset-file', 'chars'];
  assert.match(runCommand(args, { cwd }).stderr, /"chars" needs --encoding/);
  assert.equal(runCommand([...args, '--encoding', 'windows-1251'], { cwd }).status, 0);
  const { chars } = JSON.parse(readFileSync(join(cwd, 'a.json')));
  assert.equal(String.fromCodePoint(...chars.map(({ id }) => id)), 'Пвеирт');
});

test("--pixel-height displaces a command's default size", () => {
  const cwd = scratchFolder();
  assert.equal(runCommand(['atlas', INTER, '-o', 'a.json', '--pixel-height', '50'], { cwd }).status, 0);
  assert.equal(JSON.parse(readFileSync(join(cwd, 'a.json'))).common.lineHeight, 50);
  assert.equal(runCommand(['mesh', 'a', '-o', '-', '--pixel-height', '50']).bytes.toString('latin1', 0, 4), 'glTF');
});
