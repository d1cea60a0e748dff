// Set-up against a mirror that has moved on, and on a system without apt. The library is a small stand-in for zlib.
import assert from 'node:assert/strict';
import { execFile, execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { onTestFinished, test } from 'vitest';
import { sha256 } from '../../scripts/setup/cache.mjs';
import { manifest } from '../../scripts/setup/manifest.mjs';
import { root, scratchFolder } from '../support/process.mjs';

function archive(files) {
  const folder = scratchFolder();
  for (const [path, text] of Object.entries(files)) {
    mkdirSync(join(folder, path, '..'), { recursive: true });
    writeFileSync(join(folder, path), text);
  }
  return execFileSync('tar', ['-czf', '-', '-C', folder, ...readdirSync(folder)]);
}

const source = (version, code = 'int adler32;') =>
  archive({ 'zlib/zlib.h': `version ${version}\n`, 'zlib/adler32.c': `${code}\n` });

const fixFor = (version) =>
  archive({
    'debian/patches/series': 'CVE-1.patch\n',
    'debian/patches/CVE-1.patch': `--- a/zlib.h\n+++ b/zlib.h\n@@ -1 +1 @@\n-version ${version}\n+version ${version}, fixed\n`,
  });

/** A machine with all of this one's programs but apt's. `mirror` gives it a stand-in, with these files by version. */
function machine(mirror) {
  const home = scratchFolder();
  const bin = join(home, 'bin');
  mkdirSync(bin);
  for (const name of readdirSync('/usr/bin'))
    if (!name.startsWith('apt')) symlinkSync(`/usr/bin/${name}`, join(bin, name));
  if (mirror) {
    const script = (name, text) => writeFileSync(join(bin, name), `#!/bin/sh\n${text}\n`, { mode: 0o755 });
    script('apt-cache', `printf 'Version: %s\\n' ${Object.keys(mirror).join(' ')}`);
    script(
      'apt-get',
      `for last; do :; done; from="${home}/\${last#*=}"
      case "$*" in *--tar-only*) cp "$from"/*.orig.* . ;; *--diff-only*) cp "$from"/*.debian.* . ;; esac`,
    );
    for (const [version, files] of Object.entries(mirror)) {
      mkdirSync(join(home, version));
      for (const [kind, bytes] of Object.entries(files))
        writeFileSync(join(home, version, `zlib.${kind}.tar.gz`), bytes);
    }
  }

  /** Gives the header of the library that was built, and what set-up said. */
  return (entry, release = false) => {
    const code = `import { readFileSync, statSync } from 'node:fs';
      import { provideLibraries } from './scripts/setup/libraries.mjs';
      import { main } from './scripts/setup/shell.mjs';
      import { systemToolchain } from './scripts/setup/toolchains.mjs';
      await main(async () => {
        const made = await provideLibraries(systemToolchain(), ${JSON.stringify({ release, entries: { zlib: entry } })});
        await made.built;
        statSync(made.links[0]);
        process.stdout.write(readFileSync(made.includes[0] + '/zlib.h'));
      });`;
    const options = { cwd: root, env: { PATH: bin, PUNCHCUT_CACHE: join(home, 'cache') } };
    return new Promise((resolve) =>
      execFile(process.execPath, ['--input-type=module', '-e', code], options, (error, stdout, stderr) =>
        resolve({ failed: Boolean(error), header: stdout.trim(), said: stderr }),
      ),
    );
  };
}

/** The makers' site. */
async function site(bytes) {
  const requests = [];
  const server = createServer(({ url }, response) => response.end(requests.push(url) && bytes));
  await once(server.listen(0, '127.0.0.1'), 'listening');
  onTestFinished(() => server.close());
  return {
    requests,
    upstream: { url: `http://127.0.0.1:${server.address().port}/zlib.tar.gz`, sha256: sha256(bytes) },
  };
}

const whole = (version, code) => ({ orig: source(version, code), debian: fixFor(version) });
const pin = (version, { orig, debian }) => ({ source: 'zlib', version, sha256: sha256(orig), patches: sha256(debian) });

test('the pinned version is built with its patches, though a newer one is there', async () => {
  const mirror = { 2: whole(2), 3: whole(3) };
  const { header, said } = await machine(mirror)({ debian: pin('2', mirror[2]) }, true);
  assert.equal(header, 'version 2, fixed');
  assert.doesNotMatch(said, /no longer/);
});

test('a file that is not the pinned one is refused', async () => {
  const { failed, said } = await machine({ 2: whole(2, 'int other;') })({ debian: pin('2', whole(2)) });
  assert.ok(failed);
  assert.match(said, /SHA-256 hash [\da-f]{64}, but deps\/manifest.json expects/);
});

test('when it is gone, the newest version that is whole and builds is taken, but not for a release', async () => {
  const { requests, upstream } = await site(source(2));
  const entry = { debian: pin('2', whole(2)), upstream };
  const build = machine({ 1: whole(1), 2: {}, 3: whole(3), 4: whole(4, 'not C'), 5: { orig: source(5) } });
  for (const time of ['first', 'again']) {
    const { header, said } = await build(entry);
    assert.equal(header, 'version 3, fixed', time);
    assert.match(said, /no longer holds zlib 2, .*using Debian's 3/, time);
  }
  const release = await build(entry, true);
  assert.ok(release.failed);
  assert.match(release.said, /no longer holds zlib 2, .*A release takes no other version/);
  assert.deepEqual(requests, []);
});

test("without apt, the makers' own file is fetched once, and must have its hash", async () => {
  const { requests, upstream } = await site(source(2));
  const build = machine();
  for (const release of [false, true])
    assert.equal((await build({ debian: {}, upstream }, release)).header, 'version 2');
  assert.deepEqual(requests, ['/zlib.tar.gz']);
  const { failed, said } = await build({ debian: {}, upstream: { ...upstream, sha256: '0'.repeat(64) } });
  assert.ok(failed);
  assert.match(said, /zlib\.tar\.gz has the SHA-256 hash/);
});

test('each library has one version in all its sources, a recipe, and what it needs before it', () => {
  const earlier = [];
  for (const [name, { version, debian, upstream, needs = [] }] of Object.entries(manifest.libraries)) {
    assert.ok(debian.version.includes(version) && upstream.url.replaceAll('_', '.').includes(version), name);
    assert.match(upstream.url, /^https:/);
    assert.match(readFileSync(join(root, 'deps/recipes', `${name}.cmake`), 'utf8'), /publish\(/);
    for (const need of needs) assert.ok(earlier.includes(need), `${name} needs ${need}`);
    earlier.push(name);
  }
});
