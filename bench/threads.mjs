// Social cards a second on one core and on two: on Node's thread pool, in workers, and by `punchcut batch`. The whole
// process is held to those cores by `taskset`, since Node's main thread and collector would otherwise use the second.
// Then how soon an aborted job gives its thread back.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { fileURLToPath } from 'node:url';
import { isMainThread, parentPort, Worker } from 'node:worker_threads';
import { Font, quantizeAsync, Surface, traceAsync } from 'punchcut';
import { declaration } from '../test/support/declaration.mjs';
import { report } from './timing.mjs';

const [GOAL, ROUNDS, ROUND_MS, IN_FLIGHT, BATCH_ROWS] = [1.8, 15, 400, 8, 2000];
const words = declaration('eng').split(/\s+/);
const title = (i) => `${words.slice(i % 1000, (i % 1000) + 14).join(' ')} ${i}`;
const font = Font.default({ size: 64 });
const CARD = { maxWidth: 1080, color: 'white', background: '#14213d', padding: [200, 60] };

async function cardsPerSecond(draw) {
  const start = performance.now();
  let cards = 0;
  while (performance.now() - start < ROUND_MS) await draw(title(cards++));
  return (1000 * cards) / (performance.now() - start);
}

function drawSync(text) {
  const image = font.render(text, CARD);
  image.encode('png');
  image.free();
}

async function drawAsync(text) {
  const image = await font.renderAsync(text, CARD);
  await image.encodeAsync('png');
  image.free();
}

const total = async (rates) => (await Promise.all(rates)).reduce((sum, rate) => sum + rate);

/** The numbers of the cores that this process may use; Linux lists them as in "0-3,8". */
function allowedCores() {
  const [, list] = /^Cpus_allowed_list:\s*(\S+)/m.exec(readFileSync('/proc/self/status', 'utf8'));
  return list.split(',').flatMap((range) => {
    const [first, last = first] = range.split('-').map(Number);
    return Array.from({ length: last - first + 1 }, (_, i) => first + i);
  });
}

const holdTo = (cores) => execFileSync('taskset', ['--all-tasks', '--cpu-list', '--pid', cores.join(), process.pid]);

/**
 * Gives the round with the median ratio. Each side's best would favour one core on a shared machine, where one core is
 * left in peace more often than two.
 */
async function compare(name, rateWith, { rounds = ROUNDS, goal = GOAL } = {}) {
  const cores = allowedCores();
  const rateOn = (count) => {
    holdTo(cores.slice(0, count));
    return rateWith(count);
  };
  const results = [];
  for (let round = 0; round < rounds; round++) {
    const [one, two] = [await rateOn(1), await rateOn(2)];
    results.push({ one, two, ratio: two / one });
  }
  holdTo(cores);
  const { one, two, ratio } = results.sort((a, b) => a.ratio - b.ratio)[rounds >> 1];
  report(name, `${one.toFixed(0)} cards/s on one core, ${two.toFixed(0)} on two: ${ratio.toFixed(2)}x`, ratio >= goal);
}

async function compareWorkers() {
  const workers = [1, 2].map(() => new Worker(new URL(import.meta.url)));
  const round = async (worker) => {
    worker.postMessage('go');
    return (await once(worker, 'message'))[0];
  };
  await compare('render and encode in workers', (cores) => total(workers.slice(0, cores).map(round)));
  for (const worker of workers) await worker.terminate();
}

/** Start-up and the disk are in this figure, so it has no goal. */
async function compareBatches() {
  const folder = mkdtempSync(join(tmpdir(), 'punchcut-'));
  const rows = Array.from({ length: BATCH_ROWS }, (_, i) =>
    JSON.stringify({ output: `${i}.png`, text: title(i), size: 64, ...CARD }),
  );
  writeFileSync(join(folder, 'jobs'), rows.join('\n'));
  const cli = fileURLToPath(new URL('../dist/cli.js', import.meta.url));
  const rateWith = (cores) => {
    rmSync(join(folder, 'out'), { recursive: true, force: true });
    const start = performance.now();
    execFileSync(process.execPath, [cli, 'batch', 'jobs', '--out-dir', 'out', '--threads', cores], { cwd: folder });
    return (1000 * BATCH_ROWS) / (performance.now() - start);
  };
  await compare(`punchcut batch of ${BATCH_ROWS}`, rateWith, { rounds: 3, goal: 0 });
  rmSync(folder, { recursive: true });
}

/** How long a job goes on after its signal, a tenth of the way through. */
async function timeAborts() {
  const prose = declaration('eng').repeat(2);
  const draw = (options) =>
    font.renderAsync(prose, { maxWidth: 4000, lineHeight: 0.5, shadow: { blur: 8 }, ...options });
  const page = await font.renderAsync(prose.slice(0, 10_000), {
    maxWidth: 4000,
    gradient: { stops: ['gold', 'navy'] },
  });
  const file = page.encode('png');
  const jobs = {
    renderAsync: draw,
    encodeAsync: (options) => page.encodeAsync('png', options),
    decodeAsync: (options) => Surface.decodeAsync(file, options),
    quantizeAsync: (options) => quantizeAsync(page, options),
    traceAsync: (options) => traceAsync(page, options),
  };
  const msUntilEnd = async (job) => {
    const start = performance.now();
    await job.catch((error) => assert.equal(error.code, 'ABORTED'));
    return performance.now() - start;
  };
  for (const [name, start] of Object.entries(jobs)) {
    const whole = await msUntilEnd(start({}));
    const controller = new AbortController();
    const job = start({ signal: controller.signal });
    await sleep(whole / 10);
    controller.abort();
    const after = await msUntilEnd(job);
    report(`aborted ${name}`, `ends in ${after.toFixed(0)} ms, of ${whole.toFixed(0)} ms for the whole job`);
  }
}

if (!isMainThread) parentPort.on('message', async () => parentPort.postMessage(await cardsPerSecond(drawSync)));
else if (availableParallelism() < 2) report('threads', 'this machine has one core', false);
else {
  await compare(`renderAsync and encodeAsync, ${IN_FLIGHT} at a time`, () =>
    total(Array.from({ length: IN_FLIGHT }, () => cardsPerSecond(drawAsync))),
  );
  await compareWorkers();
  await compareBatches();
  await timeAborts();
}
