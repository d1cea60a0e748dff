// The tools that set-up itself needs.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { hasCommand, root, run, SetupError, say } from './shell.mjs';

const DEBIAN_PACKAGES = {
  [process.env.CXX ?? 'c++']: 'g++',
  make: 'make',
  cmake: 'cmake',
  'pkg-config': 'pkg-config',
  patch: 'patch',
  xz: 'xz-utils',
};

export function requireCompiler() {
  const missing = Object.keys(DEBIAN_PACKAGES).filter((command) => !hasCommand(command));
  if (missing.length === 0) return;
  const packages = missing.map((command) => DEBIAN_PACKAGES[command]).join(' ');
  throw new SetupError(`Building needs ${missing.join(', ')}. Run: sudo apt-get install ${packages}`);
}

/** Installs the npm packages when they are absent, or when the lockfile has changed since. */
export function provideNodeModules({ justInstalled }) {
  const stamp = join(root, 'node_modules/.punchcut-lockfile');
  const lockfile = createHash('sha256')
    .update(readFileSync(join(root, 'package-lock.json')))
    .digest('hex');
  const present = existsSync(join(root, 'node_modules/cmake-js'));
  const current = justInstalled || (existsSync(stamp) && readFileSync(stamp, 'utf8') === lockfile);
  if (!present || !current) {
    say('installing npm packages');
    // The last two undo what an enclosing `npm pack --dry-run` or `npm install --global` hands down.
    run('npm', ['ci', '--ignore-scripts', '--include=dev', '--dry-run=false', '--global=false']);
  }
  writeFileSync(stamp, lockfile);
}

export const runNodeTool = (name, args, options) => run(join(root, 'node_modules/.bin', name), args, options);
