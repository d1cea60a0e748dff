// clang-format and clang-tidy at one version, since formatting differs between versions.
import { cpSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { cache, emptyFolder, once } from './cache.mjs';
import { DEBIAN_12, unpackedPackage, unpackedWithLibraries } from './debian.mjs';
import { hasCommand, SetupError, succeeds } from './shell.mjs';

const PACKAGES = [
  'clang-format-19',
  'clang-tidy-19',
  'libclang-cpp19',
  'libclang-common-19-dev',
  'libllvm19',
  'libz3-4',
  'libedit2',
];

/** The command and environment that run the system's tool, or else a private copy. */
export function llvmTool(name) {
  if (hasCommand(`${name}-19`)) return { command: `${name}-19`, env: process.env };
  const home = join(cache, 'llvm');
  once('llvm', PACKAGES.join(), () => {
    emptyFolder(home);
    for (const each of PACKAGES)
      cpSync(unpackedPackage(each, DEBIAN_12), home, { recursive: true, verbatimSymlinks: true });
  });
  const libraries = readdirSync(join(home, 'usr/lib')).flatMap((folder) => [folder, `${folder}/lib`]);
  const env = { ...process.env, LD_LIBRARY_PATH: libraries.map((folder) => join(home, 'usr/lib', folder)).join(':') };
  const command = join(home, 'usr/lib/llvm-19/bin', name);
  if (!succeeds(command, ['--version'], { env }))
    throw new SetupError(`${name} does not start. Run: sudo apt-get install ${name}-19`);
  return { command, env };
}

/** Clang with its linker, libFuzzer and sanitizers. It takes the C and C++ libraries from the system, or a sysroot. */
export function provideClang() {
  const packages = ['clang-19', 'lld-19', 'llvm-19', 'libclang-rt-19-dev'];
  const without = ['libc6-dev', 'libc6-i386', 'libgcc-12-dev', 'libobjc-12-dev', 'libstdc++-12-dev', 'libclang1-19'];
  const { home, env } = unpackedWithLibraries('clang', packages, { without });
  const bin = join(home, 'usr/lib/llvm-19/bin');
  return { compiler: join(bin, 'clang++'), env: { ...env, PATH: `${bin}:${process.env.PATH}` } };
}
