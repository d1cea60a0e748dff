// Running commands. All output goes to standard error, so that `npm pack --json` stays valid.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** A failure whose message tells the reader what to do, so it is shown without a stack. */
export class SetupError extends Error {}

export const say = (message) => process.stderr.write(`punchcut: ${message}\n`);

const spawn = (command, args, options) =>
  spawnSync(command, args, { cwd: root, encoding: 'utf8', maxBuffer: 2 ** 28, ...options });

/** Runs a command and returns what it printed; that is shown only if it fails, or with `show`. */
export function run(command, args, { show = false, ...options } = {}) {
  const result = spawn(command, args, show ? { stdio: ['ignore', 2, 2], ...options } : options);
  if (result.status === 0) return result.stdout ?? '';
  const output = result.error?.message ?? `${result.stdout ?? ''}${result.stderr ?? ''}`.slice(-6000);
  throw new SetupError(`${output}\nThis command failed: ${[command, ...args].join(' ')}`.trim());
}

export const succeeds = (command, args, options) => spawn(command, args, options).status === 0;

export const hasCommand = (command) => !spawn(command, ['--version']).error;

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
