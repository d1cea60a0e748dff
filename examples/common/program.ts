// What a program needs around its window: a data folder, a log, and an orderly way to fail.
import { appendFileSync, renameSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { PunchcutError } from 'punchcut';
import { dataFolder } from 'punchcut/sdl';

/** A failure that the user can mend, so it is shown without a stack. */
export class Problem extends Error {}

export const messageOf = (error: unknown): string => (error instanceof Error ? error.message : String(error));

const LARGEST_LOG = 1_000_000;
let logFile: string | undefined;

/** The line is with the system before this returns, so it outlives even a killed process. */
export function log(message: string): void {
  try {
    if (logFile) appendFileSync(logFile, `${new Date().toISOString()} ${message}\n`);
  } catch (error) {
    logFile = undefined;
    console.error(`Going on without a log: ${messageOf(error)}`);
  }
}

function openLog(file: string): void {
  if ((statSync(file, { throwIfNoEntry: false })?.size ?? 0) > LARGEST_LOG) renameSync(file, `${file}.old`);
  logFile = file;
  process.on('uncaughtExceptionMonitor', (error) => log(`crashed: ${error?.stack ?? error}`));
}

export async function runProgram(name: string, body: (folder: string) => Promise<void>): Promise<void> {
  try {
    const folder = dataFolder('tofu-run');
    openLog(join(folder, `${name}.log`));
    log('started');
    await body(folder);
    log('ended');
  } catch (error) {
    if (!(error instanceof Problem || error instanceof PunchcutError)) throw error;
    log(`failed: ${error.stack}`);
    console.error(error.message);
    process.exitCode = 1;
  }
}
