// Starts Debian's redis-server, unpacked into punchcut's cache, on loopback.
import assert from 'node:assert/strict';
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { Queue } from 'bullmq';
import { unpackedWithLibraries } from '../../scripts/setup/debian.mjs';
import { QUEUE, startBatch } from './shared.mjs';

const [ROWS, ROWS_PER_JOB] = [300, 100];
const script = (name) => fileURLToPath(new URL(name, import.meta.url));

async function until(condition) {
  for (const deadline = Date.now() + 120_000; !(await condition()); await sleep(5))
    assert.ok(Date.now() < deadline, `never true: ${condition}`);
}

async function freePort() {
  const probe = createServer().listen(0, '127.0.0.1');
  await once(probe, 'listening');
  const { port } = probe.address();
  await once(probe.close(), 'close');
  return port;
}

async function startRedis(folder, cleanUps) {
  const { home, env } = unpackedWithLibraries('redis', ['redis-server', 'redis-tools']);
  const port = await freePort();
  const args = ['--bind', '127.0.0.1', '--port', port, '--save', '', '--dir', folder];
  const redis = spawn(join(home, 'usr/bin/redis-server'), args, { env });
  cleanUps.push(() => redis.kill());
  let log = '';
  redis.stdout.on('data', (text) => {
    log += text;
  });
  await until(() => {
    assert.equal(redis.exitCode, null, log);
    return log.includes('Ready to accept connections');
  });
  return `redis://127.0.0.1:${port}`;
}

/** In a process group of its own, so that its batch dies with it, as when a machine fails. */
function startWorker(out, env, cleanUps) {
  const worker = spawn(process.execPath, [script('worker.mjs'), out], { env, detached: true, stdio: 'ignore' });
  const ended = once(worker, 'exit');
  const kill = () => {
    if (worker.exitCode === null && worker.signalCode === null) process.kill(-worker.pid, 'SIGKILL');
    return ended;
  };
  cleanUps.push(kill);
  return kill;
}

const images = (folder) => (existsSync(folder) ? readdirSync(folder).filter((name) => name.endsWith('.png')) : []);

test('every image arrives, though a worker is killed in the middle of a job', async (t) => {
  const folder = mkdtempSync(join(tmpdir(), 'punchcut-queue-'));
  const cleanUps = [() => rmSync(folder, { recursive: true })];
  t.after(async () => {
    for (const cleanUp of cleanUps.reverse()) await cleanUp();
  });
  const [jobs, out, expected] = ['jobs.csv', 'out', 'expected'].map((name) => join(folder, name));
  const rows = Array.from({ length: ROWS }, (_, i) => `${i}.png;Café ${i};${200 + i},5\r\n`);
  writeFileSync(jobs, `Output;Text;Size\r\n${rows.join('')}../outside.png;Refused\r\n`, 'latin1');
  const flags = ['--color', 'teal', '--shadow-blur', '8'];

  const url = await startRedis(folder, cleanUps);
  const env = { ...process.env, REDIS_URL: url, ROWS_PER_JOB, LOCK_MS: 2000 };
  const queue = new Queue(QUEUE, { connection: { url } });
  cleanUps.push(() => queue.close());
  const producer = spawnSync(process.execPath, [script('producer.mjs'), jobs, ...flags], { env, encoding: 'utf8' });
  assert.deepEqual([producer.status, producer.stdout], [1, `${ROWS} rows queued\n`]);
  assert.match(producer.stderr, /line 302, column 1 \(Output\)/);

  const kill = startWorker(out, env, cleanUps);
  await until(() => images(out).length > 0);
  await kill();
  assert.ok(images(out).length < ROWS_PER_JOB, 'the worker was killed too late');
  assert.equal(await queue.getActiveCount(), 1);

  startWorker(out, env, cleanUps);
  startWorker(out, env, cleanUps);
  await until(async () => (await queue.getCompletedCount()) === ROWS / ROWS_PER_JOB);

  await once(startBatch([jobs, '--out-dir', expected, ...flags], 'ignore'), 'close');
  assert.equal(images(out).length, ROWS);
  for (const name of images(out))
    assert.ok(readFileSync(join(out, name)).equals(readFileSync(join(expected, name))), name);
});
