// The settings of test-variant.mjs. Vitest itself runs as usual; only the processes that it forks for tests change.
import base from '../vitest.config.mjs';

const { TEST_FILES, TEST_NODE, TEST_PRELOAD } = process.env;
const execArgv = [];
if (TEST_PRELOAD) process.env.LD_PRELOAD = TEST_PRELOAD;
if (TEST_NODE) {
  // Forks and the tests' own child processes both start whatever this names.
  process.execPath = TEST_NODE;
  execArgv.push('--import', 'data:text/javascript,process.execPath=process.env.TEST_NODE');
}

export default {
  ...base,
  test: { ...base.test, ...(TEST_FILES && { include: [TEST_FILES] }), execArgv, testTimeout: 1_800_000 },
};
