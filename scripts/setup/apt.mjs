// An apt whose state is all in the cache: it checks Debian's signatures, needs no root and changes nothing in the system.
import { existsSync, mkdirSync, writeFileSync } from 'node:fs';
import { userInfo } from 'node:os';
import { join } from 'node:path';
import { cache } from './cache.mjs';
import { hasCommand, run, SetupError, succeeds } from './shell.mjs';

const KEYRING = '/usr/share/keyrings/debian-archive-keyring.gpg';
export const DEBIAN_12 = 'bookworm';
export const DEBIAN_13 = 'trixie';
export const DEBIAN_14 = 'forky';

export const hasApt = () => hasCommand('apt-get');

export const publicMirror = (archive = 'debian') => `http://deb.debian.org/${archive}`;

/** The machine's own Debian mirror; on a system that only derives from Debian, Debian's. */
function mirror(archive) {
  const targets = run('apt-get', ['indextargets', '--no-release-info', '--format', '$(REPO_URI) $(RELEASE)']);
  const suffix = archive === 'debian' ? '' : '-security';
  const own = new RegExp(`^(\\S+) (?:bullseye|bookworm|trixie|forky|stable|testing)${suffix}$`, 'm').exec(targets);
  return own?.[1] ?? publicMirror(archive);
}

const aptOptions = new Map();

/** The options that point apt at one release's packages, or at its `sources`. Its lists are refreshed once a run. */
export function apt(release, { architecture, sources = false } = {}) {
  const state = join(cache, 'apt', [release, architecture, sources && 'sources'].filter(Boolean).join('-'));
  if (aptOptions.has(state)) return aptOptions.get(state);
  if (!existsSync(KEYRING)) {
    throw new SetupError("Debian's signing keys are missing. Run: sudo apt-get install debian-archive-keyring");
  }
  for (const folder of ['lists/partial', 'none']) mkdirSync(join(state, folder), { recursive: true });
  const suites = [`${mirror('debian')} ${release}`];
  // Debian's testing release gets its fixes as ordinary updates.
  if (release !== DEBIAN_14) suites.push(`${mirror('debian-security')} ${release}-security`);
  const lines = suites.map((suite) => `${sources ? 'deb-src' : 'deb'} [signed-by=${KEYRING}] ${suite} main\n`);
  writeFileSync(join(state, 'sources.list'), lines.join(''));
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

export function versionsNewestFirst(options, query) {
  const listing = run('apt-cache', [...options, ...query]);
  const versions = new Set([...listing.matchAll(/^Version: (.+)$/gm)].map((match) => match[1]));
  return [...versions].sort((a, b) => (succeeds('dpkg', ['--compare-versions', a, 'gt', b]) ? -1 : 1));
}
