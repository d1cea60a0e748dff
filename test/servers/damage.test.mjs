import assert from 'node:assert/strict';
import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Font } from 'punchcut';
import { test } from 'vitest';
import { CJK, dejavu, EMOJI, INTER, noto } from '../support/fonts.mjs';
import { root, scratchFolder } from '../support/process.mjs';

/** DAMAGE=100 makes the pass a hundred times as long. */
const { SEED = '1', DAMAGE = '1' } = process.env;

function assertSurvives(file, count, allowed) {
  const total = count * Number(DAMAGE);
  const args = [join(root, 'test/servers/damage.mjs'), SEED, String(total), file];
  const timeout = 150_000 * Number(DAMAGE);
  const { status, stdout, stderr } = spawnSync(process.execPath, args, { encoding: 'utf8', timeout });
  const lines = stdout.trim().split('\n');
  assert.deepEqual([status, stderr, lines.length], [0, '', total], `stopped at copy ${lines.at(-1)}: ${stderr}`);
  assert.deepEqual(
    lines.filter((line) => !allowed.test(line)),
    [],
  );
  assert.ok(
    lines.some((line) => line.includes('BAD_')),
    'the damage was never noticed',
  );
}

test.each([
  ['hinted TrueType', dejavu('Sans'), 120],
  ['variable TrueType', INTER, 120],
  ['Devanagari', noto('SansDevanagari'), 120],
  ['colour bitmaps', EMOJI, 25],
  ['a CFF collection', CJK, 15],
])('damaged copies of %s are drawn or refused', (_name, file, count) => {
  assertSurvives(file, count, /used|BAD_FONT|LIMIT_EXCEEDED/);
});

test.each(['png', 'jpeg', 'bmp', 'pnm', 'lss16'])('damaged %s files are decoded or refused', (type) => {
  const file = join(scratchFolder(), 'image');
  writeFileSync(file, Font.default({ size: 30 }).render('Hi 🍋', { background: 'ivory' }).encode(type));
  assertSurvives(file, 300, /used|BAD_IMAGE|LSS16_|LIMIT_EXCEEDED/);
});
