// The settings of the slower checks. Vitest itself runs as usual; only the processes that it forks for tests change.
import base from '../vitest.config.mjs';

const { TEST_FILES, TEST_NODE, TEST_PRELOAD } = process.env;
if (TEST_PRELOAD) process.env.LD_PRELOAD = TEST_PRELOAD;
// Vitest's forks start whatever this names.
if (TEST_NODE) process.execPath = TEST_NODE;

export default {
  ...base,
  test: { ...base.test, ...(TEST_FILES && { include: [TEST_FILES] }), testTimeout: 1_800_000 },
};
