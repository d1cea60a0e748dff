// Draws the queue's jobs into a folder. Run one on each machine; it uses every core.
import { once } from 'node:events';
import { text } from 'node:stream/consumers';
import { Worker } from 'bullmq';
import { connection, QUEUE, startBatch } from './shared.mjs';

// A job whose worker has been silent this long goes to another.
const LOCK_MS = Number(process.env.LOCK_MS ?? 30_000);

const [outDir] = process.argv.slice(2);

/** A job can safely run again: each file is written whole, with the same bytes. */
async function draw({ data: { rows } }) {
  const batch = startBatch(['-', '--out-dir', outDir], ['pipe', 'ignore', 'pipe']);
  // If it ends without reading its input, its own message says why.
  batch.stdin.on('error', () => {});
  batch.stdin.end(rows.map((row) => `${JSON.stringify(row)}\n`).join(''));
  const [messages, [status, signal]] = await Promise.all([text(batch.stderr), once(batch, 'close')]);
  if (status === 0) return messages;
  throw new Error(messages.replace(/standard input, line (\d+)/g, (_, line) => rows[line - 1].output) || signal);
}

const worker = new Worker(QUEUE, draw, {
  connection: connection('worker.mjs OUT_DIR', outDir !== undefined),
  lockDuration: LOCK_MS,
  stalledInterval: LOCK_MS,
  maxStalledCount: 5,
});

worker.on('completed', (job, warnings) => process.stdout.write(`${warnings}drew ${job.name}\n`));
worker.on('failed', (job, error) => console.error(`${job?.name} failed:\n${error.message}`));
worker.on('error', (error) => console.error(error.message));
for (const signal of ['SIGINT', 'SIGTERM']) process.once(signal, () => worker.close());
