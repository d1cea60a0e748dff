// The npm packages that set-up and the checks use.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cache, emptyFolder, once, sha256 } from './cache.mjs';
import { root, run, say } from './shell.mjs';

/** Installs the npm packages when they are absent, or when the lockfile has changed since. */
export function provideNodeModules({ justInstalled }) {
  const stamp = join(root, 'node_modules/.punchcut-lockfile');
  const lockfile = sha256(readFileSync(join(root, 'package-lock.json')));
  const present = existsSync(join(root, 'node_modules/cmake-js'));
  const current = justInstalled || (existsSync(stamp) && readFileSync(stamp, 'utf8') === lockfile);
  if (!present || !current) {
    say('installing npm packages');
    // The last two undo what an enclosing `npm pack --dry-run` or `npm install --global` hands down.
    runNpm(['ci', '--ignore-scripts', '--include=dev', '--dry-run=false', '--global=false']);
  }
  writeFileSync(stamp, lockfile);
}

/** On Windows, npm is a batch file that only a shell can start, so its script is run where that is known. */
export function runNpm(args, options) {
  const script = process.env.npm_execpath;
  if (script?.endsWith('npm-cli.js')) return run(process.execPath, [script, ...args], options);
  return run('npm', args, { shell: process.platform === 'win32', ...options });
}

const PACKAGES = { biome: '@biomejs/biome', tsc: 'typescript' };

/** The script behind a command of an npm package. */
export function nodeTool(name) {
  const home = join(root, 'node_modules', PACKAGES[name] ?? name);
  return join(home, JSON.parse(readFileSync(join(home, 'package.json'), 'utf8')).bin[name]);
}

export const runNodeTool = (name, args, options) => run(process.execPath, [nodeTool(name), ...args], options);

/** Installs an npm package that only a check needs into the cache, and returns its folder. */
export function cachedNpmPackage(name, version) {
  const step = `npm/${name.replace('/', '+')}@${version}`;
  once(step, '', () => {
    say(`fetching ${name} ${version}`);
    const prefix = emptyFolder(join(cache, step));
    // Without --force, npm refuses a package that is for another platform.
    runNpm(['install', '--prefix', prefix, '--ignore-scripts', '--force', `${name}@${version}`], { cwd: prefix });
  });
  return join(cache, step, 'node_modules', name);
}
