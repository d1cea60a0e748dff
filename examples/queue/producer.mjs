// Puts the rows of a batch file on the queue. `punchcut batch` reads the file, so it takes the same files and flags.
import { once } from 'node:events';
import { createInterface } from 'node:readline';
import { Queue } from 'bullmq';
import { connection, QUEUE, startBatch } from './shared.mjs';

// An image takes less time than a trip to Redis, so a job is many rows.
const ROWS_PER_JOB = Number(process.env.ROWS_PER_JOB ?? 1000);

const args = process.argv.slice(2);
const queue = new Queue(QUEUE, {
  connection: connection('producer.mjs JOBS [flags of punchcut batch]', args.length > 0),
  defaultJobOptions: { attempts: 3, backoff: { type: 'exponential', delay: 1000 }, removeOnComplete: 1000 },
});

const reader = startBatch(['--print-jobs', ...args], ['inherit', 'pipe', 'inherit']);
const ended = once(reader, 'close');
const rows = [];
let queued = 0;

async function send() {
  const name = `rows ${queued + 1} to ${queued + rows.length}`;
  queued += rows.length;
  await queue.add(name, { rows: rows.splice(0) });
}

for await (const line of createInterface({ input: reader.stdout })) {
  if (rows.push(JSON.parse(line)) >= ROWS_PER_JOB) await send();
}
if (rows.length > 0) await send();
await queue.close();
console.log(`${queued} rows queued`);
process.exitCode = (await ended)[0] ?? 1;
