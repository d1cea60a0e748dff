import { addon, type Handle } from './addon';
import { PunchcutError } from './errors';
import { instanceOf } from './options';

/** What an async function of the addon gives. */
export type Job<Result> = [result: Promise<Result>, handle: Handle];

export interface AsyncOptions {
  /** Stops the job; its promise then rejects with the code `ABORTED`. */
  signal?: AbortSignal;
}

export const asyncSchema = { signal: instanceOf(() => AbortSignal, 'an AbortSignal') };

function throwIfAborted(signal: AbortSignal | undefined): void {
  if (signal?.aborted) throw new PunchcutError('ABORTED', 'The job was aborted.', { cause: signal.reason });
}

const pending = new Set<() => void>();
let watchesExit = false;

/** Node waits for its thread pool before it ends the process. */
function abortAllAtExit(): void {
  if (watchesExit) return;
  watchesExit = true;
  process.once('exit', () => {
    for (const abort of pending) abort();
  });
}

/** Starts a job at once, so that it sees its inputs as they are now, and stops it when the signal says so. */
export async function runJob<Result>(start: () => Job<Result>, signal?: AbortSignal): Promise<Result> {
  throwIfAborted(signal);
  const [result, handle] = start();
  const abort = (): void => {
    try {
      addon.abortJob(handle);
    } catch {
      // The job has just ended.
    }
  };
  abortAllAtExit();
  pending.add(abort);
  signal?.addEventListener('abort', abort, { once: true });
  try {
    return await result;
  } finally {
    pending.delete(abort);
    signal?.removeEventListener('abort', abort);
    throwIfAborted(signal);
  }
}
