// What can be told of a target's addon without running it. `npm run test:platform -- TARGET` runs these.
import assert from 'node:assert/strict';
import { createHash } from 'node:crypto';
import { readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'vitest';
import { cache } from '../../scripts/setup/cache.mjs';
import { manifest } from '../../scripts/setup/manifest.mjs';
import { targetNamed } from '../../scripts/setup/targets.mjs';
import { root } from '../support/process.mjs';
import { allOf, ENTRY_POINTS, linuxNeeds, llvm } from './binary.mjs';

const { os, cpu, libc, file: path } = targetNamed(process.env.CHECKED_TARGET);
const file = join(root, path);

test('it is for its system and CPU, and leaves room for the JavaScript within 12 MB', () => {
  const header = llvm('readobj', '--file-header', file);
  assert.match(header, { linux: /Format: elf64/, win32: /Format: COFF/, darwin: /Format: Mach-O/ }[os]);
  assert.match(header, cpu === 'x64' ? /Arch: x86_64/ : /Arch: aarch64/);
  assert.ok(statSync(file).size < 11e6);
});

test("it holds the manifest's libraries, and no path of the machine that built it", () => {
  const bytes = readFileSync(file);
  for (const name of ['harfbuzz', 'libpng', 'zlib']) assert.ok(bytes.includes(manifest.libraries[name].version), name);
  for (const folder of [root, cache]) assert.ok(!bytes.includes(folder), folder);
});

test("it has Highway's SIMD kernels, and libjpeg-turbo's", () => {
  const code = llvm('objdump', '--disassemble', '--no-show-raw-insn', '--no-leading-addr', file);
  // Only libjpeg-turbo reads these variables, and only where it has SIMD code.
  assert.ok(readFileSync(file).includes(cpu === 'x64' ? 'JSIMD_FORCESSE2' : 'JSIMD_FORCENEON'));
  for (const instruction of cpu === 'x64' ? [/vpaddusb.*%zmm/, /vpaddusb.*%ymm/] : [/uqadd.*\.16b/])
    assert.ok(instruction.test(code), String(instruction));
});

test.runIf(os === 'linux')('it needs only its C library, from glibc 2.28 on, and shows only its entry points', () => {
  const { libraries, glibcMinor, shown } = linuxNeeds(file);
  for (const name of libraries)
    assert.match(name, libc === 'musl' ? /^libc\.so$/ : /^(lib(c|m|dl|pthread)\.so\.\d|ld-linux)/);
  assert.ok(libc === 'musl' ? glibcMinor === 0 : glibcMinor >= 2 && glibcMinor <= 28, `glibc 2.${glibcMinor}`);
  assert.deepEqual(shown, ENTRY_POINTS);
});

test.runIf(os === 'win32')('it needs only parts of Windows, names no host, and shows only its entry points', () => {
  const libraries = allOf(llvm('readobj', '--coff-imports', file), /Name: (\S+)/g);
  assert.ok(libraries.includes('KERNEL32.dll'));
  for (const name of libraries) assert.match(name, /^(KERNEL32|ADVAPI32|api-ms-win-[\w-]+)\.dll$/i);
  assert.deepEqual(allOf(llvm('readobj', '--coff-exports', file), /Name: (\S+)/g), ENTRY_POINTS);
});

test.runIf(os === 'darwin')('it needs only libSystem of macOS 11, and leaves only Node-API to its host', () => {
  const macho = (...flags) => llvm('objdump', '--macho', ...flags, file);
  const commands = macho('--private-headers');
  assert.deepEqual(allOf(commands, /LC_LOAD_DYLIB\s+cmdsize \d+\s+name (\S+)/g), ['/usr/lib/libSystem.B.dylib']);
  assert.match(commands, /minos 11\.0/);
  // The linker lets any missing function through, and it would fail only when the addon loads.
  const fromHost = allOf(macho('--bind', '--lazy-bind'), /flat-namespace\s+(\S+)/g);
  assert.ok(fromHost.includes('_napi_create_function'));
  assert.deepEqual(
    fromHost.filter((name) => !name.startsWith('_napi_')),
    [],
  );
  assert.deepEqual(allOf(macho('--exports-trie'), /^0x\w+\s+_(\S+)/gm), ENTRY_POINTS);
  assert.doesNotMatch(macho('--weak-bind'), /0x/);
});

test.runIf(os === 'darwin' && cpu === 'arm64')(
  'its signature holds the hash of every page, without which macOS kills it',
  () => {
    const bytes = readFileSync(file);
    const start = Number(
      /LC_CODE_SIGNATURE.*?dataoff (\d+)/s.exec(llvm('objdump', '--macho', '--private-headers', file))[1],
    );
    for (let at = 0; at < start; at += 16_384) {
      const hash = createHash('sha256')
        .update(bytes.subarray(at, Math.min(at + 16_384, start)))
        .digest();
      assert.ok(bytes.includes(hash, start), `the page at ${at}`);
    }
  },
);
