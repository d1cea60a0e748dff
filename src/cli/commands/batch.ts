import { statSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { SETTINGS, UnknownColumns } from '../batch/columns';
import { checkDefaults } from '../batch/draw';
import { readRows } from '../batch/read';
import { Report } from '../batch/report';
import { drawJobs, printJobs } from '../batch/run';
import { defineCommand, type Flags, usageError } from '../command';
import { progressBar } from '../progress';
import { inputName, warn } from '../streams';
import { encodingFlag, readEncodingFlag } from '../text-files';
import { countFlag } from '../values';

const MOST_THREADS = 256;

const ownFlags = {
  'out-dir': { value: 'DIR', help: 'The folder to write to; it is made if need be' },
  'skip-existing': { help: 'Leave the outputs that are already there' },
  threads: { value: 'N', help: 'How many draw at once (default: one for each core)' },
  encoding: encodingFlag,
  ignore: { value: 'COLUMN', multiple: true, help: 'Leave this column out' },
  'print-jobs': { help: 'Draw nothing; print the rows as JSON Lines, with the defaults filled in' },
} as const satisfies Flags;

/** The bar's total. A pipe can be read only once, and a fault in the file is told when the real pass reaches it. */
async function countRows(path: string, rows: AsyncIterable<unknown>): Promise<number | undefined> {
  try {
    if (path === '-' || !statSync(path).isFile()) return undefined;
    let count = 0;
    for await (const _row of rows) count++;
    return count;
  } catch {
    return undefined;
  }
}

export const command = defineCommand({
  summary: 'Draw an image for each row of a CSV, TSV, JSON or JSON Lines file',
  usage: ['JOBS --out-dir DIR [flags]', '- --out-dir DIR [flags]'],
  flags: { ...ownFlags, ...(SETTINGS as Record<never, never>) },

  async run(operands, flags) {
    const { 'out-dir': outDir, 'print-jobs': printing, ignore = [] } = flags;
    const [path] = operands;
    if (operands.length !== 1) throw usageError('Give one file of jobs, or - for standard input.');
    if (!outDir && !printing) throw usageError('Give the folder to write to with --out-dir DIR.');
    const threads = countFlag('threads', flags.threads, MOST_THREADS) ?? Math.min(availableParallelism(), MOST_THREADS);
    const encoding = readEncodingFlag(flags.encoding);
    const given = Object.entries(flags).filter(([name]) => name in SETTINGS);
    const defaults = Object.fromEntries(given.map(([name, value]) => [name, String(value)]));
    checkDefaults(defaults);

    const read = (quiet: boolean) => readRows(path, encoding, new UnknownColumns(ignore, quiet));
    const total = process.stderr.isTTY && !printing ? await countRows(path, read(true)) : undefined;
    const bar = printing ? { update() {}, end() {} } : progressBar(total);
    const batch = { rows: read(false), defaults, report: new Report(path, bar) };
    try {
      await (printing ? printJobs(batch) : drawJobs(batch, outDir as string, threads, flags['skip-existing'] ?? false));
    } finally {
      bar.end();
    }
    if (batch.report.total === 0) warn(`${inputName(path)} has no rows`);
    batch.report.end(printing ? 'printed' : 'drawn');
    return batch.report.counts.failed > 0 ? 1 : 0;
  },
});
