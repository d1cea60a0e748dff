// Provides each library of the manifest for one toolchain: the system's where that will do, else a build in the cache.
import { existsSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { extname, join, sep } from 'node:path';
import { cache, emptyFolder, keyOf, lock } from './cache.mjs';
import { deps, manifest } from './manifest.mjs';
import { run, SetupError, say, start, succeeds } from './shell.mjs';
import { otherSources, pinnedSource } from './sources.mjs';
import { buildEnvironment, GENERATOR } from './toolchains.mjs';

function systemLibrary(name, least) {
  if (!least || !succeeds('pkg-config', [`--atleast-version=${least}`, name])) return undefined;
  const ask = (...flags) => run('pkg-config', [...flags, name]).match(/(?:\\.|\S)+/g) ?? [];
  const includes = ask('--cflags-only-I').map((flag) => flag.slice(2).replace(/\\(.)/g, '$1'));
  return { isSystem: true, key: ask('--modversion'), includes, links: ask('--libs') };
}

/** The text of all that a recipe builds with, so that a change to any of it makes a new build. */
function recipeText(name) {
  const read = (...path) => readFileSync(join(deps, ...path), 'utf8');
  const recipe = read('recipes', `${name}.cmake`);
  const support = readdirSync(join(deps, 'support'), { recursive: true }).sort();
  const named = support.filter((file) => extname(file) && recipe.includes(`SUPPORT}/${file.split(sep)[0]}`));
  return [read('CMakeLists.txt'), read('flags.cmake'), recipe, ...named.map((file) => read('support', file))];
}

/** The system's flags may lead to an older copy of one of our libraries, as fontconfig's do to FreeType. */
const oursFirst = (libraries) => libraries.toSorted((a, b) => Boolean(a.isSystem) - Boolean(b.isSystem));

const includesOf = (libraries) => oursFirst(libraries).flatMap(({ includes }) => includes);

/** When it returns, the headers are in place. The promise is that of the archive. */
function startBuild({ name, prefix, needs, toolchain }, source, origin) {
  const folder = join(emptyFolder(prefix), 'build');
  const env = buildEnvironment(toolchain, { assembler: name === 'libjpeg' });
  const settings = {
    ...toolchain.settings,
    CMAKE_BUILD_TYPE: 'Release',
    CMAKE_INSTALL_PREFIX: prefix,
    LIBRARY: name,
    SOURCE: source,
    INCLUDES: includesOf(needs).join(';'),
    NODE: process.execPath,
  };
  const defines = Object.entries(settings).map(([key, value]) => `-D${key}=${value.replaceAll('\\', '/')}`);
  run('cmake', ['-S', deps, '-B', folder, '-G', GENERATOR, ...defines], { env });
  return start('cmake', ['--build', folder, '--target', 'install'], { env }).then(() => {
    rmSync(folder, { recursive: true });
    writeFileSync(join(prefix, 'origin'), origin);
  });
}

/** Each other version is built to its end, since only that shows whether it works. */
async function buildSubstitute(build, entry) {
  for (const { version, folder } of otherSources(build.name, entry)) {
    try {
      return await startBuild(build, folder, version);
    } catch (error) {
      if (!(error instanceof SetupError)) throw error;
      say(`${build.name} ${version} does not build; trying the version before it`);
    }
  }
  throw new SetupError(`Debian's mirror holds no version of ${build.name} that builds. Try again later.`);
}

const PINNED = 'pinned';

async function cachedLibrary(name, entry, needs, { toolchain, release }) {
  const key = keyOf(entry, recipeText(name), toolchain.key, ...needs.map((need) => need.key));
  const prefix = join(cache, 'libraries', toolchain.name, `${name}-${key}`);
  const archive = join(prefix, 'lib', `${name}.a`);
  const origin = () => (existsSync(join(prefix, 'origin')) ? readFileSync(join(prefix, 'origin'), 'utf8') : undefined);
  const library = (from, built) => ({ key: [key, from], includes: [join(prefix, 'include')], links: [archive], built });
  const gone = `Debian's mirror no longer holds ${name} ${entry.debian.version}, which deps/manifest.json names`;

  if (origin() === PINNED) return library(PINNED);
  if (release || !origin()) {
    say(`building ${name} for ${toolchain.name}`);
    const build = { name, prefix, needs, toolchain };
    const source = pinnedSource(name, entry);
    if (source) return library(PINNED, startBuild(build, source, PINNED));
    if (release) throw new SetupError(`${gone}. A release takes no other version, so pin a current one there.`);
    await buildSubstitute(build, entry);
  }
  say(`${gone}; using Debian's ${origin()}`);
  return library(origin());
}

/**
 * Gives the folders of the headers, which are there at once, and what to link, which is there once `built` resolves.
 * A `release` takes nothing from the system, and no version but the manifest's.
 */
export async function provideLibraries(toolchain, { release = false, entries = manifest.libraries } = {}) {
  const unlock = lock(`libraries/${toolchain.name}`);
  const found = new Map();
  const builds = () => [...found.values()].map(({ built }) => built);
  const settled = () => Promise.allSettled(builds()).then(unlock);
  try {
    for (const [name, entry] of Object.entries(entries)) {
      const needs = (entry.needs ?? []).map((need) => found.get(need));
      const system = toolchain.isSystem && !release ? systemLibrary(name, entry.system) : undefined;
      found.set(name, system ?? (await cachedLibrary(name, entry, needs, { toolchain, release })));
    }
  } catch (error) {
    await settled();
    throw error;
  }
  const all = [...found.values()];
  const built = settled().then(() => Promise.all(builds()));
  built.catch(() => undefined);
  // The linker wants each library before those that it uses.
  return { includes: includesOf(all), links: oursFirst(all.toReversed()).flatMap(({ links }) => links), built };
}
