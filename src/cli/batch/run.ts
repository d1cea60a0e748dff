import { writeOutput } from '../streams';
import { withDefaults } from './columns';
import { isWritten, OutputFolder } from './folder';
import { LARGEST_PARCEL, Pool, type Task } from './pool';
import type { Report } from './report';
import { cellError, type Outcome, placeOf, type Row, toProblem, type Values } from './row';

export interface Batch {
  rows: AsyncIterable<Row>;
  defaults: Values;
  report: Report;
}

const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

/** Hands a sound row to `start`. */
async function begin(
  row: Row,
  batch: Batch,
  folder: OutputFolder,
  start: (task: Task) => Promise<Outcome>,
): Promise<Outcome> {
  if (row.problem) return { problem: row.problem };
  try {
    const { output, text } = row.values;
    if (output === undefined) throw cellError('output', 'It is empty; give the name of the file to write.');
    if (text === undefined) throw cellError('text', 'It is empty; there is nothing to draw.');
    const { path, warning } = folder.claim(output as string, placeOf(row));
    const outcome = await start({ path, values: { output, text, ...withDefaults(row.values, batch.defaults) } });
    return warning ? { ...outcome, warning: [warning, outcome.warning ?? []].flat().join('; ') } : outcome;
  } catch (error) {
    return { problem: toProblem(error) };
  }
}

/** JSON leaves these line ends unescaped, and some readers split at them, such as `readline` in Node 24. */
const toJsonLine = (values: Values): string =>
  `${JSON.stringify(values).replace(/[\x85\u2028\u2029]/g, (end) => `\\u${end.charCodeAt(0).toString(16).padStart(4, '0')}`)}\n`;

export async function printJobs(batch: Batch): Promise<void> {
  const folder = new OutputFolder();
  const print = ({ values }: Task): Promise<Outcome> => writeOutput('-', toJsonLine(values)).then(() => ({}));
  for await (const row of batch.rows) batch.report.add(row, await begin(row, batch, folder, print));
}

/** Reads only a little ahead of the threads, and reports in the order of the file. */
export async function drawJobs(batch: Batch, outDir: string, threads: number, skipExisting: boolean): Promise<void> {
  const pool = new Pool(threads);
  const start = async (task: Task): Promise<Outcome> =>
    skipExisting && isWritten(task.path) ? { skipped: true } : pool.run(task);
  const unreported: Promise<void>[] = [];
  let folder: OutputFolder | undefined;
  let interrupted = false;

  // Dying in the middle of a write would leave its draft behind.
  const interrupt = async (signal: NodeJS.Signals): Promise<void> => {
    interrupted = true;
    pool.halt();
    await unreported.at(-1);
    batch.report.end('drawn');
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, interrupt);

  try {
    for await (const row of batch.rows) {
      if (interrupted) break;
      folder ??= new OutputFolder(outDir);
      const turn = Promise.all([begin(row, batch, folder, start), unreported.at(-1)]);
      unreported.push(turn.then(([outcome]) => batch.report.add(row, outcome)));
      if (unreported.length > 4 * threads * LARGEST_PARCEL) await unreported.shift();
    }
  } finally {
    await unreported.at(-1);
    await pool.close();
  }
}
