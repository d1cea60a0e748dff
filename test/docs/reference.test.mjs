import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'vitest';
import { root } from '../support/process.mjs';

const FROM_ELSEWHERE =
  /^(ArrayBuffer(Like|View)|Exclude|Iterable|Iterator|Parameters|Partial|Pick|Readonly|Record|ReturnType|Stream|(Native)?Resource)$/;

test('the API reference declares every type that it names', () => {
  const blocks = readFileSync(join(root, 'docs/api.md'), 'utf8').match(/(?<=```ts\n).*?(?=\n```)/gs);
  const code = blocks.join('\n').replace(/\/\*\*.*?\*\/|'[^'\n]*'|"[^"\n]*"|`[^`\n]*`/gs, '');
  const declared = new Set(code.match(/(?<=^(class|interface|type) )\w+|(?<=^\w+ \w+<|^ +\w+<|\[)[A-Z]\w+/gm));
  const lacking = [...new Set(code.match(/\b[A-Z]\w+/g))].filter(
    (name) => !declared.has(name) && !(name in globalThis) && !FROM_ELSEWHERE.test(name),
  );
  assert.deepEqual(lacking, []);
});
