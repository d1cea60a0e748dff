import assert from 'node:assert/strict';
import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { test } from 'vitest';
import { root, scratchFolder } from '../support/process.mjs';
import { execute, makeProject, npm } from './project.mjs';

test('the last commit installs from a git URL, with its library and its command', () => {
  const project = makeProject(scratchFolder());
  npm(project, 'install', `git+${pathToFileURL(root)}#${execute(root, ['git', 'rev-parse', 'HEAD'])}`);
  assert.match(execute(project, [process.execPath, 'smoke.cjs']), /^[\da-f]{64}$/);
  execute(project, ['node_modules/.bin/punchcut', 'render', 'Hi', '-o', 'hi.png']);
  assert.ok(existsSync(join(project, 'hi.png')));
});
