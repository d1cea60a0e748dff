import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'vitest';
import { root, runScript, scratchFolder } from '../support/process.mjs';

const CODE = `
  const asModule = Object.keys(require.cache).some((file) => file.endsWith('library.js'));
  import(require('url').pathToFileURL(require.resolve('punchcut'))).then(({ Font, Surface, quantize }) => {
    const image = quantize(Font.default().render('a'), { colors: 2 });
    console.log(asModule, image instanceof Surface, Surface === punchcut.Surface);
  });`;

test('the library runs from its code cache, and gives import and require the same classes', () => {
  const builtByAnotherNode = Boolean(process.env.TEST_NODE);
  assert.equal(runScript(CODE).stdout, `${builtByAnotherNode} true true\n`);
});

test.each([
  ['version', 'v20.0.0'],
  ['execPath', join(root, 'package.json')],
])('a Node with another %s is not given the cache, though its V8 has the same number', (key, value) => {
  const disguise = join(scratchFolder(), 'disguise.cjs');
  writeFileSync(disguise, `Object.defineProperty(process, '${key}', { value: ${JSON.stringify(value)} });`);
  assert.equal(runScript(CODE, { flags: ['--require', disguise] }).stdout, 'true true true\n');
});

test('where V8 refuses the cache, it is an ordinary module', () => {
  assert.equal(runScript(CODE, { flags: ['--no-flush-bytecode'] }).stdout, 'true true true\n');
});
