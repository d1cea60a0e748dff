// Ways to run each Linux target on Linux x64. Each returns a script that takes Node's arguments.
import { copyFileSync, existsSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cache, emptyFolder } from '../setup/cache.mjs';
import { cachedCondaPackage } from '../setup/conda.mjs';
import { DEBIAN_12, DEBIAN_13, unpackedPackage, unpackedWithLibraries } from '../setup/debian.mjs';
import { run } from '../setup/shell.mjs';
import { zigToolchain } from '../setup/toolchains.mjs';
import { cachedNpmPackage } from '../setup/tools.mjs';
import { quoted, writeScript } from './script.mjs';

/** The script stands in for the program in `process.execPath`, so that child processes start the same way. */
function nodeScript(name, command) {
  const preload = join(cache, 'runners', `${name}.cjs`);
  const script = writeScript(name, `exec ${quoted(...command, '--require', preload)} "$@"`);
  writeFileSync(preload, `process.execPath = ${JSON.stringify(script)};\n`);
  return script;
}

const qemu = (...more) => [
  join(unpackedPackage('qemu-user-static', DEBIAN_12), 'usr/bin/qemu-aarch64-static'),
  ...['-cpu', 'cortex-a72', ...more],
];

/** Debian 13's Node, which reads some of its built-in modules from these other packages. */
export function nodeOnArm64() {
  const packages = ['nodejs', 'node-acorn', 'node-cjs-module-lexer', 'node-minimatch', 'node-undici'];
  const adjust = (home) => symlinkSync('usr/lib', join(home, 'lib'));
  const { home } = unpackedWithLibraries('arm64', packages, { release: DEBIAN_13, architecture: 'arm64', adjust });
  return nodeScript('node-arm64', [...qemu('-L', home), join(home, 'usr/bin/node')]);
}

/** conda-forge builds its Node, and the libraries beside it, for old systems. */
export function nodeOnOldGlibc() {
  const sysroot = cachedCondaPackage('sysroot_linux-64', '2.28', ['--no-deps']);
  const glibc = join(sysroot, 'x86_64-conda-linux-gnu/sysroot/lib64');
  const node = cachedCondaPackage('nodejs', '22');
  const loader = [join(glibc, 'ld-linux-x86-64.so.2'), '--library-path', `${glibc}:${join(node, 'lib')}`];
  // glibc looks for its charset converters in a fixed folder.
  const converters = ['env', `GCONV_PATH=${join(glibc, '../usr/lib64/gconv')}`];
  return nodeScript('node-glibc-2.28', [...converters, ...loader, join(node, 'bin/node')]);
}

/** Bun's build for musl needs a C++ library. Debian's is made for glibc, and gets what it misses from a stand-in. */
function cxxLibraryForMusl(target, libraries) {
  const folder = emptyFolder(join(cache, 'runners', `libraries-${target.name}`));
  const find = (name) => libraries.map((each) => join(each, name)).find(existsSync);
  copyFileSync(find('libgcc_s.so.1'), join(folder, 'libgcc_s.so.1'));
  // Under its real name, the stand-in would also keep the addon's own thread-local destructors from running.
  const cxx = readFileSync(find('libstdc++.so.6'), 'latin1').replace('thread_atexit_impl', 'thread_atexit_stub');
  writeFileSync(join(folder, 'libstdc++.so.6'), cxx, 'latin1');

  const shim = join(folder, 'shim.so');
  const { env } = zigToolchain(target);
  const args = ['-O2', '-shared', '-fPIC', '-nostdlib', '-o', shim, 'scripts/platforms/musl_shim.c'];
  run(join(env.ZIG_COMMANDS, 'cc'), args, { env: { ...process.env, ...env } });
  for (const name of ['ld-linux-x86-64.so.2', 'ld-linux-aarch64.so.1']) symlinkSync(shim, join(folder, name));
  return ['--library-path', folder, '--preload', shim];
}

/** No registry that set-up uses has a Node for musl from its makers, but Bun's makers publish their own. */
export function bunOnMusl(target) {
  const [cpu] = target.triple.split('-');
  const architecture = target.cpu === 'x64' ? 'amd64' : 'arm64';
  const { home } = unpackedWithLibraries(`musl-${architecture}`, ['musl', 'libstdc++6'], { architecture });
  const folders = (libc) => ['usr/lib', 'lib'].map((lib) => join(home, lib, `${cpu}-linux-${libc}`));
  const loader = folders('musl')
    .map((folder) => join(folder, 'libc.so'))
    .find(existsSync);
  const bun = join(cachedNpmPackage(`@oven/bun-linux-${target.cpu.replace('arm64', 'aarch64')}-musl`, '1'), 'bin/bun');
  const command = [...(target.cpu === 'x64' ? [] : qemu()), loader, ...cxxLibraryForMusl(target, folders('gnu')), bun];
  return writeScript(`bun-${target.name}`, `exec ${quoted(...command)} "$@"`);
}
