import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { promisify } from 'node:util';
import { Worker } from 'node:worker_threads';
import { Font, limits } from 'punchcut';
import { test } from 'vitest';
import { declaration } from '../support/declaration.mjs';
import { CJK, dejavu } from '../support/fonts.mjs';
import { runScript } from '../support/process.mjs';

const WORKER = fileURLToPath(new URL('worker.mjs', import.meta.url));
const font = dejavu('Sans');
const text = ['eng', 'arb', 'tha', 'jpn'].map((code) => declaration(code).slice(0, 150)).join('\n');

const start = (task, data) => new Worker(WORKER, { workerData: { task, font, text, ...data } });
const answer = async (worker) => (await once(worker, 'message'))[0];
const drawHere = () => Font.open(font, { size: 30 }).render(text, { maxWidth: 500 }).encode('png');

test('eight workers load it at once, and draw what the main thread does', async () => {
  const files = await Promise.all(Array.from({ length: 8 }, () => answer(start('draw'))));
  for (const file of files) assert.equal(Buffer.compare(file, drawHere()), 0);
});

test.each(['loop', 'queue'])('workers that are terminated in a %s of jobs harm no other thread', async (task) => {
  const expected = drawHere();
  const rounds = [0, 1, 3, 10, 30].map(async (delay) => {
    const worker = start(task);
    await answer(worker);
    await sleep(delay);
    assert.equal(await worker.terminate(), 1);
    assert.equal(Buffer.compare(drawHere(), expected), 0);
  });
  await Promise.all(rounds);
  assert.equal(Buffer.compare(await answer(start('draw')), expected), 0);
});

test('limits hold for workers too', async () => {
  const { textLength } = limits;
  limits.textLength = 1234;
  try {
    assert.equal(await answer(start('limit')), 1234);
  } finally {
    limits.textLength = textLength;
  }
});

const workerCode = (data) =>
  `new (require('node:worker_threads').Worker)(${JSON.stringify(WORKER)}, { workerData: ${JSON.stringify(data)} })`;

test('workers share a font that is open, rather than each holding its bytes', () => {
  const { status, stdout, stderr } = runScript(
    `globalThis.kept = punchcut.Font.open(${JSON.stringify(CJK)});
     for (let i = 0; i < 3; i++) ${workerCode({ task: 'draw', font: CJK, text: '世界' })}.on('message', () => console.log('drawn'));`,
    { env: { NODE_DEBUG: 'punchcut' } },
  );
  assert.deepEqual([status, stdout], [0, 'drawn\n'.repeat(3)]);
  assert.equal(stderr.match(/face: opened Noto Sans CJK/g).length, 1);
});

test('it can be loaded by workers alone, one after another', async () => {
  const code = `const { once } = require('node:events');
    (async () => { for (let i = 0; i < 3; i++) {
      const worker = ${workerCode({ task: 'queue', font, text })};
      console.log(...(await once(worker, 'message')));
      await worker.terminate();
    } })()`;
  const { stdout, stderr } = await promisify(execFile)(process.execPath, ['-e', code]);
  assert.deepEqual([stdout, stderr], ['busy\n'.repeat(3), '']);
});

test('the process can exit while jobs run in it and in a worker', () => {
  for (let round = 0; round < 3; round++) {
    const { status, stderr } = runScript(
      `${workerCode({ task: 'queue', font, text })}.once('message', () => {
         for (let size = 20; size < 40; size++) punchcut.Font.default({ size }).renderAsync(${JSON.stringify(text)});
         setTimeout(() => process.exit(3), ${5 * round});
       });`,
    );
    assert.deepEqual([status, stderr], [3, '']);
  }
});
