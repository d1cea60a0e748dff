// Timing a peer that can only be run as a command.
import { execFileSync } from 'node:child_process';
import { unpackedWithLibraries } from '../scripts/setup/debian.mjs';

/** Debian's program of that name, on one thread. A run gives its output and the best of three times. */
export function debianCommand(name) {
  const env = { ...unpackedWithLibraries(name, [name]).env, OMP_NUM_THREADS: '1' };
  return (args, input) => {
    const runs = [0, 1, 2].map(() => {
      const start = performance.now();
      const output = execFileSync(name, args, { env, input, maxBuffer: 2 ** 30 });
      return { output, seconds: (performance.now() - start) / 1000 };
    });
    return runs.reduce((best, run) => (run.seconds < best.seconds ? run : best));
  };
}
