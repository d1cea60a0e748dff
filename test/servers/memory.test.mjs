import assert from 'node:assert/strict';
import { describe, test } from 'vitest';
import { runScript } from '../support/process.mjs';

/** What a job ends in, in a process that may take only so many more megabytes. */
function outcomeWithin(megabytes, input, job) {
  const { status, stdout, stderr } = runScript(`
    const { Font, Surface } = punchcut;
    const input = ${input};
    (async () => {
      await Font.default().renderAsync('Starts the threads');
      const used = 1024 * /VmData:\\s*(\\d+)/.exec(fs.readFileSync('/proc/self/status', 'utf8'))[1];
      child_process.execFileSync('prlimit', ['--pid=' + process.pid, '--data=' + (used + ${megabytes} * 2 ** 20)]);
      await ${job};
    })().then(() => console.log('done'), (error) => console.log(error.code));`);
  assert.equal(status, 0, stderr);
  return stdout.trim();
}

// A sanitizer has an allocator of its own, which does not keep to the limit gracefully.
describe.skipIf(process.env.TEST_PRELOAD)('when memory runs out', () => {
  // 144 MB once it is decoded.
  const bitmap = `Buffer.concat([Buffer.from('P4 6000 6000 '), Buffer.alloc(750 * 6000)])`;

  test.each(['decode', 'decodeAsync'])('%s throws, whether for its own pixels or for their copy', (method) => {
    const outcomes = [100, 220, 400].map((megabytes) => outcomeWithin(megabytes, bitmap, `Surface.${method}(input)`));
    assert.deepEqual(outcomes, ['OUT_OF_MEMORY', 'OUT_OF_MEMORY', 'done']);
  });

  test.each(['render', 'renderAsync'])('%s throws when there is no room for its image', (method) => {
    const job = `Font.default().${method}(input, { padding: 3000 })`;
    const outcomes = [100, 400].map((megabytes) => outcomeWithin(megabytes, `'A'`, job));
    assert.deepEqual(outcomes, ['OUT_OF_MEMORY', 'done']);
  });

  test('a JPEG file is not blamed', () => {
    const file = `new Surface(6000, 6000, { format: 'gray' }).encode('jpeg', { progressive: true })`;
    assert.equal(outcomeWithin(170, file, 'Surface.decode(input)'), 'OUT_OF_MEMORY');
  });
});
