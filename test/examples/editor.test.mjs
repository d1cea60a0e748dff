import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'vitest';
import { colorAt, eventually } from '../support/display.mjs';
import { SMALL, useExample } from './playing.mjs';

const newUser = useExample('editor', 'Tofu Run editor$');

const TILE = 36;
const middleOf = (column, row) => [TILE * column + 18, TILE * row + 18];
const [BLOCK_BUTTON, PLAYER_BUTTON] = [
  [174, 580],
  [854, 580],
];
const isBlock = (shot, column, row) => String(colorAt(shot, TILE * column + 5, TILE * row + 18)) === '124,114,179';
const showsBlock = (editor, column, row, expected = true) =>
  eventually(async () => isBlock(await editor.screenshot(), column, row) === expected);

/** 40 columns by 15 rows. `changes` gives the start of some rows. */
const mapText = (changes) =>
  Array.from({ length: 15 }, (_, row) => `${(changes[row] ?? '').padEnd(40, '.')}\n`).join('');

test('what is picked, painted, erased and saved is there after a restart', async () => {
  const user = newUser();
  const file = join(user.folder, 'painted.map');
  writeFileSync(file, mapText({ 13: 'P.^', 14: '####' }));
  const editor = await user.start([file]);
  await editor.click(...BLOCK_BUTTON);
  await editor.mouseDown(...middleOf(2, 5));
  await editor.mouseUp(...middleOf(6, 5));
  await editor.click(...middleOf(4, 5), 3);
  await editor.click(...PLAYER_BUTTON);
  await editor.click(...middleOf(1, 13));
  await editor.click(...middleOf(2, 13), 2);
  // Two notches of the wheel scroll six columns.
  for (const _ of [1, 2]) await editor.click(...middleOf(10, 8), 5);
  await editor.click(...middleOf(10, 8));
  await eventually(async () => (await editor.title()).startsWith('* painted.map'));
  await editor.press('ctrl+s');
  await editor.sees(SMALL, 'Saved');
  const expected = mapText({ 5: '..BB.BB', 8: `${'.'.repeat(16)}^`, 13: '.P^', 14: '####' });
  assert.equal(readFileSync(file, 'utf8'), expected);
  await editor.close();
  assert.equal(await editor.child.exited, 0);

  const again = await user.start([file]);
  await showsBlock(again, 2, 5);
  const shot = await again.screenshot();
  assert.deepEqual(
    [1, 2, 3, 4, 5, 6, 7].filter((column) => isBlock(shot, column, 5)),
    [2, 3, 5, 6],
  );
  await again.keyDown('Right');
  await showsBlock(again, 2, 5, false).finally(() => again.keyUp('Right'));
});

test('loading and closing warn of unsaved changes, and a damaged file leaves the map as it is', async () => {
  const user = newUser();
  const file = join(user.folder, 'kept.map');
  writeFileSync(file, mapText({ 7: '.B' }));
  const editor = await user.start([file]);
  await editor.click(...middleOf(1, 7), 3);
  await editor.move(...middleOf(9, 9));
  await editor.press('ctrl+l');
  await editor.sees(SMALL, 'There are unsaved changes. Load again to lose them.');
  await showsBlock(editor, 1, 7, false);
  await editor.press('ctrl+l');
  await showsBlock(editor, 1, 7);

  writeFileSync(file, 'oops');
  await editor.press('ctrl+l');
  await editor.sees(SMALL, 'Not loaded. Cannot read the map');
  await showsBlock(editor, 1, 7);

  await editor.click(...middleOf(9, 9));
  await editor.close();
  await editor.sees(SMALL, 'There are unsaved changes. Close again to lose them.');
  await editor.close();
  assert.equal(await editor.child.exited, 0);
  assert.equal(readFileSync(file, 'utf8'), 'oops');
  assert.match(user.log(), /Not loaded\..*line 1, column 3 has "p"[\s\S]* ended\n$/);
});

test('without a file it starts a map that has a player and a gate', async () => {
  const user = newUser();
  const editor = await user.start();
  await editor.press('ctrl+s');
  await editor.logs('Saved');
  assert.match(readFileSync(join(user.folder, 'my-level.map'), 'utf8'), /^\.+P\.+G\.+\n#{80}$/m);
});
