// What the benchmarks share: timing, and a table whose missed goals fail the run.

/** Seconds for one call of `job`: the best of several rounds, each long enough to time. */
export function secondsPerCall(job, { rounds = 5, roundSeconds = 0.05 } = {}) {
  let best = Infinity;
  for (let round = 0, index = 0; round < rounds; round++) {
    const start = performance.now();
    let calls = 0;
    for (let batch = 1; performance.now() - start < 1000 * roundSeconds; batch *= 2) {
      for (let i = 0; i < batch; i++) job(index++);
      calls += batch;
    }
    best = Math.min(best, (performance.now() - start) / 1000 / calls);
  }
  return best;
}

export const duration = (seconds) =>
  seconds < 1e-3 ? `${(seconds * 1e6).toFixed(1)} us` : `${(seconds * 1e3).toFixed(2)} ms`;

/** Prints one result. `met` says whether it meets its goal, where it has one. */
export function report(name, figures, met = true) {
  console.log(`${name.padEnd(44)} ${figures}${met ? '' : '   MISSED'}`);
  if (!met) process.exitCode = 1;
}
