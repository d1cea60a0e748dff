import assert from 'node:assert/strict';
import { test } from 'vitest';
import { runScript } from '../support/process.mjs';

const CODE = `
  const asModule = Object.keys(require.cache).some((file) => file.endsWith('library.js'));
  import(require('url').pathToFileURL(require.resolve('punchcut'))).then(({ Font, Surface, quantize }) => {
    const image = quantize(Font.default().render('a'), { colors: 2 });
    console.log(asModule, image instanceof Surface, Surface === punchcut.Surface);
  });`;

test('the library runs from its code cache, and gives import and require the same classes', () => {
  assert.equal(runScript(CODE).stdout, 'false true true\n');
});

test('where V8 refuses the cache, it is an ordinary module', () => {
  assert.equal(runScript(CODE, { flags: ['--no-flush-bytecode'] }).stdout, 'true true true\n');
});
