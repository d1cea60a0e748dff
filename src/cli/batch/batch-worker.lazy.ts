// A thread of the pool.

import { parentPort, workerData } from 'node:worker_threads';
import { describeMissing } from '../fonts';
import { draw, explain } from './draw';
import { writeInFolder } from './folder';
import type { Shared, Task } from './pool';
import type { Outcome } from './row';

const { halted, progress } = workerData as Shared;

function perform({ path, values }: Task, place: number): Outcome {
  Atomics.store(progress, 0, place);
  if (Atomics.load(halted, 0)) return { skipped: true };
  try {
    const { file, missing } = draw(values);
    writeInFolder(path, file);
    return missing.length > 0 ? { warning: describeMissing(missing) } : {};
  } catch (error) {
    return { problem: explain(error, values) };
  }
}

parentPort?.on('message', (tasks: Task[]) => {
  const outcomes = tasks.map(perform);
  Atomics.store(progress, 0, 0);
  parentPort?.postMessage(outcomes);
});
