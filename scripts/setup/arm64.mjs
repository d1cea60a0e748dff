// Cross-compiles the addon against Debian 13's libraries for arm64, and runs it in that release's Node under qemu-user.
import { symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buildAddon, variantHome } from './addon.mjs';
import { DEBIAN_12, DEBIAN_13, unpackedPackage, unpackedWithLibraries } from './debian.mjs';
import { provideClang } from './llvm.mjs';

const LIBRARIES = ['stdc++-14', 'jpeg62-turbo', 'deflate', 'hwy', 'fontconfig', 'icu', 'harfbuzz'];
/** Debian's Node reads some of its built-in modules from these other packages. */
const NODE = ['nodejs', 'node-acorn', 'node-cjs-module-lexer', 'node-minimatch', 'node-undici'];

function provideSysroot() {
  const packages = [...LIBRARIES.map((name) => `lib${name}-dev`), 'linux-libc-dev', ...NODE];
  const without = ['libcairo2-dev', 'libgirepository1.0-dev', 'libharfbuzz-cairo0', 'libc-dev-bin'];
  const adjust = (home) => symlinkSync('usr/lib', join(home, 'lib'));
  return unpackedWithLibraries('arm64', packages, { release: DEBIAN_13, architecture: 'arm64', without, adjust }).home;
}

const quoted = (word) => `'${word.replaceAll("'", "'\\''")}'`;

/** Returns a script that starts an arm64 Node. */
export function buildForArm64() {
  const sysroot = provideSysroot();
  const { compiler, env } = provideClang();
  const searched = ['lib/aarch64-linux-gnu', 'share'].map((part) => join(sysroot, 'usr', part, 'pkgconfig')).join(':');
  buildAddon({
    variant: 'arm64',
    libraries: () => searched,
    // PKG_CONFIG_LIBDIR keeps this machine's own libraries out.
    env: { ...env, PKG_CONFIG_SYSROOT_DIR: sysroot, PKG_CONFIG_LIBDIR: searched },
    settings: {
      CMAKE_SYSTEM_NAME: 'Linux',
      CMAKE_SYSTEM_PROCESSOR: 'aarch64',
      CMAKE_SYSROOT: sysroot,
      CMAKE_CXX_COMPILER: compiler,
      CMAKE_CXX_COMPILER_TARGET: 'aarch64-linux-gnu',
      CMAKE_EXE_LINKER_FLAGS: '-fuse-ld=lld',
      CMAKE_MODULE_LINKER_FLAGS: '-fuse-ld=lld',
    },
  });

  const qemu = join(unpackedPackage('qemu-user-static', DEBIAN_12), 'usr/bin/qemu-aarch64-static');
  const node = join(sysroot, 'usr/bin/node');
  const script = join(variantHome('arm64'), 'node');
  const command = [qemu, '-cpu', 'cortex-a72', '-L', sysroot, node].map(quoted).join(' ');
  writeFileSync(script, `#!/bin/sh\nexec ${command} "$@"\n`, { mode: 0o755 });
  return script;
}
