import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { onTestFinished } from 'vitest';

export const root = fileURLToPath(new URL('../..', import.meta.url));

/** A folder that is removed when the current test ends. */
export function scratchFolder() {
  const folder = mkdtempSync(join(tmpdir(), 'punchcut-'));
  onTestFinished(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

function node(args, { env, ...options } = {}) {
  const result = spawnSync(process.execPath, args, {
    cwd: root,
    maxBuffer: 2 ** 28,
    env: { ...process.env, ...env },
    ...options,
  });
  return { status: result.status, bytes: result.stdout, stdout: String(result.stdout), stderr: String(result.stderr) };
}

export const runCommand = (args, options) => node([join(root, 'dist/cli.js'), ...args], options);

/** Runs code in a new process, where `punchcut` is the library. */
export const runScript = (code, { flags = [], ...options } = {}) =>
  node([...flags, '-e', `const punchcut = require(${JSON.stringify(root)}); ${code}`], options);
