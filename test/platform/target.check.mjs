// The packed tarball on a target that this machine can run or emulate, beside the same on Linux x64.
import assert from 'node:assert/strict';
import { copyFileSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, test } from 'vitest';
import { bunOnMusl, nodeOnArm64, nodeOnOldGlibc } from '../../scripts/platforms/linux.mjs';
import { nodeOnWindows } from '../../scripts/platforms/wine.mjs';
import { samplePhoto } from '../../scripts/setup/photos.mjs';
import { targetNamed } from '../../scripts/setup/targets.mjs';
import { zigToolchain } from '../../scripts/setup/toolchains.mjs';
import { codeBlocksOf } from '../docs/pages.mjs';
import { CFF2, COLR_EMOJI, gzippedPcf, PFB } from '../formats/samples.mjs';
import { execute, npm, userEnv } from '../package/project.mjs';
import { CJK, dejavu, EMOJI, noto } from '../support/fonts.mjs';
import { root } from '../support/process.mjs';
import { allOf } from './binary.mjs';

const target = targetNamed(process.env.CHECKED_TARGET);

const RUNNERS = {
  'linux-x64': { 'Node on glibc 2.28': nodeOnOldGlibc },
  'linux-arm64': { 'Node under qemu': nodeOnArm64 },
  'linux-x64-musl': { 'Bun on musl': bunOnMusl },
  'linux-arm64-musl': { 'Bun on musl under qemu': bunOnMusl },
  'win32-x64': {
    'Node under Wine': () => nodeOnWindows(),
    'Node under Wine, named electron.exe': () => nodeOnWindows('electron.exe'),
  },
};

const FILES = {
  'Sans.ttf': dejavu('Sans'),
  'Variable.otf': CFF2,
  'Devanagari.ttf': noto('SansDevanagari'),
  'Thai.ttf': noto('SansThai'),
  '日本語.ttc': CJK,
  'Emoji.ttf': EMOJI,
  'Food.woff2': COLR_EMOJI,
  'Type1.pfb': PFB,
  'koi8-r.pcf.gz': gzippedPcf('koi8-r'),
  'iso-8859-2.pcf.gz': gzippedPcf('iso-8859-2'),
  'photo.jpg': samplePhoto('rocket.jpg'),
  'results.cjs': join(root, 'test/platform/results.cjs'),
};

/** A library that has the functions of SDL, of which only the one that gives the version does anything. */
function buildStandInForSdl(folder) {
  const names = allOf(readFileSync(join(root, 'native/sdl/library.h'), 'utf8'), /^ +F\((\w+),/gm);
  const body = (name) => (name === 'GetVersion' ? 'out[0] = 2, out[1] = 99, out[2] = 1;' : '');
  const functions = [...names, 'RenderCopyExF'].map((name) => `void SDL_${name}(char* out) { ${body(name)} }\n`);
  writeFileSync(join(folder, 'sdl.c'), functions.join(''));
  const { env } = zigToolchain(target);
  const args = ['-O2', '-shared', '-fPIC', 'sdl.c', '-o', target.os === 'win32' ? 'SDL2.dll' : 'libSDL2-2.0.so.0'];
  execute(folder, [join(env.ZIG_COMMANDS, 'cc'), ...args], { quiet: false, env: { ...userEnv, ...env } });
}

describe.runIf(target.name in RUNNERS)('the packed tarball', () => {
  let project;
  const run = (program, ...args) =>
    execute(project, [program, ...args], { env: { ...userEnv, FONTCONFIG_PATH: '.', FONTCONFIG_FILE: 'fonts.conf' } });

  beforeAll(() => {
    project = mkdtempSync(join(tmpdir(), 'punchcut-prøve-'));
    for (const [name, path] of Object.entries(FILES)) copyFileSync(path, join(project, name));
    writeFileSync(join(project, 'package.json'), '{ "private": true }');
    writeFileSync(
      join(project, 'fonts.conf'),
      '<fontconfig><dir prefix="cwd">.</dir><cachedir>cache</cachedir></fontconfig>',
    );
    writeFileSync(join(project, 'hello.mjs'), codeBlocksOf('README.md').find(({ language }) => language === 'js').code);
    buildStandInForSdl(project);
    const [{ filename }] = JSON.parse(npm(root, 'pack', '--json', '--pack-destination', project));
    npm(project, 'install', '--ignore-scripts', filename);
  }, 1_800_000);
  afterAll(() => rmSync(project, { recursive: true }));

  describe.each(Object.entries(RUNNERS[target.name] ?? {}))('in %s', (_, provide) => {
    let program;
    beforeAll(() => {
      program = provide(target);
    });

    test('loads the addon of this target, which has SIMD kernels', () => {
      const { platform, simd, draws } = JSON.parse(
        run(program, 'node_modules/punchcut/dist/cli.js', 'doctor', '--json'),
      );
      assert.deepEqual([platform, draws], [target.name, true]);
      assert.match(simd.target, target.cpu === 'x64' ? /^(AVX|SSE4)/ : /^NEON/);
    });

    test("draws the README's example, with the system's fonts, as Linux x64 does", () => {
      const [here, there] = [process.execPath, program].map((each) => {
        rmSync(join(project, 'cache'), { recursive: true, force: true });
        rmSync(join(project, 'hello.png'), { force: true });
        run(each, 'hello.mjs');
        return readFileSync(join(project, 'hello.png'));
      });
      assert.ok(here.length > 5000, 'It lacks its emoji.');
      assert.ok(there.equals(here));
    });

    test("finds SDL by this system's name for it, in a folder beyond ASCII", () => {
      const code = "console.log(Object.values(require('punchcut/sdl').loadSdl({ folder: '.' }).version).join('.'))";
      writeFileSync(join(project, 'sdl.cjs'), code);
      assert.equal(run(program, 'sdl.cjs'), '2.99.1');
    });

    test('gives the same bytes as Linux x64', () => {
      const [here, there] = [process.execPath, program].map((each) => JSON.parse(run(each, 'results.cjs')));
      assert.equal(new Set(Object.values(here)).size, Object.keys(here).length);
      assert.deepEqual(there, here);
    });
  });
});
