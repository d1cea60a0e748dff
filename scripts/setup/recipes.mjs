// How each library is built from source, by its pkg-config name: static, position-independent, symbols hidden.
import { copyFileSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cmake, compileSources, FLAGS, make, NO_UNWINDING, PLAIN_RELEASE, withPrograms } from './builders.mjs';
import { DEBIAN_12, unpackedSource } from './debian.mjs';
import { embedIcuData } from './icu-data.mjs';
import { hasCommand, run, SetupError } from './shell.mjs';

const filesIn = (source, folder, pattern) =>
  readdirSync(join(source, folder))
    .filter((file) => pattern.test(file))
    .map((file) => `${folder}/${file}`);

export const recipes = {
  zlib(prefix) {
    const options = {
      cwd: unpackedSource('zlib', { release: DEBIAN_12 }),
      env: { ...process.env, CFLAGS: FLAGS.join(' ') },
    };
    run('./configure', ['--static', `--prefix=${prefix}`], options);
    make(['install'], options);
  },

  // Brotli's own build always makes the encoder and shared libraries too.
  libbrotlidec(prefix) {
    const source = unpackedSource('brotli', { release: DEBIAN_12 });
    const hex = /define BROTLI_VERSION 0x(.)(...)(...)/.exec(readFileSync(join(source, 'c/common/version.h'), 'utf8'));
    compileSources(source, prefix, {
      name: 'libbrotlidec',
      library: 'brotlidec',
      version: hex
        .slice(1)
        .map((part) => Number.parseInt(part, 16))
        .join('.'),
      files: ['c/common', 'c/dec'].flatMap((folder) => filesIn(source, folder, /\.c$/)),
      headers: 'c/include/brotli',
    });
  },

  libpng(prefix) {
    cmake(unpackedSource('libpng1.6', { release: DEBIAN_12 }), prefix, {
      ...PLAIN_RELEASE,
      PNG_SHARED: 'OFF',
      PNG_TESTS: 'OFF',
      PNG_EXECUTABLES: 'OFF',
    });
  },

  libjpeg(prefix) {
    const settings = {
      CMAKE_INSTALL_LIBDIR: join(prefix, 'lib'),
      CMAKE_POSITION_INDEPENDENT_CODE: 'ON',
      CMAKE_BUILD_TYPE: 'None',
      ENABLE_SHARED: 'OFF',
      WITH_TURBOJPEG: 'OFF',
      REQUIRE_SIMD: 'ON',
    };
    const env = withPrograms(process.arch === 'x64' ? ['nasm'] : []);
    // The instruction replaces two tables of 64 kB.
    cmake(unpackedSource('libjpeg-turbo'), prefix, settings, ['-DNDEBUG', '-DUSE_CLZ_INTRINSIC='], env);
  },

  expat(prefix) {
    const off = ['BUILD_DOCS', 'BUILD_EXAMPLES', 'BUILD_TESTS', 'BUILD_TOOLS', 'SHARED_LIBS'];
    const settings = Object.fromEntries(off.map((option) => [`EXPAT_${option}`, 'OFF']));
    const source = join(unpackedSource('expat', { release: DEBIAN_12 }), 'expat');
    // Debian's fixes compare this macro with 1, and CMake would leave it empty.
    const template = join(source, 'expat_config.h.cmake');
    writeFileSync(template, readFileSync(template, 'utf8').replace(/^#cmakedefine XML_DTD$/m, '$& 1'));
    cmake(source, prefix, { ...settings, ...PLAIN_RELEASE }, NO_UNWINDING);
  },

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

  fontconfig(prefix) {
    if (!hasCommand('python3'))
      throw new SetupError('Building fontconfig needs python3. Run: sudo apt-get install python3');
    const cwd = unpackedSource('fontconfig', { release: DEBIAN_12 });
    const env = {
      ...withPrograms(['gperf']),
      CFLAGS: [...FLAGS, ...NO_UNWINDING].join(' '),
      PKG_CONFIG_PATH: join(prefix, 'lib/pkgconfig'),
    };
    // It reads the settings, fonts and caches of the system that it runs on.
    const folders = [`--prefix=${prefix}`, '--sysconfdir=/etc', '--localstatedir=/var', '--datadir=/usr/share'];
    const off = ['shared', 'docs', 'nls', 'cache-build'].map((part) => `--disable-${part}`);
    run('./configure', [...folders, '--with-default-fonts=/usr/share/fonts', '--enable-static', ...off], { cwd, env });
    for (const part of ['fc-case', 'fc-lang']) make(['-C', part], { cwd, env });
    // Any other part would install into those system folders.
    for (const part of ['fontconfig', 'src']) make(['-C', part, 'install'], { cwd, env });
    copyFileSync(join(cwd, 'fontconfig.pc'), join(prefix, 'lib/pkgconfig/fontconfig.pc'));
  },

  'icu-uc'(prefix) {
    const source = join(unpackedSource('icu'), 'source');
    const header = readFileSync(join(source, 'common/unicode/uvernum.h'), 'utf8');
    const [data] = filesIn(source, 'data/in', /^icudt\d+l\.dat$/);
    embedIcuData(join(source, 'common'), join(source, data));
    const files = filesIn(source, 'common', /\.cpp$/);
    const unused = ['CONVERSION', 'FILE_IO', 'FILTERED_BREAK_ITERATION', 'IDNA', 'SERVICE'];
    compileSources(source, prefix, {
      name: 'icu-uc',
      library: 'icuuc',
      version: /define U_ICU_VERSION "(.+)"/.exec(header)[1],
      files,
      cold: files.filter((file) => !/bidi|rbbi|dict|trie\.|uchar\.|uprops|utext|uvectr/.test(file)),
      needs: ['libbrotlidec'],
      headers: 'common/unicode',
      defines: ['U_STATIC_IMPLEMENTATION', ...unused.map((part) => `UCONFIG_NO_${part}=1`)],
      ownDefines: ['U_COMMON_IMPLEMENTATION', 'U_ENABLE_DYLOAD=0'],
    });
  },
};
