// Node for Windows under Debian 13's Wine. That Wine needs its own C library, so it runs with that release as its root,
// which takes root or user namespaces.
import { cpSync, mkdirSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { cache, once } from '../setup/cache.mjs';
import { cachedCondaPackage } from '../setup/conda.mjs';
import { DEBIAN_13, unpackedWithLibraries } from '../setup/debian.mjs';
import { root, run } from '../setup/shell.mjs';
import { quoted, writeScript } from './script.mjs';

const PACKAGES = ['wine64', 'libwine', 'libz-mingw-w64', 'libc-bin', 'libfreetype6', 'coreutils'];
/** Sound, video, cameras, and Wine's own search for fonts. */
const LEFT_OUT = [
  'libfontconfig1',
  ...['libasound2t64', 'libavcodec61', 'libavformat61', 'libavutil59', 'libcapi20-3t64', 'libgphoto2-6t64'],
  ...['libgphoto2-port12t64', 'libgstreamer-plugins-base1.0-0', 'libgstreamer1.0-0', 'libpulse0'],
];

/** Does what the packages' install scripts would. */
function completeRoot(home) {
  for (const name of ['lib', 'lib64', 'bin']) symlinkSync(`usr/${name}`, join(home, name));
  for (const name of ['dev', 'proc', 'etc']) mkdirSync(join(home, name), { recursive: true });
  rmSync(join(home, 'usr/lib/wine/wineserver'), { force: true });
  symlinkSync('wineserver64', join(home, 'usr/lib/wine/wineserver'));
  writeFileSync(join(home, 'etc/passwd'), 'root:x:0:0::/home:/bin/sh\n');
  writeFileSync(join(home, 'etc/hosts'), '127.0.0.1 localhost\n');
  // Wine loads only libraries that bear its mark from its own folder.
  const zlib = readFileSync(join(home, 'usr/x86_64-w64-mingw32/lib/zlib1.dll'));
  zlib.write('Wine builtin DLL'.padEnd(32, '\0'), 64, 'latin1');
  writeFileSync(join(home, 'usr/lib/x86_64-linux-gnu/wine/x86_64-windows/zlib1.dll'), zlib);
}

/** A path of this machine, as a Windows program under Wine knows it. */
export const windowsPath = (path) => `Z:${path.replaceAll('/', '\\')}`;

/** Returns a script that runs a Windows program, which sees the clone, the cache and the temporary files. */
export function wine() {
  const options = { release: DEBIAN_13, architecture: 'amd64', without: LEFT_OUT, adjust: completeRoot };
  const { home } = unpackedWithLibraries('wine', PACKAGES, options);
  const prefix = join(cache, 'wine-prefix');
  const shared = [...new Set(['/dev', '/proc', '/tmp', tmpdir(), root, cache])];
  for (const path of shared) mkdirSync(join(home, path), { recursive: true });
  const settings = [
    `WINEPREFIX=${prefix}`,
    'WINEDEBUG=-all',
    'WINEDLLOVERRIDES=mscoree,mshtml,winemenubuilder.exe=',
    'LC_ALL=C.UTF-8',
  ];
  const inside = writeScript(
    'wine-inside',
    ...shared.map((path) => `mount --rbind ${quoted(path, join(home, path))}`),
    // Node would warn that it cannot see this file.
    'unset NODE_EXTRA_CA_CERTS',
    // Node cannot write to a pipe of Linux there, so its output goes through files.
    'out=$(mktemp) err=$(mktemp) status=0',
    'tail -f -s 0.1 --pid=$$ "$out" & tail -f -s 0.1 --pid=$$ "$err" >&2 &',
    `chroot ${quoted(home)} /usr/bin/env -C "$PWD" ${quoted(...settings)} /usr/lib/wine/wine64 "$@" ` +
      '</dev/null >"$out" 2>"$err" || status=$?',
    'sleep 0.3; rm "$out" "$err"; exit $status',
  );
  const unshare = `unshare --mount ${process.getuid() === 0 ? '' : '--map-root-user '}`;
  const script = writeScript('wine', `exec ${unshare}${quoted(inside)} "$@"`);
  once('wine-prefix', '', () => run(script, ['wineboot', '--init']));
  return script;
}

/** Returns a script that takes Node's arguments. The program gets the `name` that is given. */
export function nodeOnWindows(name = 'node.exe') {
  const home = cachedCondaPackage('nodejs', '22', ['--platform=win-64']);
  once(`conda/${name}`, home, () => name === 'node.exe' || cpSync(join(home, 'node.exe'), join(home, name)));
  return writeScript(name, `exec ${quoted(wine(), windowsPath(join(home, name)))} "$@"`);
}
