// A private X screen with a window manager, on which tests run real programs, press real keys and read pixels back.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { promisify } from 'node:util';
import { Surface } from 'punchcut';
import { provideDisplayTools } from '../../scripts/setup/display.mjs';
import { root } from '../../scripts/setup/shell.mjs';

/** Calls `check` until it returns something truthy without throwing, and returns that. */
export async function eventually(check, seconds = 30) {
  for (const end = Date.now() + seconds * 1000; ; await setTimeout(20)) {
    try {
      const result = await check();
      if (result) return result;
      throw new Error(`This did not come true within ${seconds} s: ${check}`);
    } catch (error) {
      if (Date.now() > end) throw error;
    }
  }
}

/** The red, green and blue of a pixel of a screenshot. */
export const colorAt = ({ data, width }, x, y) => [...data.subarray(4 * (y * width + x), 4 * (y * width + x) + 3)];

async function stopProcess(child) {
  if (child.exitCode !== null || child.signalCode !== null) return;
  child.kill();
  await once(child, 'exit');
}

/** A part of the screen, which Xvfb keeps in a file in the XWD format: a header, a colour table, then BGRX rows. */
function readScreen(file, { x, y, width, height }) {
  const dump = readFileSync(file);
  const [headerBytes, screenWidth, screenHeight, stride, colors] = [0, 16, 20, 48, 76].map((at) =>
    dump.readUInt32BE(at),
  );
  const surface = new Surface(width, height);
  const { data } = surface;
  for (let row = Math.max(-y, 0); row < Math.min(height, screenHeight - y); row++) {
    for (let column = Math.max(-x, 0); column < Math.min(width, screenWidth - x); column++) {
      const from = headerBytes + colors * 12 + (y + row) * stride + (x + column) * 4;
      const to = (row * width + column) * 4;
      for (let channel = 0; channel < 3; channel++) data[to + channel] = dump[from + 2 - channel];
      data[to + 3] = 255;
    }
  }
  return surface;
}

/** A window as its user sees and works it. Positions are from its top left. Keys have X's names: 'Return', 'ctrl+s'. */
function driveWindow(id, tool, screenFile) {
  const xdotool = (...args) => tool('xdotool', args.map(String));
  const pointAt = (x, y) => ['mousemove', '--window', id, x, y];
  async function bounds() {
    const [, x, y, width, height] =
      /Absolute upper-left X: +(\S+)\s+Absolute upper-left Y: +(\S+)[\s\S]*Width: (\d+)\s+Height: (\d+)/
        .exec(await tool('xwininfo', ['-id', id]))
        .map(Number);
    return { x, y, width, height };
  }
  return {
    bounds,
    screenshot: async () => readScreen(screenFile, await bounds()),
    title: async () => (await xdotool('getwindowname', id)).replace(/\n$/, ''),
    focus: () => xdotool(...pointAt(0, 0), 'windowraise', id, 'windowfocus', '--sync', id),
    press: (...keys) => xdotool('key', ...keys),
    keyDown: (key) => xdotool('keydown', key),
    keyUp: (key) => xdotool('keyup', key),
    /** A character that the keyboard lacks is put on a spare key while it is typed, and the program must see it there. */
    type: (text) => xdotool('type', '--delay', /^[ -~]*$/.test(text) ? 12 : 400, '--', text),
    move: (x, y) => xdotool(...pointAt(x, y)),
    /** Buttons: 1 left, 2 middle, 3 right; 4 and 5 turn the wheel up and down. */
    click: (x, y, button = 1) => xdotool(...pointAt(x, y), 'click', button),
    mouseDown: (x, y, button = 1) => xdotool(...pointAt(x, y), 'mousedown', button),
    mouseUp: (x, y, button = 1) => xdotool(...pointAt(x, y), 'mouseup', button),
    resize: (width, height) => xdotool('windowsize', '--sync', id, width, height),
    /** The window manager's shortcut for a close button. */
    close: () => xdotool('key', 'ctrl+alt+Escape'),
  };
}

/** Starts a screen. `stop()` ends it, and every program that `launch` started on it. */
export async function startDisplay({ width = 1280, height = 800 } = {}) {
  const tools = provideDisplayTools();
  const folder = mkdtempSync(join(tmpdir(), 'punchcut-display-'));
  const { WAYLAND_DISPLAY, XMODIFIERS, SDL_VIDEODRIVER, ...inherited } = process.env;
  /** The environment in which a program finds this screen and SDL2, and nothing of the user's own desktop. */
  const env = {
    ...inherited,
    ...tools.env,
    LC_ALL: 'C.UTF-8',
    XLOCALEDIR: join(tools.home, 'usr/share/X11/locale'),
    XDG_DATA_HOME: join(folder, 'data'),
    DBUS_SESSION_BUS_ADDRESS: 'disabled:',
    DBUS_SYSTEM_BUS_ADDRESS: 'disabled:',
    SDL_RENDER_DRIVER: 'software',
    SDL_FRAMEBUFFER_ACCELERATION: '0',
  };
  // A sanitizer's runtime is for Node alone.
  const toolEnv = () => ({ ...env, LD_PRELOAD: '', HOME: folder });
  const tool = async (command, args) => (await promisify(execFile)(command, args, { env: toolEnv() })).stdout;

  const screen = ['-screen', '0', `${width}x${height}x24`, '-fbdir', folder, '-nocursor'];
  const keymaps = ['-xkbdir', join(tools.home, 'usr/share/X11/xkb')];
  const server = spawn('Xvfb', [...screen, ...keymaps, '-nolisten', 'tcp', '-noreset', '-displayfd', '1'], {
    env: toolEnv(),
  });
  const processes = [server];
  const complaints = [];
  server.stderr.on('data', (text) => complaints.push(text));
  const [number] = await Promise.race([once(server.stdout, 'data'), once(server, 'close').then(() => [])]);
  if (!number) throw new Error(`Xvfb did not start: ${complaints.join('')}`);
  env.DISPLAY = `:${String(number).trim()}`;
  processes.push(spawn('evilwm', ['--fn', 'fixed', '--bw', '0'], { env: toolEnv(), stdio: 'ignore' }));
  await eventually(() => tool('wmctrl', ['-m']));

  return {
    env,

    /** Starts Node with these arguments. The child has `output` so far, and `exited`: a promise of its status. */
    launch(args, { env: ownEnv, ...options } = {}) {
      const child = spawn(process.execPath, args, { cwd: root, env: { ...env, ...ownEnv }, ...options });
      processes.push(child);
      child.output = { stdout: '', stderr: '' };
      for (const name of ['stdout', 'stderr']) {
        child[name].setEncoding('utf8').on('data', (text) => {
          child.output[name] += text;
        });
      }
      child.exited = once(child, 'close').then(([status, signal]) => status ?? signal);
      return child;
    },

    /** Waits for a window whose title matches a regular expression, and gives it the keyboard. */
    async findWindow(title) {
      const listed = async () => [...(await tool('wmctrl', ['-l'])).matchAll(/^(\S+) +\S+ +\S+ (.*)$/gm)];
      const [, id] = await eventually(async () => (await listed()).find(([, , name]) => new RegExp(title).test(name)));
      const window = driveWindow(id, tool, join(folder, 'Xvfb_screen0'));
      await eventually(() => window.focus().then(() => true));
      return window;
    },

    async stop() {
      for (const child of processes.reverse()) await stopProcess(child);
      rmSync(folder, { recursive: true, force: true });
    },
  };
}
