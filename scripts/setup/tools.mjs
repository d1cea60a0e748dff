// The tools that set-up itself needs.
import { createHash } from 'node:crypto';
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cache, emptyFolder, once } from './cache.mjs';
import { hasApt } from './debian.mjs';
import { hasCommand, root, run, SetupError, say } from './shell.mjs';

const DEBIAN_PACKAGES = {
  [process.env.CXX ?? 'c++']: 'g++',
  make: 'make',
  cmake: 'cmake',
  'pkg-config': 'pkg-config',
  patch: 'patch',
  xz: 'xz-utils',
  bzip2: 'bzip2',
};

const INSTALL_COMMANDS = {
  dnf: 'sudo dnf install gcc-c++ make cmake pkgconf {zlib,brotli,libpng,libjpeg-turbo,expat,libdeflate,highway,freetype,harfbuzz,fontconfig,libicu}-devel',
  pacman:
    'sudo pacman -S base-devel cmake zlib brotli libpng libjpeg-turbo expat libdeflate highway freetype2 harfbuzz fontconfig icu',
  brew: 'brew install cmake pkgconf brotli libpng jpeg-turbo libdeflate highway freetype harfbuzz fontconfig icu4c && export PKG_CONFIG_PATH=$(brew --prefix icu4c)/lib/pkgconfig',
  vcpkg:
    'vcpkg install pkgconf zlib brotli libpng libjpeg-turbo expat libdeflate highway freetype[subpixel-rendering] harfbuzz fontconfig icu',
};

/** The command that installs all that the build needs, on a system without apt. */
export const installCommand = () => INSTALL_COMMANDS[Object.keys(INSTALL_COMMANDS).find(hasCommand) ?? 'vcpkg'];

export function requireCompiler() {
  const needed = hasApt() ? Object.keys(DEBIAN_PACKAGES) : ['cmake', 'pkg-config'];
  const missing = needed.filter((command) => !hasCommand(command));
  if (missing.length === 0) return;
  const packages = missing.map((command) => DEBIAN_PACKAGES[command]).join(' ');
  const remedy = hasApt() ? `sudo apt-get install ${packages}` : installCommand();
  throw new SetupError(`Building needs ${missing.join(', ')}. Run: ${remedy}`);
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
    runNpm(['ci', '--ignore-scripts', '--include=dev', '--dry-run=false', '--global=false']);
  }
  writeFileSync(stamp, lockfile);
}

// On Windows, npm and the tools that it installs are batch files.
const shell = process.platform === 'win32';

export const runNpm = (args, options) => run('npm', args, { shell, ...options });

export const runNodeTool = (name, args, options) =>
  run(join(root, 'node_modules/.bin', name), args, { shell, ...options });

/** Installs an npm package that only a check needs into the cache, and returns its folder. */
export function cachedNpmPackage(name, version) {
  const step = `npm/${name.replace('/', '+')}@${version}`;
  once(step, '', () => {
    say(`fetching ${name} ${version}`);
    const prefix = emptyFolder(join(cache, step));
    runNpm(['install', '--prefix', prefix, '--ignore-scripts', `${name}@${version}`], { cwd: prefix });
  });
  return join(cache, step, 'node_modules', name);
}
