// A thread of the pool.

import { parentPort, workerData } from 'node:worker_threads';
import { describeMissing } from '../fonts';
import { draw, explain } from './draw';
import { writeInFolder } from './folder';
import type { Task } from './pool';
import type { Outcome } from './row';

const halted = workerData as Int32Array;

function perform({ path, values }: Task): Outcome {
  if (Atomics.load(halted, 0)) return { skipped: true };
  try {
    const { file, missing } = draw(values);
    writeInFolder(path, file);
    return missing.length > 0 ? { warning: describeMissing(missing) } : {};
  } catch (error) {
    return { problem: explain(error, values) };
  }
}

parentPort?.on('message', (tasks: Task[]) => parentPort?.postMessage(tasks.map(perform)));
