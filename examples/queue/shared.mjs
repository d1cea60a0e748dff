import { spawn } from 'node:child_process';
import { fileURLToPath } from 'node:url';

export const QUEUE = 'punchcut';

/** In a project of your own, this is node_modules/.bin/punchcut. */
const PUNCHCUT = fileURLToPath(new URL('../../dist/cli.js', import.meta.url));

export const startBatch = (args, stdio) => spawn(process.execPath, [PUNCHCUT, 'batch', ...args], { stdio });

export function connection(usage, hasOperands) {
  if (process.env.REDIS_URL && hasOperands) return { url: process.env.REDIS_URL };
  console.error(`Usage: REDIS_URL=redis://HOST:PORT node ${usage}`);
  process.exit(2);
}
