import { join } from 'node:path';
import { Worker } from 'node:worker_threads';
import type { Outcome, Values } from './row';

export interface Task {
  path: string;
  values: Values;
}

/** What a thread shares with the pool. Each holds one number. */
export interface Shared {
  halted: Int32Array;
  /** The place in its parcel of the task that the thread is on. */
  progress: Int32Array;
}

const sharedNumber = (): Int32Array => new Int32Array(new SharedArrayBuffer(4));

type Waiting = [task: Task, settle: (outcome: Outcome) => void];

/** Small images take less time than a message to a thread does, so tasks travel in parcels. */
export const LARGEST_PARCEL = 64;

/** Threads that draw, encode and write. They start as the work needs them. */
export class Pool {
  readonly #size: number;
  readonly #waiting: Waiting[] = [];
  readonly #idle: Worker[] = [];
  readonly #busy = new Map<Worker, Waiting[]>();
  readonly #halted = sharedNumber();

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

  #finish(worker: Worker, outcomes: Outcome[]): void {
    for (const [index, [, settle]] of (this.#busy.get(worker) ?? []).entries()) settle(outcomes[index]);
    this.#busy.delete(worker);
    this.#idle.push(worker);
    this.#dispatch();
  }

  /** Fails the task that a dead thread was on. The outcomes of the others died with it, so they are done again. */
  #bury(worker: Worker, culprit: number, cause: string): void {
    if (this.#idle.includes(worker)) this.#idle.splice(this.#idle.indexOf(worker), 1);
    const parcel = this.#busy.get(worker);
    if (!parcel) return;
    const [[, settle]] = parcel.splice(culprit, 1);
    settle({ problem: { message: `The thread that drew it died: ${cause}` } });
    this.#waiting.unshift(...parcel);
    this.#busy.delete(worker);
    this.#dispatch();
  }

  #start(): Worker {
    const workerData: Shared = { halted: this.#halted, progress: sharedNumber() };
    const worker = new Worker(join(__dirname, 'batch-worker.lazy.js'), { workerData });
    let cause: string | undefined;
    worker.on('message', (outcomes: Outcome[]) => this.#finish(worker, outcomes));
    worker.on('error', (error) => {
      cause = error?.message;
    });
    worker.on('exit', (status) =>
      this.#bury(worker, Atomics.load(workerData.progress, 0), cause ?? `status ${status}.`),
    );
    return worker;
  }
}
