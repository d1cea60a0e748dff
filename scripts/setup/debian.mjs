// Signed sources and packages from Debian, through an apt whose state is all in the cache: no root, no system change.
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { cache, emptyFolder, once } from './cache.mjs';
import { hasCommand, run, SetupError, say, succeeds } from './shell.mjs';

const KEYRING = '/usr/share/keyrings/debian-archive-keyring.gpg';
export const DEBIAN_12 = 'bookworm';
export const DEBIAN_13 = 'trixie';

const hasApt = () => hasCommand('apt-get');

/** The machine's own Debian mirror; on a system that only derives from Debian, Debian's. */
function mirror(archive) {
  const targets = run('apt-get', ['indextargets', '--no-release-info', '--format', '$(REPO_URI) $(RELEASE)']);
  const suffix = archive === 'debian' ? '' : '-security';
  const own = new RegExp(`^(\\S+) (?:bullseye|bookworm|trixie|forky|stable|testing)${suffix}$`, 'm').exec(targets);
  return own?.[1] ?? `http://deb.debian.org/${archive}`;
}

const aptOptions = new Map();

/** The options that point apt at one release, whose lists are refreshed once a run. */
function apt(release) {
  if (aptOptions.has(release)) return aptOptions.get(release);
  if (!hasApt())
    throw new SetupError('Set-up downloads through apt-get, which this system lacks. See docs/building.md.');
  if (!existsSync(KEYRING)) {
    throw new SetupError("Debian's signing keys are missing. Run: sudo apt-get install debian-archive-keyring");
  }
  const state = join(cache, 'apt', release);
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
    'Dir::Etc::SourceList': join(state, 'sources.list'),
    'Dir::Etc::SourceParts': join(state, 'none'),
    'APT::Sandbox::User': userInfo().username,
    'Acquire::Retries': 3,
  };
  const options = [
    '-qq',
    '-c',
    join(state, 'apt.conf'),
    ...Object.entries(settings).map(([key, value]) => `-o${key}=${value}`),
  ];
  run('apt-get', [...options, '--error-on=any', 'update']);
  aptOptions.set(release, options);
  return options;
}

function versionsNewestFirst(release, query) {
  const listing = run('apt-cache', [...apt(release), ...query]);
  const versions = new Set([...listing.matchAll(/^Version: (.+)$/gm)].map((match) => match[1]));
  return [...versions].sort((a, b) => (succeeds('dpkg', ['--compare-versions', a, 'gt', b]) ? -1 : 1));
}

/** Unpacks a binary package into the cache, and returns the folder that stands for its `/`. */
export function unpackedPackage(name, release = DEBIAN_13) {
  const folder = join(cache, 'packages', release, name);
  once(`packages/${release}/${name}`, '', () => {
    say(`fetching ${name}`);
    const cwd = emptyFolder(join(cache, 'download'));
    // A mirror can list a version whose files it does not hold yet.
    const fetched = versionsNewestFirst(release, ['show', name]).some((version) =>
      succeeds('apt-get', [...apt(release), 'download', `${name}=${version}`], { cwd }),
    );
    if (!fetched) run('apt-get', [...apt(release), 'download', name], { cwd });
    run('dpkg-deb', ['-x', readdirSync(cwd)[0], emptyFolder(folder)], { cwd });
    rmSync(cwd, { recursive: true });
  });
  return folder;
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

/**
 * Unpacks the newest source that the mirror holds whole, applies Debian's patches (the security fixes are among them),
 * and returns its folder. `patchesOptional` is for a library with no security fixes to lose.
 */
export function unpackedSource(name, { release = DEBIAN_13, patchesOptional = false } = {}) {
  const cwd = emptyFolder(join(cache, 'sources', name));
  const download = (part, version) => [...apt(release), 'source', '--only-source', part, `${name}=${version}`];
  const versions = versionsNewestFirst(release, ['showsrc', '--only-source', name]);
  const patched = versions.find((version) => succeeds('apt-get', download('--diff-only', version), { cwd }));
  if (!patched && !patchesOptional) {
    throw new SetupError(
      `The mirror does not hold Debian's fixes for ${name} ${versions.join(' or ')}. Try again later.`,
    );
  }
  if (patched !== versions[0])
    say(`the mirror lacks Debian's patches for ${name} ${versions[0]}; using ${patched ?? 'none'}`);
  run('apt-get', download('--tar-only', patched ?? versions[0]), { cwd });

  const source = emptyFolder(join(cwd, 'source'));
  const archive = (kind) => readdirSync(cwd).find((file) => new RegExp(`\\.${kind}\\.tar\\.\\w+$`).test(file));
  run('tar', ['xf', archive('orig'), '-C', source, '--strip-components=1', '--no-same-owner'], { cwd });
  if (patched) run('tar', ['xf', archive('debian'), '-C', source, '--no-same-owner'], { cwd });
  applyPatches(source);
  return source;
}
