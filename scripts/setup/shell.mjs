// Running commands. All output goes to standard error, so that `npm pack --json` stays valid.
import { spawn, spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** A failure whose message tells the reader what to do, so it is shown without a stack. */
export class SetupError extends Error {}

export const say = (message) => process.stderr.write(`punchcut: ${message}\n`);

const attempt = (command, args, options) =>
  spawnSync(command, args, { cwd: root, encoding: 'utf8', maxBuffer: 2 ** 28, ...options });

const failure = (command, args, output) =>
  new SetupError(`${output.slice(-6000)}\nThis command failed: ${[command, ...args].join(' ')}`.trim());

/** Runs a command and returns what it printed; that is shown only if it fails, or with `show`. */
export function run(command, args, { show = false, ...options } = {}) {
  const result = attempt(command, args, show ? { stdio: ['ignore', 2, 2], ...options } : options);
  if (result.status === 0) return result.stdout ?? '';
  throw failure(command, args, result.error?.message ?? `${result.stdout ?? ''}${result.stderr ?? ''}`);
}

/** Starts a command that goes on beside the rest of set-up. The promise may be awaited much later. */
export function start(command, args, options) {
  const child = spawn(command, args, { cwd: root, stdio: ['ignore', 'pipe', 'pipe'], ...options });
  let output = '';
  const keep = (text) => {
    output += text;
  };
  child.stdout.on('data', keep);
  child.stderr.on('data', keep);
  const ended = new Promise((resolve, reject) => {
    child.on('error', (error) => reject(failure(command, args, error.message)));
    child.on('close', (status) => (status === 0 ? resolve() : reject(failure(command, args, output))));
  });
  ended.catch(() => undefined);
  return ended;
}

export const succeeds = (command, args, options) => attempt(command, args, options).status === 0;

export const hasCommand = (command) => !attempt(command, ['--version']).error;

/** Runs a script's main function, and turns a SetupError into its message and exit status 1. */
export async function main(body) {
  try {
    await body();
  } catch (error) {
    if (!(error instanceof SetupError)) throw error;
    say(error.message);
    process.exitCode = 1;
  }
}
