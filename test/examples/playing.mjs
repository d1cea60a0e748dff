// Runs an example on a private screen, and reads its text back from the pixels.
import { existsSync, mkdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Font } from 'punchcut';
import { afterAll, beforeAll, onTestFinished } from 'vitest';
import { bundleExample } from '../../scripts/setup/examples.mjs';
import { eventually, startDisplay } from '../support/display.mjs';
import { scratchFolder } from '../support/process.mjs';

export const SMALL = Font.default({ size: 15, weight: 600 });
export const BODY = Font.default({ size: 22, weight: 600 });

/** Whether a screenshot has this text anywhere, in a light colour on a dark one. */
export function hasText(screenshot, font, text) {
  const { width, height, data } = font.render(text);
  const alphaAt = (pixel) => data[4 * pixel + 3] ?? 0;
  const probes = [];
  for (let pixel = 0; pixel < width * height; pixel++) {
    const offset = 4 * (Math.floor(pixel / width) * screenshot.width + (pixel % width));
    // The text can lie a fraction of a pixel to either side, so edges prove nothing.
    if (alphaAt(pixel) === 255) probes.push({ offset, lit: true });
    else if (alphaAt(pixel - 1) + alphaAt(pixel) + alphaAt(pixel + 1) === 0) probes.push({ offset, lit: false });
  }
  probes.sort((a, b) => b.lit - a.lit);
  const pixels = screenshot.data;
  for (let y = 0; y <= screenshot.height - height; y++) {
    for (let x = 0; x <= screenshot.width - width; x++) {
      const green = 4 * (y * screenshot.width + x) + 1;
      if (probes.every(({ offset, lit }) => pixels[green + offset] > 110 === lit)) return true;
    }
  }
  return false;
}

/** Gives a test file a screen. Returns a function that makes a user, who has a data folder and can start the example. */
export function useExample(name, windowTitle) {
  let display;
  let program;
  beforeAll(async () => {
    [display, program] = await Promise.all([startDisplay(), bundleExample(name)]);
  });
  afterAll(() => display?.stop());

  return () => {
    const home = scratchFolder();
    const folder = join(home, 'tofu-run');
    mkdirSync(folder);
    const logFile = join(folder, `${name}.log`);
    const log = () => (existsSync(logFile) ? readFileSync(logFile, 'utf8') : '');

    function launch(args = [], flags = []) {
      const child = display.launch([...flags, ...program, ...args], { env: { XDG_DATA_HOME: home } });
      onTestFinished(async () => {
        child.kill('SIGKILL');
        await child.exited;
      });
      return child;
    }

    async function start(args, flags) {
      let read = log().length;
      const child = launch(args, flags);
      const window = await display.findWindow(windowTitle);
      return {
        ...window,
        child,
        sees: (font, text) => eventually(async () => hasText(await window.screenshot(), font, text)),
        /** Waits for a line of the log, later than the one last waited for. */
        async logs(line) {
          read = await eventually(() => log().indexOf(` ${line}\n`, read) + 1);
        },
      };
    }
    return { folder, log, launch, start };
  };
}
