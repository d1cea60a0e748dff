// Runs a program on a private screen, and evaluates code in it.
import assert from 'node:assert/strict';
import { once } from 'node:events';
import { join } from 'node:path';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { DEBIAN_12, unpackedPackage } from '../../scripts/setup/debian.mjs';
import { provideDisplayTools } from '../../scripts/setup/display.mjs';
import { run } from '../../scripts/setup/shell.mjs';
import { colorAt, eventually, startDisplay } from '../support/display.mjs';
import { root, scratchFolder } from '../support/process.mjs';

const PROGRAM = `
  Object.assign(globalThis, require('./dist'), require('./dist/sdl'), { require });
  globalThis.solid = (width, height, color) => {
    const surface = new Surface(width, height);
    surface.fill(color);
    return surface;
  };
  process.on('message', async (code) => {
    try {
      process.send({ value: await (0, eval)(code) });
    } catch (error) {
      process.send({ error: { code: error.code, message: error.message } });
    }
  });`;

/** Compiles probe.cc. */
export function buildProbe(name, flags = []) {
  const headers = join(unpackedPackage('libsdl2-dev', DEBIAN_12), 'usr/include');
  const { libraries } = provideDisplayTools();
  const folders = [root, headers, join(headers, libraries.split('/').at(-1)), 'node_modules/node-api-headers/include'];
  const file = join(scratchFolder(), name);
  const linked = ['-Wl,--no-as-needed', join(libraries, 'libSDL2-2.0.so.0')];
  const args = ['-std=c++20', '-shared', '-fPIC', ...folders.map((folder) => `-I${folder}`), ...flags];
  run(process.env.CXX ?? 'c++', [...args, 'test/sdl/probe.cc', ...linked, '-o', file]);
  return file;
}

/** Gives a test file a screen. Returns a function that starts a program on it, for the length of one test. */
export function useDisplay() {
  let display;
  beforeAll(async () => {
    display = await startDisplay();
  });
  afterAll(() => display?.stop());

  return function start(env) {
    const child = display.launch(['-e', PROGRAM], { env, stdio: ['ignore', 'pipe', 'pipe', 'ipc'] });
    const died = child.exited.then((status) => [
      { error: { message: `It ended with ${status}. ${child.output.stderr}` } },
    ]);
    onTestFinished(async () => {
      if (child.connected) child.disconnect();
      // It ends by itself, cleanly, even with windows open.
      await eventually(() => child.exitCode !== null || child.signalCode !== null);
      assert.equal(child.exitCode, 0, child.output.stderr);
      assert.deepEqual(child.output, { stdout: '', stderr: '' });
    });

    /** Calls a function in the program, where the names of both entry points are globals. */
    async function call(body, ...args) {
      child.send(`(${body})(...${JSON.stringify(args)})`);
      const [{ value, error }] = await Promise.race([once(child, 'message'), died]);
      if (error) throw Object.assign(new Error(), error);
      return value;
    }

    /** Opens the global `win`, and returns the user's side of it. */
    async function open(options) {
      await call((given) => {
        globalThis.win = new Window({ title: 'Test', width: 200, height: 100, ...given });
      }, options ?? {});
      const window = await display.findWindow(options?.title ?? 'Test');
      await events('focus', 1);
      return window;
    }

    /** Polls until `count` events whose type matches have come, and returns them. */
    async function events(types, count) {
      const seen = [];
      await eventually(async () => {
        seen.push(...(await call(() => win.poll())).filter(({ type }) => new RegExp(`^(${types})$`).test(type)));
        return seen.length >= count;
      });
      return seen;
    }

    return { call, open, events, findWindow: display.findWindow };
  };
}

/** Waits until the window shows these colours: [x, y, [r, g, b]] each, to within `tolerance`. */
export const shows = (window, points, tolerance = 0) =>
  eventually(async () => {
    const screen = await window.screenshot();
    const seen = points.map(([x, y, wanted]) => {
      const color = colorAt(screen, x, y);
      return [x, y, color.every((value, i) => Math.abs(value - wanted[i]) <= tolerance) ? wanted : color];
    });
    assert.deepEqual(seen, points);
    return true;
  }, 10);
