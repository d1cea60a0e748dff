// Signed sources and packages from Debian, through an apt whose state is all in the cache: no root, no system change.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { cache, emptyFolder, once, withLock } from './cache.mjs';
import { hasCommand, run, SetupError, say, succeeds } from './shell.mjs';

const KEYRING = '/usr/share/keyrings/debian-archive-keyring.gpg';
export const DEBIAN_12 = 'bookworm';
export const DEBIAN_13 = 'trixie';

export const hasApt = () => hasCommand('apt-get');

/** The machine's own Debian mirror; on a system that only derives from Debian, Debian's. */
function mirror(archive) {
  const targets = run('apt-get', ['indextargets', '--no-release-info', '--format', '$(REPO_URI) $(RELEASE)']);
  const suffix = archive === 'debian' ? '' : '-security';
  const own = new RegExp(`^(\\S+) (?:bullseye|bookworm|trixie|forky|stable|testing)${suffix}$`, 'm').exec(targets);
  return own?.[1] ?? `http://deb.debian.org/${archive}`;
}

const aptOptions = new Map();

/** The options that point apt at one release, whose lists are refreshed once a run. */
function apt(release, architecture) {
  const state = join(cache, 'apt', architecture ? `${release}-${architecture}` : release);
  if (aptOptions.has(state)) return aptOptions.get(state);
  if (!hasApt()) {
    throw new SetupError(
      'Set-up fetches fonts and tools through apt-get, which this system lacks. To build without them, download ' +
        'InterVariable.ttf and run: PUNCHCUT_BUNDLED_FONT=/path/to/InterVariable.ttf npm run build',
    );
  }
  if (!existsSync(KEYRING)) {
    throw new SetupError("Debian's signing keys are missing. Run: sudo apt-get install debian-archive-keyring");
  }
  for (const folder of ['lists/partial', 'none']) mkdirSync(join(state, folder), { recursive: true });
  const suites = [`${mirror('debian')} ${release}`, `${mirror('debian-security')} ${release}-security`];
  const sources = suites.flatMap((suite) =>
    ['deb', 'deb-src'].map((kind) => `${kind} [signed-by=${KEYRING}] ${suite} main\n`),
  );
  writeFileSync(join(state, 'sources.list'), sources.join(''));
  writeFileSync(
    join(state, 'apt.conf'),
    '#clear APT::Update::Post-Invoke-Success;\n#clear APT::Update::Post-Invoke;\n',
  );
  const settings = {
    'Dir::State::Lists': join(state, 'lists'),
    'Dir::State::status': '/dev/null',
    'Dir::Cache': state,
    // Container images turn this index off, which makes every query read all the lists again.
    'Dir::Cache::pkgcache': 'pkgcache.bin',
    'Dir::Etc::SourceList': join(state, 'sources.list'),
    'Dir::Etc::SourceParts': join(state, 'none'),
    'APT::Sandbox::User': userInfo().username,
    'Acquire::Retries': 3,
    ...(architecture && { 'APT::Architecture': architecture, 'APT::Architectures': architecture }),
  };
  const options = [
    '-qq',
    '-c',
    join(state, 'apt.conf'),
    ...Object.entries(settings).map(([key, value]) => `-o${key}=${value}`),
  ];
  run('apt-get', [...options, '--error-on=any', 'update']);
  aptOptions.set(state, options);
  return options;
}

function versionsNewestFirst(options, query) {
  const listing = run('apt-cache', [...options, ...query]);
  const versions = new Set([...listing.matchAll(/^Version: (.+)$/gm)].map((match) => match[1]));
  return [...versions].sort((a, b) => (succeeds('dpkg', ['--compare-versions', a, 'gt', b]) ? -1 : 1));
}

const isWhole = (file) => succeeds('dpkg-deb', ['--contents', file]);

function unpackInto(folder, names, release, architecture) {
  withLock('apt', () => {
    say(`fetching ${names[0]}${names.length > 1 ? ` and ${names.length - 1} more` : ''}`);
    const cwd = emptyFolder(join(cache, 'apt/download'));
    const download = (...wanted) => [...apt(release, architecture), 'download', ...wanted];
    // A mirror can list a version whose files it does not hold yet.
    for (const name of succeeds('apt-get', download(...names), { cwd }) ? [] : names) {
      if (readdirSync(cwd).some((file) => file.startsWith(`${name}_`) && isWhole(join(cwd, file)))) continue;
      const versions = versionsNewestFirst(apt(release, architecture), ['show', name]);
      const fetched = versions.some((version) => succeeds('apt-get', download(`${name}=${version}`), { cwd }));
      if (!fetched) run('apt-get', download(name), { cwd });
    }
    for (const file of readdirSync(cwd)) run('dpkg-deb', ['-x', file, folder], { cwd });
    rmSync(cwd, { recursive: true });
  });
}

/** Unpacks a binary package into the cache, and returns the folder that stands for its `/`. */
export function unpackedPackage(name, release = DEBIAN_13) {
  const folder = join(cache, 'packages', release, name);
  once(`packages/${release}/${name}`, '', () => unpackInto(emptyFolder(folder), [name], release));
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
    const passedOver = architecture ? without : [...without, ...SYSTEM_LIBRARIES];
    const all = withLock('apt', () => withLibraries(packages, apt(release, architecture), passedOver));
    unpackInto(emptyFolder(home), all, release, architecture);
    adjust?.(home);
  });
  const triplet = `${process.arch === 'arm64' ? 'aarch64' : 'x86_64'}-linux-gnu`;
  const libraries = join(home, 'usr/lib', triplet);
  const LD_LIBRARY_PATH = [libraries, join(libraries, 'pulseaudio'), join(home, 'lib', triplet)].join(':');
  return { home, libraries, env: { PATH: `${join(home, 'usr/bin')}:${process.env.PATH}`, LD_LIBRARY_PATH } };
}

function applyPatches(source) {
  const series = join(source, 'debian/patches/series');
  if (!existsSync(series)) return;
  for (const [patch] of readFileSync(series, 'utf8').matchAll(/^[^#\s]\S*/gm)) {
    // Patches to demos and manuals name files that are not unpacked.
    const args = ['-p1', '--force', '-i', join('debian/patches', patch)];
    const isFix = /CVE|secur/i.test(patch);
    if (isFix || succeeds('patch', ['--dry-run', ...args], { cwd: source })) run('patch', args, { cwd: source });
  }
}

/** Returns whether Debian's patches came with it. */
function downloadSource(name, { release, patchesOptional, cwd }) {
  const download = (part, version) => [...apt(release), 'source', '--only-source', part, `${name}=${version}`];
  const versions = versionsNewestFirst(apt(release), ['showsrc', '--only-source', name]);
  const patched = versions.find((version) => succeeds('apt-get', download('--diff-only', version), { cwd }));
  if (!patched && !patchesOptional) {
    throw new SetupError(
      `The mirror does not hold Debian's fixes for ${name} ${versions.join(' or ')}. Try again later.`,
    );
  }
  if (patched !== versions[0])
    say(`the mirror lacks Debian's patches for ${name} ${versions[0]}; using ${patched ?? 'none'}`);
  run('apt-get', download('--tar-only', patched ?? versions[0]), { cwd });
  return patched !== undefined;
}

/**
 * Unpacks the newest source that the mirror holds whole, applies Debian's patches (the security fixes are among them),
 * and returns its folder. `patchesOptional` is for a library with no security fixes to lose.
 */
export function unpackedSource(name, { release = DEBIAN_13, patchesOptional = false } = {}) {
  const cwd = emptyFolder(join(cache, 'sources', name));
  const patched = withLock('apt', () => downloadSource(name, { release, patchesOptional, cwd }));
  const source = emptyFolder(join(cwd, 'source'));
  const archive = (kind) => readdirSync(cwd).find((file) => new RegExp(`\\.${kind}\\.tar\\.\\w+$`).test(file));
  run('tar', ['xf', archive('orig'), '-C', source, '--strip-components=1', '--no-same-owner'], { cwd });
  if (patched) run('tar', ['xf', archive('debian'), '-C', source, '--no-same-owner'], { cwd });
  applyPatches(source);
  return source;
}
