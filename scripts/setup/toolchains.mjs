// The compilers: this system's for everyday builds, and zig, which builds for every target, for releases.
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { delimiter, join } from 'node:path';
import { DEBIAN_12, hasApt } from './apt.mjs';
import { cache, keyOf, once } from './cache.mjs';
import { cachedCondaPackage } from './conda.mjs';
import { unpackedPackage } from './debian.mjs';
import { deps } from './manifest.mjs';
import { hasCommand, run, SetupError } from './shell.mjs';
import { hostTarget } from './targets.mjs';

const ZIG_VERSION = '0.15.2';
const SYSTEM_NAMES = { linux: 'Linux', win32: 'Windows', darwin: 'Darwin' };
const onWindows = process.platform === 'win32';

export const GENERATOR = onWindows || hasCommand('ninja') ? 'Ninja' : 'Unix Makefiles';

const DEBIAN_PACKAGES = { 'c++': 'g++', ninja: 'ninja-build' };
const INSTALLERS = { 'apt-get': 'sudo apt-get install', dnf: 'sudo dnf install', apk: 'apk add', brew: 'brew install' };

function requireCommands(commands) {
  const missing = commands.filter((command) => !hasCommand(command));
  if (missing.length === 0) return;
  const installer = Object.keys(INSTALLERS).find(hasCommand);
  const packages = missing.map((command) => (hasApt() && DEBIAN_PACKAGES[command]) || command).join(' ');
  const remedy = installer ? `Run: ${INSTALLERS[installer]} ${packages}` : 'Install that, and put it on the PATH.';
  throw new SetupError(`Building needs ${missing.join(', ')}. ${remedy}`);
}

const buildTools = () => [
  'cmake',
  GENERATOR === 'Ninja' ? 'ninja' : 'make',
  hasApt() ? 'patch' : 'curl',
  // fontconfig writes some of its tables with it.
  onWindows ? 'python' : 'python3',
];

/** `assembler` adds NASM, in which libjpeg-turbo's SIMD code for x64 is written. */
export function buildEnvironment(toolchain, { assembler = false } = {}) {
  const env = { CMAKE_BUILD_PARALLEL_LEVEL: String(availableParallelism()), ...process.env, ...toolchain.env };
  if (!assembler || toolchain.target.cpu !== 'x64' || hasCommand('nasm')) return env;
  if (!hasApt()) requireCommands(['nasm']);
  return { ...env, PATH: [join(unpackedPackage('nasm', DEBIAN_12), 'usr/bin'), env.PATH].join(delimiter) };
}

export const canHaveZig = () => hasCommand('zig') || hasCommand('micromamba');

function provideZig() {
  if (hasCommand('zig')) return 'zig';
  if (!canHaveZig())
    throw new SetupError(`This build needs zig ${ZIG_VERSION} on the PATH, or micromamba, which can fetch it.`);
  return join(cachedCondaPackage('zig', ZIG_VERSION), onWindows ? 'Library/bin/zig' : 'bin/zig');
}

/** CMake wants each tool as one word, so each gets a script. */
function writeCommands(folder, zig, triple) {
  const compiler = `-target ${triple} -g0`;
  const commands = { cc: `cc ${compiler}`, 'c++': `c++ ${compiler}`, ar: 'ar', ranlib: 'ranlib' };
  mkdirSync(folder, { recursive: true });
  for (const [name, words] of Object.entries(commands)) {
    if (onWindows) writeFileSync(join(folder, `${name}.cmd`), `@"${zig}" ${words} %*\r\n`);
    else writeFileSync(join(folder, name), `#!/bin/sh\nexec "${zig}" ${words} "$@"\n`, { mode: 0o755 });
  }
}

export function zigToolchain(target) {
  requireCommands(buildTools());
  const zig = provideZig();
  const file = join(deps, 'zig.cmake');
  const key = keyOf(run(zig, ['version']), target.triple, readFileSync(file, 'utf8'));
  const step = `toolchains/${target.name}-${keyOf(zig, key)}`;
  once(step, '', () => writeCommands(join(cache, step), zig, target.triple));
  const zigCache = join(cache, 'zig');
  return {
    name: target.name,
    target,
    key,
    settings: {
      CMAKE_TOOLCHAIN_FILE: file,
      CMAKE_SYSTEM_NAME: SYSTEM_NAMES[target.os],
      CMAKE_SYSTEM_PROCESSOR: target.triple.split('-')[0],
    },
    env: { ZIG_COMMANDS: join(cache, step), ZIG_GLOBAL_CACHE_DIR: zigCache, ZIG_LOCAL_CACHE_DIR: zigCache },
  };
}

/** The code uses GNU extensions, which Visual C++ lacks, so on Windows this is zig as well. */
export function systemToolchain() {
  if (onWindows) return zigToolchain(hostTarget());
  const compiler = process.env.CXX ?? 'c++';
  requireCommands([compiler, ...buildTools()]);
  return { name: 'this-system', target: hostTarget(), key: run(compiler, ['--version']), settings: {}, isSystem: true };
}
