import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'vitest';
import { runScript, scratchFolder } from '../support/process.mjs';

const WORK = `
  punchcut.cache.budget = 20000;
  for (let size = 20; size < 40; size++) punchcut.Font.match('Nonesuch, DejaVu Serif', { size }).render('Secret ก \\u{10FFFD}');`;

function assertTellsTheWork(log) {
  assert.match(log, /match: .*Nonesuch.* gives DejaVu Serif/);
  assert.match(log, /fallback: DejaVu Serif falls back on Noto \w+ Thai/);
  assert.match(log, /fallback: no font has U\+10FFFD/);
  assert.match(log, /cache: evicted \d+/);
  assert.match(log, /^(PUNCHCUT \d+\.\d{3} .+\n)+$/);
  assert.doesNotMatch(log, /Secret/);
}

test('nothing is printed unless it is asked for', () => {
  assert.deepEqual(runScript(WORK, { env: { NODE_DEBUG: 'other' } }).stderr, '');
});

test('NODE_DEBUG shows font choice, fallback and cache use on standard error', () => {
  const { stdout, stderr } = runScript(WORK, { env: { NODE_DEBUG: 'other,punchcut' } });
  assert.equal(stdout, '');
  assertTellsTheWork(stderr);
});

test('the log file outlives a process that is killed', () => {
  const file = join(scratchFolder(), 'log');
  const { status, stderr } = runScript(`${WORK} process.kill(process.pid, 'SIGKILL');`, {
    env: { PUNCHCUT_LOG: file },
  });
  // Windows has no signals, and gives a killed process the status 1.
  assert.deepEqual([status, stderr], [process.platform === 'win32' ? 1 : null, '']);
  assertTellsTheWork(readFileSync(file, 'utf8'));
});

test('a log file that cannot be opened is named', () => {
  const file = join(scratchFolder(), 'absent/log');
  assert.ok(runScript(WORK, { env: { PUNCHCUT_LOG: file } }).stderr.includes(`Cannot open the log file "${file}"`));
});
