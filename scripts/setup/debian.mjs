// Debian's packages, unpacked into the cache rather than installed.
import { readdirSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { apt, DEBIAN_12, DEBIAN_13, hasApt, publicMirror, versionsNewestFirst } from './apt.mjs';
import { cache, emptyFolder, once, withLock } from './cache.mjs';
import { download, extract } from './download.mjs';
import { manifest } from './manifest.mjs';
import { run, SetupError, say, succeeds } from './shell.mjs';

export { DEBIAN_12, DEBIAN_13 };

const isWhole = (file) => succeeds('dpkg-deb', ['--contents', file]);

/** Without apt, only the fonts of the manifest can be had. */
function unpackWithoutApt(folder, name) {
  const font = manifest.fonts[name];
  if (!font) throw new SetupError(`This needs Debian's package ${name}, and so a system with apt.`);
  say(`fetching ${name}`);
  const parts = emptyFolder(join(cache, 'downloads', name));
  extract(download({ url: `${publicMirror()}/${font.file}`, sha256: font.sha256 }, parts), parts);
  extract(join(parts, 'data.tar.xz'), folder);
  rmSync(parts, { recursive: true });
}

function unpackInto(folder, names, release, architecture) {
  withLock('apt', () => {
    say(`fetching ${names[0]}${names.length > 1 ? ` and ${names.length - 1} more` : ''}`);
    const cwd = emptyFolder(join(cache, 'apt/download'));
    const request = (...wanted) => [...apt(release, { architecture }), 'download', ...wanted];
    // A mirror can list a version whose files it does not hold yet.
    for (const name of succeeds('apt-get', request(...names), { cwd }) ? [] : names) {
      if (readdirSync(cwd).some((file) => file.startsWith(`${name}_`) && isWhole(join(cwd, file)))) continue;
      const versions = versionsNewestFirst(apt(release, { architecture }), ['show', name]);
      const fetched = versions.some((version) => succeeds('apt-get', request(`${name}=${version}`), { cwd }));
      if (!fetched) run('apt-get', request(name), { cwd });
    }
    for (const file of readdirSync(cwd)) run('dpkg-deb', ['-x', file, folder], { cwd });
    rmSync(cwd, { recursive: true });
  });
}

/** Unpacks a binary package into the cache, and returns the folder that stands for its `/`. */
export function unpackedPackage(name, release = DEBIAN_13) {
  const folder = join(cache, 'packages', release, name);
  once(`packages/${release}/${name}`, '', () =>
    hasApt() ? unpackInto(emptyFolder(folder), [name], release) : unpackWithoutApt(emptyFolder(folder), name),
  );
  return folder;
}

/** The packages, and the libraries that they need in turn. `without` names those to pass over. */
function withLibraries(names, options, without) {
  const asked = new Set([...names, ...without]);
  const found = new Set(names);
  for (let fresh = names; fresh.length > 0; ) {
    // A virtual package has no record, so it is asked for but not found. The first name keeps the list from being all such.
    const records = run('apt-cache', [...options, '--no-all-versions', 'show', names[0], ...fresh]);
    for (const [, name] of records.matchAll(/^Package: (.+)$/gm)) found.add(name);
    const needs = [...records.matchAll(/^(?:Pre-)?Depends: (.+)$/gm)].flatMap(([, list]) => list.split(', '));
    const libraries = needs.map((need) => /^[^\s:]+/.exec(need)[0]).filter((name) => /^z?lib/.test(name));
    fresh = libraries.filter((name) => !asked.has(name));
    for (const name of fresh) asked.add(name);
  }
  return [...found];
}

/** What every system has, and what programs must take from it since its loader is the one that runs them. */
const SYSTEM_LIBRARIES = ['libc6', 'libgcc-s1', 'libstdc++6'];

/**
 * Unpacks packages and their libraries into one folder of the cache, and then calls `adjust` on it. Returns the
 * folder, and an environment in which its programs run. With `architecture` it is a whole root for that CPU.
 */
export function unpackedWithLibraries(
  name,
  packages,
  { release = DEBIAN_12, architecture, without = [], adjust } = {},
) {
  const home = join(cache, 'roots', name);
  once(`roots/${name}`, JSON.stringify([packages, release, architecture, without]), () => {
    if (!hasApt()) throw new SetupError(`This needs Debian's package ${packages[0]}, and so a system with apt.`);
    const passedOver = architecture ? without : [...without, ...SYSTEM_LIBRARIES];
    const all = withLock('apt', () => withLibraries(packages, apt(release, { architecture }), passedOver));
    unpackInto(emptyFolder(home), all, release, architecture);
    adjust?.(home);
  });
  // Node's own CPU says nothing of the packages' when it is emulated.
  const triplet = readdirSync(join(home, 'usr/lib')).find((folder) => folder.endsWith('-linux-gnu')) ?? '';
  const libraries = join(home, 'usr/lib', triplet);
  const LD_LIBRARY_PATH = [libraries, join(libraries, 'pulseaudio'), join(home, 'lib', triplet)].join(':');
  return { home, libraries, env: { PATH: `${join(home, 'usr/bin')}:${process.env.PATH}`, LD_LIBRARY_PATH } };
}
