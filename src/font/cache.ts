import { argument, integer } from '../core/options';
import { native } from './binding';

export interface CacheStatistics {
  /** Of all threads. The counts below are this thread's, since it started. */
  bytes: number;
  budget: number;
  /** Glyphs drawn from a cached bitmap or from a new one, and how many new ones were made. */
  glyphsDrawn: number;
  glyphsRasterized: number;
  wordHits: number;
  wordMisses: number;
  evictions: number;
}

/** The caches of shaped words and glyph bitmaps, which all fonts share. They never change a result. */
export const cache = Object.freeze({
  /** In bytes, for the whole process; 64 MiB at first. A call may exceed it while it runs. */
  get budget(): number {
    return native.cacheStatistics()[1];
  },

  set budget(bytes: number) {
    native.setCacheBudget(integer({ min: 0 })(bytes, argument('cache.budget')));
  },

  statistics(): CacheStatistics {
    const [bytes, budget, glyphsDrawn, glyphsRasterized, wordHits, wordMisses, evictions] = native.cacheStatistics();
    return { bytes, budget, glyphsDrawn, glyphsRasterized, wordHits, wordMisses, evictions };
  },

  /** Empties this thread's caches now, and each other thread's when it next uses a font. */
  clear(): void {
    native.clearCaches();
  },
});
