import assert from 'node:assert/strict';
import { statSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'vitest';
import { provideDisplayTools } from '../../scripts/setup/display.mjs';
import { runScript, scratchFolder } from '../support/process.mjs';
import { buildProbe, shows, useDisplay } from './session.mjs';

const start = useDisplay();
const { libraries } = provideDisplayTools();

test('the main entry point does not load SDL, nor does importing the other', () => {
  const loaded = "require('./dist/sdl'); console.log(process.report.getReport().sharedObjects.join())";
  const { stdout } = runScript(loaded, { env: provideDisplayTools().env });
  assert.match(stdout, /punchcut\.node/);
  assert.doesNotMatch(stdout, /SDL/);
});

test('SDL is found by its usual name, and tells its version', async () => {
  const { path, version } = await start().call(() => loadSdl());
  assert.equal(path, 'libSDL2-2.0.so.0');
  assert.deepEqual([version.major, version.minor], [2, 26]);
});

test('a folder is searched first, and a second library is refused', async () => {
  const folder = scratchFolder();
  symlinkSync(join(libraries, 'libSDL2-2.0.so.0'), join(folder, 'libSDL2.so'));
  const { call } = start();
  assert.equal((await call((given) => loadSdl({ folder: given }), folder)).path, join(folder, 'libSDL2.so'));
  await assert.rejects(
    call(() => loadSdl({ path: 'other.so' })),
    { code: 'INVALID_ARGUMENT', message: /already loaded/ },
  );
});

test('no library and a wrong library are different errors, and neither is final', async () => {
  const { call } = start();
  const load = (path) => call((given) => loadSdl({ path: given }), path);
  const text = join(scratchFolder(), 'notes.so');
  await assert.rejects(load(text), {
    code: 'SDL_NOT_FOUND',
    message: /notes\.so \(cannot open.*install libsdl2-2\.0-0/,
  });
  writeFileSync(text, 'not a library');
  await assert.rejects(load(text), { code: 'SDL_NOT_FOUND', message: /notes\.so \(file too short/ });
  await assert.rejects(load(join(libraries, 'libXau.so.6')), {
    code: 'SDL_MISSING_SYMBOLS',
    message: /libXau\.so\.6 \(lacks SDL_GetVersion, .* more\).*install libsdl2-2\.0-0/,
  });
  assert.equal((await call(() => loadSdl())).version.major, 2);
});

test('with no display a window is refused in silence, and the rest works', async () => {
  const { call } = start({ DISPLAY: '' });
  await assert.rejects(
    call(() => new Window()),
    { code: 'SDL_NO_DISPLAY', message: /xvfb-run/ },
  );
  assert.deepEqual(await call(() => [...solid(1, 1, 'red').data]), [255, 0, 0, 255]);
});

test('a window that is not shown can be asked for', async () => {
  const { call } = start({ DISPLAY: '', SDL_VIDEODRIVER: 'dummy' });
  assert.equal(await call(() => new Window({ width: 30 }).width), 30);
});

test('a worker is refused a window', async () => {
  const inWorker = () => {
    const { Worker } = require('node:worker_threads');
    const worker = new Worker("new (require('./dist/sdl').Window)()", { eval: true });
    return new Promise((_, reject) => worker.on('error', reject));
  };
  await assert.rejects(start().call(inWorker), { code: 'SDL_WRONG_THREAD' });
});

test('an old SDL is spared the newer calls, and a dense screen gives positions in pixels', async () => {
  const { call, open, events } = start();
  const { version } = await call((path) => loadSdl({ path }), buildProbe('old.so', ['-DOLD_DENSE']));
  assert.deepEqual(version, { major: 2, minor: 0, patch: 8 });
  const window = await open({ highDpi: true });
  await call(() => {
    win.draw(win.createTexture(solid(40, 10, 'red')), 50, 20, { rotate: 90 });
    win.present();
  });
  await shows(window, [
    [45, 55, [255, 0, 0]],
    [70, 25, [0, 0, 0]],
  ]);

  assert.deepEqual(await call(() => [win.width, win.pixelRatio]), [200, 2]);
  await window.click(30, 20);
  const [{ x, y }] = await events('mousedown', 1);
  assert.deepEqual([x, y], [60, 40]);
});

test("a program's data folder is made under the user's, and cannot be outside it", async () => {
  const home = scratchFolder();
  const { call } = start({ XDG_DATA_HOME: home });
  assert.equal(await call(() => dataFolder('Stär Game')), join(home, 'Stär Game'));
  assert.ok(statSync(join(home, 'Stär Game')).isDirectory());
  for (const name of ['', '..', '../x', 'a\\b', 'a\0']) {
    await assert.rejects(
      call((given) => dataFolder(given), name),
      { code: 'INVALID_ARGUMENT' },
    );
  }
});
