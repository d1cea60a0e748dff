import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'vitest';
import { root } from '../support/process.mjs';

const read = (...path) => readFileSync(join(root, ...path), 'utf8');

test('every linked library and every bundled npm package has its licence listed and shipped', () => {
  const bundled = read('build/dist.stamp').split('\n');
  assert.ok(bundled.includes('culori'));
  for (const name of new Set([...Object.keys(JSON.parse(read('deps/manifest.json')).libraries), ...bundled, 'inter'])) {
    const file = `licenses/${name}.txt`;
    assert.ok(
      existsSync(join(root, file)) && read('NOTICES.md').includes(file),
      `${file} must exist and be in NOTICES.md`,
    );
  }
});
