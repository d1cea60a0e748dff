import { createRequire } from 'node:module';
import { cache } from 'punchcut';
import { root } from './process.mjs';

const addon = createRequire(import.meta.url)('node-gyp-build')(root);

/** Runs `body` with every shortcut of the text engine off: HarfBuzz shapes whole runs, and ICU finds every boundary. */
export function plainly(body) {
  addon.setFastPaths(false);
  try {
    return body();
  } finally {
    addon.setFastPaths(true);
  }
}

/** Runs `body` with caches that keep nothing from one call to the next. */
export function uncached(body) {
  const { budget } = cache;
  cache.budget = 0;
  try {
    return body();
  } finally {
    cache.budget = budget;
  }
}

/** The steps that `body`'s last call into the text engine took, as native/core/work.h counts them. */
export function workOf(body) {
  body();
  return addon.workOfLastCall();
}
