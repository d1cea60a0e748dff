// What LLVM's tools say of an addon, whichever system it is for.
import { join } from 'node:path';
import { unpackedWithLibraries } from '../../scripts/setup/debian.mjs';
import { run } from '../../scripts/setup/shell.mjs';

export function llvm(tool, ...args) {
  const { home, env } = unpackedWithLibraries('llvm-tools', ['llvm-19']);
  return run(join(home, 'usr/lib/llvm-19/bin', `llvm-${tool}`), args, { env });
}

export const allOf = (text, pattern) => [...new Set(Array.from(text.matchAll(pattern), (match) => match[1]))].sort();

export const ENTRY_POINTS = ['napi_register_module_v1', 'node_api_module_get_api_version_v1'];

/** The libraries that a Linux addon needs, the newest glibc among its symbols, and the symbols that it shows. */
export function linuxNeeds(file) {
  const listing = llvm('objdump', '--private-headers', file);
  return {
    libraries: allOf(listing, /NEEDED\s+(\S+)/g),
    glibcMinor: Math.max(0, ...allOf(listing, /GLIBC_2\.(\d+)/g).map(Number)),
    shown: llvm('nm', '--dynamic', '--defined-only', '--just-symbol-name', file).trim().split('\n'),
  };
}
