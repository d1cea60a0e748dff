// How each library is built from source, by its pkg-config name: static, position-independent, symbols hidden.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { unpackedSource } from './debian.mjs';
import { run } from './shell.mjs';

const FLAGS = ['-O2', '-fPIC', '-fvisibility=hidden', '-ffunction-sections', '-fdata-sections'];

function cmake(source, prefix, settings, flags = []) {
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
  run('cmake', ['-S', source, '-B', build, ...Object.entries(all).map(([key, value]) => `-D${key}=${value}`)]);
  run('cmake', ['--build', build, '-j', String(availableParallelism()), '--target', 'install']);
}

export const recipes = {
  libdeflate(prefix) {
    cmake(unpackedSource('libdeflate', { patchesOptional: true }), prefix, {
      LIBDEFLATE_BUILD_SHARED_LIB: 'OFF',
      LIBDEFLATE_BUILD_GZIP: 'OFF',
    });
  },

  libhwy(prefix) {
    cmake(unpackedSource('highway'), prefix, {
      HWY_ENABLE_TESTS: 'OFF',
      HWY_ENABLE_EXAMPLES: 'OFF',
      HWY_ENABLE_CONTRIB: 'OFF',
      BUILD_TESTING: 'OFF',
    });
  },

  freetype2(prefix) {
    const settings = {
      FT_DISABLE_HARFBUZZ: 'ON',
      FT_DISABLE_BZIP2: 'ON',
      FT_REQUIRE_PNG: 'ON',
      FT_REQUIRE_BROTLI: 'ON',
      FT_REQUIRE_ZLIB: 'ON',
    };
    cmake(unpackedSource('freetype'), prefix, settings, ['-DFT_CONFIG_OPTION_SUBPIXEL_RENDERING=']);
  },

  // HarfBuzz's own build needs Meson; its one-file form needs only the compiler.
  harfbuzz(prefix) {
    const cwd = join(unpackedSource('harfbuzz'), 'src');
    const defines = ['-DNDEBUG', '-DHAVE_PTHREAD', '-DHB_NO_GETENV', '-DHB_NO_SETLOCALE'];
    const flags = [...FLAGS, ...defines, '-std=c++17', '-fno-exceptions', '-fno-rtti'];
    run(process.env.CXX ?? 'c++', [...flags, '-c', 'harfbuzz.cc'], { cwd });
    const headers = join(prefix, 'include/harfbuzz');
    for (const folder of [headers, join(prefix, 'lib/pkgconfig')]) mkdirSync(folder, { recursive: true });
    run('ar', ['rcs', join(prefix, 'lib/libharfbuzz.a'), 'harfbuzz.o'], { cwd });
    for (const file of readdirSync(cwd)) if (/^hb.*\.h$/.test(file)) copyFileSync(join(cwd, file), join(headers, file));
    const [, version] = /HB_VERSION_STRING "(.+)"/.exec(readFileSync(join(cwd, 'hb-version.h'), 'utf8'));
    const fields = `Name: harfbuzz\nDescription: Text shaping\nVersion: ${version}`;
    writeFileSync(
      join(prefix, 'lib/pkgconfig/harfbuzz.pc'),
      `${fields}\nCflags: -I"${headers}"\nLibs: -L"${join(prefix, 'lib')}" -lharfbuzz\n`,
    );
  },
};
