import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Outcome, Values } from './row';

export interface Task {
  path: string;
  values: Values;
}

type Waiting = [task: Task, settle: (outcome: Outcome) => void];

/** Small images take less time than a message to a thread does, so tasks travel in parcels. */
export const LARGEST_PARCEL = 64;

/** Threads that draw, encode and write. They start as the work needs them. */
export class Pool {
  readonly #size: number;
  readonly #waiting: Waiting[] = [];
  readonly #idle: Worker[] = [];
  readonly #busy = new Map<Worker, Waiting[]>();
  readonly #halted = new Int32Array(new SharedArrayBuffer(4));

  constructor(size: number) {
    this.#size = size;
  }

  run(task: Task): Promise<Outcome> {
    return new Promise((settle) => {
      if (this.#waiting.push([task, settle]) === 1) setImmediate(() => this.#dispatch());
    });
  }

  /** Each thread finishes the file that it is on; all other tasks end as skipped. */
  halt(): void {
    Atomics.store(this.#halted, 0, 1);
  }

  async close(): Promise<void> {
    await Promise.all([...this.#idle, ...this.#busy.keys()].map((worker) => worker.terminate()));
  }

  #dispatch(): void {
    while (this.#waiting.length > 0 && this.#busy.size < this.#size) {
      // Parcels shrink toward the end, so that all threads finish together.
      const count = Math.min(LARGEST_PARCEL, Math.ceil(this.#waiting.length / (2 * this.#size)));
      const parcel = this.#waiting.splice(0, count);
      const worker = this.#idle.pop() ?? this.#start();
      this.#busy.set(worker, parcel);
      worker.postMessage(parcel.map(([task]) => task));
    }
  }

  #finish(worker: Worker, outcomeAt: (index: number) => Outcome): void {
    for (const [index, [, settle]] of (this.#busy.get(worker) ?? []).entries()) settle(outcomeAt(index));
    this.#busy.delete(worker);
    this.#dispatch();
  }

  #start(): Worker {
    const worker = new Worker(join(__dirname, 'batch-worker.lazy.js'), { workerData: this.#halted });
    worker.on('message', (outcomes: Outcome[]) => {
      this.#idle.push(worker);
      this.#finish(worker, (index) => outcomes[index]);
    });
    worker.on('error', ({ message }) => this.#finish(worker, () => ({ problem: { message } })));
    return worker;
  }
}
