import { setImmediate, setTimeout } from 'node:timers/promises';
import type { WindowEvent } from './events';

export interface Frame {
  /** What `poll()` gave at the start of this frame. */
  events: WindowEvent[];
  /** Seconds since the first frame, and since the one before. */
  time: number;
  delta: number;
}

export interface RunOptions {
  /** Frames a second; 60 by default. */
  fps?: number;
  /** With false, a 'quit' event does not end the loop, so the program can ask first. */
  stopOnQuit?: boolean;
}

/** @internal Calls `step` at a steady rate until it returns false. Timers and I/O get a turn even when it is late. */
export async function atRate(fps: number, step: (time: number, delta: number) => Promise<boolean>): Promise<void> {
  const start = performance.now();
  let previous = start;
  let due = start;
  for (let now = start; await step((now - start) / 1000, (now - previous) / 1000); now = performance.now()) {
    previous = now;
    // A late frame is not made up for with a burst.
    due = Math.max(due + 1000 / fps, performance.now());
    const wait = due - performance.now();
    await (wait >= 1 ? setTimeout(wait) : setImmediate());
  }
}
