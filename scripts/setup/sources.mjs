// The source of a library: Debian's signed copy with its patches, or the makers' own where there is no apt.
import { existsSync, readdirSync, readFileSync, renameSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { apt, DEBIAN_13, DEBIAN_14, hasApt, versionsNewestFirst } from './apt.mjs';
import { cache, emptyFolder, keyOf, once, withLock } from './cache.mjs';
import { download, extract, requireHash } from './download.mjs';
import { run, SetupError, say, succeeds } from './shell.mjs';

const RELEASES = [DEBIAN_14, DEBIAN_13];

class NotOnMirror extends Error {}

/** `fetch` puts the archives in the folder that it is given. Returns the unpacked source. */
function unpacked(name, identity, fetch) {
  const step = `sources/${name}-${keyOf(identity)}`;
  const source = join(cache, step);
  once(step, '', () => {
    const scratch = emptyFolder(`${source}.part`);
    const { archive, patches } = fetch(scratch);
    const tree = emptyFolder(join(scratch, 'tree'));
    extract(archive, tree);
    rmSync(source, { recursive: true, force: true });
    renameSync(join(tree, readdirSync(tree)[0]), source);
    if (patches) applyPatches(patches, source);
    rmSync(scratch, { recursive: true });
  });
  return source;
}

function applyPatches(archive, source) {
  extract(archive, source);
  const series = join(source, 'debian/patches/series');
  if (!existsSync(series)) return;
  for (const [patch] of readFileSync(series, 'utf8').matchAll(/^[^#\s]\S*/gm)) {
    // Patches to demos and manuals name files that are not unpacked.
    const args = ['-p1', '--force', '-i', join('debian/patches', patch)];
    const isFix = /CVE|secur/i.test(patch);
    if (isFix || succeeds('patch', ['--dry-run', ...args], { cwd: source })) run('patch', args, { cwd: source });
  }
}

const unreadable = new Set();

/** apt's options for each release in turn. One that is gone, or signed by a key that this system lacks, is passed over. */
function* releases() {
  for (const release of RELEASES.filter((each) => !unreadable.has(each))) {
    try {
      yield apt(release, { sources: true });
    } catch (error) {
      if (!(error instanceof SetupError) || release === RELEASES.at(-1)) throw error;
      unreadable.add(release);
      say(`passing over Debian's ${release}, whose lists cannot be read: ${error.message.split('\n')[0]}`);
    }
  }
}

function fetchFromDebian({ source, version }, withPatches, cwd) {
  const parts = withPatches ? ['--diff-only', '--tar-only'] : ['--tar-only'];
  const find = (kind) => readdirSync(cwd).find((file) => new RegExp(`\\.${kind}\\.tar\\.\\w+$`).test(file));
  return withLock('apt', () => {
    for (const options of releases()) {
      const fetch = (part) =>
        succeeds('apt-get', [...options, 'source', '--only-source', part, `${source}=${version}`], { cwd });
      if (parts.every(fetch))
        return { archive: join(cwd, find('orig')), patches: withPatches && join(cwd, find('debian')) };
    }
    throw new NotOnMirror();
  });
}

function unlessGone(get) {
  try {
    return get();
  } catch (error) {
    if (error instanceof NotOnMirror) return undefined;
    throw error;
  }
}

/** The folder of the source that the manifest names, or undefined if Debian's mirror no longer holds it. */
export function pinnedSource(name, { debian, upstream }) {
  if (!hasApt()) return unpacked(name, upstream, (folder) => ({ archive: download(upstream, folder) }));
  const fetch = (folder) => {
    const files = fetchFromDebian(debian, Boolean(debian.patches), folder);
    requireHash(files.archive, debian.sha256, `Debian's source of ${name}`);
    if (files.patches) requireHash(files.patches, debian.patches, `Debian's patches for ${name}`);
    return files;
  };
  return unlessGone(() => unpacked(name, debian, fetch));
}

/** The other signed versions that the mirror holds whole, newest first. Each is fetched only when it is asked for. */
export function* otherSources(name, { debian: { source, version: pinned, patches } }) {
  const query = ['showsrc', '--only-source', source];
  const listed = withLock('apt', () => [...releases()].flatMap((options) => versionsNewestFirst(options, query)));
  for (const version of new Set(listed.filter((each) => each !== pinned))) {
    const fetch = (folder) => fetchFromDebian({ source, version }, Boolean(patches), folder);
    const folder = unlessGone(() => unpacked(name, version, fetch));
    if (folder) yield { version, folder };
  }
}
