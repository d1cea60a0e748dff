import assert from 'node:assert/strict';
import { test } from 'vitest';
import { runScript } from '../support/process.mjs';

test('import and require give the same names and classes', () => {
  const { stdout } = runScript(`import(require('url').pathToFileURL(require.resolve('punchcut'))).then((imported) => {
    const image = imported.quantize(imported.Font.default().render('a'), { colors: 2 });
    const names = Object.keys(punchcut);
    console.log(names.includes('Atlas'), names.filter((name) => imported[name] !== punchcut[name]), image instanceof punchcut.Surface);
  });`);
  assert.equal(stdout, 'true [] true\n');
});

test('drawing text to a PNG loads none of the code of atlases, meshes and the like', () => {
  const { stdout } = runScript(`const loadsAtlases = () => Object.keys(require.cache).some((file) =>
      file.endsWith('.js') && require('fs').readFileSync(file, 'utf8').includes('toBMFont'));
    punchcut.Font.default().render('a').encode('png');
    console.log(loadsAtlases(), typeof punchcut.Atlas, loadsAtlases());`);
  assert.equal(stdout, 'false function true\n');
});
