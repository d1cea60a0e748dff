// The packages of `npm run release`, installed from a registry on this machine.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { createHash } from 'node:crypto';
import { once } from 'node:events';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, beforeAll, test } from 'vitest';
import { hostTarget, TARGETS } from '../../scripts/setup/targets.mjs';
import { root, scratchFolder } from '../support/process.mjs';
import { execute, makeProject, npm, userEnv } from './project.mjs';

const folder = join(root, 'release');
const served = new Map();
const registry = createServer(({ url }, response) => {
  const body = served.get(decodeURIComponent(url));
  response.writeHead(body ? 200 : 404).end(body);
});
const address = () => `http://127.0.0.1:${registry.address().port}`;

beforeAll(async () => {
  npm(root, 'run', 'release');
  await once(registry.listen(0, '127.0.0.1'), 'listening');
  for (const file of readdirSync(folder)) {
    const bytes = readFileSync(join(folder, file));
    const description = JSON.parse(execute(folder, ['tar', '-xOf', file, 'package/package.json']));
    const { name, version } = description;
    const dist = { tarball: `${address()}/${file}`, shasum: createHash('sha1').update(bytes).digest('hex') };
    const versions = { [version]: { ...description, dist } };
    served.set(`/${file}`, bytes).set(`/${name}`, JSON.stringify({ name, 'dist-tags': { latest: version }, versions }));
  }
}, 7_200_000);
afterAll(() => registry.close());

async function install(...flags) {
  const project = makeProject(scratchFolder());
  const local = ['--registry', address(), '--noproxy', '127.0.0.1', '--cache', scratchFolder()];
  const args = ['install', 'punchcut', '--no-audit', '--no-update-notifier', ...local, ...flags];
  await promisify(execFile)('npm', args, { cwd: project, env: userEnv });
  return project;
}

test.each(TARGETS)('$name gets its own package alone, in at most 12 MB and with no script', async (target) => {
  const project = await install(`--os=${target.os}`, `--cpu=${target.cpu}`, `--libc=${target.libc ?? 'none'}`);
  const modules = join(project, 'node_modules');
  assert.deepEqual(readdirSync(join(modules, '@punchcut')), [target.name]);
  const addon = readFileSync(join(modules, '@punchcut', target.name, 'punchcut.node'));
  assert.ok(addon.equals(readFileSync(join(root, target.file))));
  const files = readdirSync(modules, { recursive: true }).map((file) => statSync(join(modules, file)));
  const bytes = files.reduce((sum, file) => sum + (file.isFile() ? file.size : 0), 0);
  assert.ok(bytes <= 12e6, `${bytes} bytes`);
  for (const name of ['punchcut', `@punchcut/${target.name}`]) {
    assert.equal(JSON.parse(readFileSync(join(modules, name, 'package.json'))).scripts, undefined);
    assert.ok(readdirSync(join(modules, name)).includes('NOTICES.md'));
  }
});

test('a plain install draws, as a library and as a command', async () => {
  const project = await install();
  assert.deepEqual(readdirSync(join(project, 'node_modules/@punchcut')), [hostTarget().name]);
  assert.match(execute(project, [process.execPath, 'smoke.cjs']), /^[\da-f]{64}$/);
  execute(project, ['node_modules/.bin/punchcut', 'render', 'Hi', '-o', 'hi.png']);
  assert.ok(statSync(join(project, 'hi.png')).size > 0);
});

test('without optional packages, the error names the one that is missing', async () => {
  const project = await install('--omit=optional');
  const remedy = new RegExp(`Install the package @punchcut/${hostTarget().name}\\. .*--omit=optional`);
  assert.throws(() => execute(project, [process.execPath, 'smoke.cjs']), remedy);
});
