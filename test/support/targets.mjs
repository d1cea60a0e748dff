import { acceleration } from 'punchcut';

/** Runs `body` once on each SIMD target of this machine, and returns its results. */
export function onEveryTarget(body) {
  try {
    return acceleration.available.map((target) => {
      acceleration.force(target);
      return body(target);
    });
  } finally {
    acceleration.force();
  }
}
