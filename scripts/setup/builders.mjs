// The ways in which recipes.mjs drives a library's build.
import { cpSync, mkdirSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { basename, delimiter, dirname, join } from 'node:path';
import { DEBIAN_12, unpackedPackage } from './debian.mjs';
import { hasCommand, run } from './shell.mjs';

export const FLAGS = ['-O2', '-fPIC', '-fvisibility=hidden', '-ffunction-sections', '-fdata-sections'];

/** For a library that never calls our code, so that no exception passes through it. */
export const NO_UNWINDING = ['-fno-asynchronous-unwind-tables', '-fno-unwind-tables'];

/** In place of CMake's -O3, which makes a library larger. */
export const PLAIN_RELEASE = { CMAKE_C_FLAGS_RELEASE: '-DNDEBUG', CMAKE_CXX_FLAGS_RELEASE: '-DNDEBUG' };

/** An environment whose PATH holds these programs: the system's, or else from the Debian package of the same name. */
export function withPrograms(names) {
  const folders = names
    .filter((name) => !hasCommand(name))
    .map((name) => join(unpackedPackage(name, DEBIAN_12), 'usr/bin'));
  return { ...process.env, PATH: [...folders, process.env.PATH].join(delimiter) };
}

export const make = (args, options) => run('make', ['-j', String(availableParallelism()), ...args], options);

export function cmake(source, prefix, settings, flags = [], env = process.env) {
  const build = join(source, '../build');
  const all = {
    CMAKE_BUILD_TYPE: 'Release',
    CMAKE_INSTALL_PREFIX: prefix,
    CMAKE_PREFIX_PATH: prefix,
    CMAKE_INSTALL_LIBDIR: 'lib',
    CMAKE_C_FLAGS: [...FLAGS, ...flags].join(' '),
    CMAKE_CXX_FLAGS: [...FLAGS, ...flags].join(' '),
    BUILD_SHARED_LIBS: 'OFF',
    ...settings,
  };
  run('cmake', ['-S', source, '-B', build, ...Object.entries(all).map(([key, value]) => `-D${key}=${value}`)], { env });
  run('cmake', ['--build', build, '-j', String(availableParallelism()), '--target', 'install'], { env });
}

/**
 * Builds a library from a list of files, in place of its own build, and describes it to pkg-config as `name`.
 * `defines` reach its users too; `ownDefines` do not. The `cold` files are made small rather than fast. `needs` are pkg-config's names.
 */
export function compileSources(
  source,
  prefix,
  { name, library, version, files, headers, defines = [], ownDefines = [], cold = [], needs = [] },
) {
  const project = `cmake_minimum_required(VERSION 3.19)
    project(${library} C CXX)
    set(CMAKE_CXX_STANDARD 17)
    add_library(${library} STATIC ${files.join(' ')})
    target_include_directories(${library} PRIVATE ${dirname(headers)} "${join(prefix, 'include')}")
    target_compile_definitions(${library} PRIVATE ${[...defines, ...ownDefines].join(' ')})
    set_property(SOURCE ${cold.join(' ')} PROPERTY COMPILE_OPTIONS -Os)
    install(TARGETS ${library})\n`;
  writeFileSync(join(source, 'CMakeLists.txt'), project);
  cmake(source, prefix, PLAIN_RELEASE, [...NO_UNWINDING, '-fno-exceptions']);
  cpSync(join(source, headers), join(prefix, 'include', basename(headers)), { recursive: true });
  const fields = [
    `Name: ${name}`,
    `Description: ${name}`,
    `Version: ${version}`,
    `Requires: ${needs.join(' ')}`,
    `Cflags: -I"${join(prefix, 'include')}" ${defines.map((define) => `-D${define}`).join(' ')}`,
    `Libs: -L"${join(prefix, 'lib')}" -l${library}`,
  ];
  mkdirSync(join(prefix, 'lib/pkgconfig'), { recursive: true });
  writeFileSync(join(prefix, `lib/pkgconfig/${name}.pc`), `${fields.join('\n')}\n`);
}
