// What a release promises. `npm run test:package` makes the self-contained addon and runs these.
import assert from 'node:assert/strict';
import { cpSync, existsSync, mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { buildSync } from 'esbuild';
import { afterAll, beforeAll, test } from 'vitest';
import { cachedCondaPackage } from '../../scripts/setup/conda.mjs';
import { hostTarget } from '../../scripts/setup/targets.mjs';
import { cachedNpmPackage } from '../../scripts/setup/tools.mjs';
import { ENTRY_POINTS, linuxNeeds } from '../platform/binary.mjs';
import { root, scratchFolder } from '../support/process.mjs';
import { execute, makeProject, npm } from './project.mjs';

const project = makeProject(mkdtempSync(join(tmpdir(), 'punchcut-')));
const installed = join(project, 'node_modules/punchcut');
const node = (...args) => execute(project, [process.execPath, ...args]);
const pack = (folder) => JSON.parse(npm(folder, 'pack', '--json', '--pack-destination', project))[0];
let packed;
let digest;

beforeAll(() => {
  packed = pack(root);
  npm(project, 'install', '--ignore-scripts', packed.filename);
  digest = node('smoke.cjs');
  assert.match(digest, /^[\da-f]{64}$/);
}, 1_800_000);
afterAll(() => rmSync(project, { recursive: true }));

test('it is at most 12 MB installed with one addon, with its licences and no install script', () => {
  const kept = packed.files.filter(({ path }) => !path.endsWith('.node') || path === hostTarget().file);
  const bytes = kept.reduce((sum, { size }) => sum + size, 0);
  console.log(`${bytes} bytes installed`);
  assert.ok(bytes <= 12_000_000, `${bytes} bytes`);
  for (const file of ['LICENSE', 'NOTICES.md', 'licenses/inter.txt'])
    assert.ok(existsSync(join(installed, file)), file);
  const { scripts } = JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8'));
  assert.deepEqual(
    Object.keys(scripts).filter((name) => name.endsWith('install')),
    [],
  );
});

test('the addon needs only glibc 2.28, and shows only its entry points', () => {
  const { glibcMinor, shown } = linuxNeeds(join(installed, hostTarget().file));
  assert.ok(glibcMinor <= 28, `glibc 2.${glibcMinor}`);
  assert.deepEqual(shown, ENTRY_POINTS);
});

test('the command works, and import and require give the same classes', () => {
  execute(project, ['node_modules/.bin/punchcut', 'render', 'Hi', '-o', 'hi.png']);
  assert.ok(existsSync(join(project, 'hi.png')));
  const both = `import { Font } from 'punchcut'; import { Window } from 'punchcut/sdl'; import { createRequire } from 'node:module';
    const require = createRequire(process.cwd() + '/');
    console.log(Font === require('punchcut').Font, Window === require('punchcut/sdl').Window);`;
  assert.equal(node('--input-type=module', '-e', both), 'true true');
});

test("its types pass a user's strict check, and catch a wrong option", () => {
  const program = `import { Font } from 'punchcut'; import { Window } from 'punchcut/sdl';
    using image = Font.default({ size: 12 }).render('Hi');
    using window = new Window();
    window.on('keydown', ({ key }) => key.length > 0 && window.present(image));
    // @ts-expect-error
    Font.default({ sise: 12 });\n`;
  writeFileSync(join(project, 'typed.mts'), program);
  const types = ['--typeRoots', join(root, 'node_modules/@types'), '--types', 'node'];
  execute(project, [
    join(root, 'node_modules/.bin/tsc'),
    '--noEmit',
    '--strict',
    '--module',
    'node20',
    ...types,
    'typed.mts',
  ]);
});

test('it installs and draws in a chroot that holds only Node and npm, also from an esbuild bundle', () => {
  const jail = scratchFolder();
  const copy = (from, to = from) => cpSync(realpathSync(from), join(jail, to), { recursive: true });
  for (const [library] of execute(project, ['ldd', process.execPath]).matchAll(/\/\S+/g)) copy(library);
  copy(process.execPath, 'bin/node');
  copy(dirname(dirname(process.env.npm_execpath)), 'npm');
  for (const folder of ['tmp', 'app']) mkdirSync(join(jail, folder));
  const app = makeProject(join(jail, 'app'));
  copy(join(project, packed.filename), `app/${packed.filename}`);
  buildSync({
    entryPoints: [join(app, 'smoke.cjs')],
    outfile: join(app, 'bundle.cjs'),
    bundle: true,
    platform: 'node',
    external: ['punchcut'],
  });

  const chroot = ['unshare', ...(process.getuid() === 0 ? [] : ['--map-root-user']), `--root=${jail}`, '--wd=/app'];
  const inJail = (args, quiet) => execute(jail, [...chroot, '/bin/node', ...args], { quiet, env: { HOME: '/tmp' } });
  inJail(
    [
      '/npm/bin/npm-cli.js',
      'install',
      '--offline',
      '--no-audit',
      '--no-update-notifier',
      '--ignore-scripts',
      packed.filename,
    ],
    false,
  );
  for (const script of ['smoke.cjs', 'bundle.cjs']) {
    assert.equal(inJail([script], true), digest);
    rmSync(join(app, 'hello.png'));
  }
});

const NEIGHBORS = {
  sharp: {
    version: '0.35.6',
    draw: "library({ text: { text: 'Quartz', font: 'DejaVu Sans 40' } }).png().toBuffer()",
  },
  '@napi-rs/canvas': {
    version: '1.2.1',
    draw: `(() => {
      library.GlobalFonts.registerFromPath('DejaVuSans.ttf', 'Given');
      const canvas = library.createCanvas(200, 50);
      Object.assign(canvas.getContext('2d'), { font: '40px Given' }).fillText('Quartz', 0, 40);
      return canvas.encode('png');
    })()`,
  },
};

test.each(Object.keys(NEIGHBORS))('it and %s draw the same whichever loads first', (name) => {
  const { version, draw } = NEIGHBORS[name];
  const theirs = `const library = require(${JSON.stringify(cachedNpmPackage(name, version))});
    console.log((await ${draw}).toString('base64'));`;
  const ours = "await require('./smoke.cjs');";
  const inOrder = (...steps) => node('-e', `(async () => { ${steps.join('\n')} })()`).split('\n');
  const [alone] = inOrder(theirs);
  assert.ok(alone.length > 500);
  assert.deepEqual(inOrder(theirs, ours), [alone, digest]);
  assert.deepEqual(inOrder(ours, theirs), [digest, alone]);
});

test.each(['20', '22', '24'])('Node %s gives the same results', (major) => {
  const program = join(cachedCondaPackage('nodejs', major), 'bin/node');
  assert.match(execute(project, [program, '--version']), new RegExp(`^v${major}\\.`));
  assert.equal(execute(project, [program, 'smoke.cjs']), digest);
});

test('Bun gives the same results', () => {
  const home = cachedNpmPackage(`@oven/bun-linux-${process.arch.replace('arm64', 'aarch64')}`, '1');
  assert.equal(execute(project, [join(home, 'bin/bun'), 'smoke.cjs']), digest);
});
