import assert from 'node:assert/strict';
import { acceleration } from 'punchcut';
import { test } from 'vitest';
import { onEveryTarget } from '../support/targets.mjs';

test('each available target can be forced, and the best one is the default', () => {
  assert.deepEqual(
    onEveryTarget(() => acceleration.target),
    acceleration.available,
  );
  assert.ok(acceleration.available.length > 1);
  assert.equal(acceleration.target, acceleration.available[0]);
});

test('an unknown target is refused, with the choices', () => {
  assert.throws(() => acceleration.force('MMX'), {
    code: 'INVALID_ARGUMENT',
    message: new RegExp(acceleration.target),
  });
});
