// Makes sure that pkg-config finds each library of libraries.json: the system's where it will do, else a private build.
// That file lists them in the order in which they must be built.
import { readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { cache, once, withLock } from './cache.mjs';
import { hasApt } from './debian.mjs';
import { recipes } from './recipes.mjs';
import { root, SetupError, say, succeeds } from './shell.mjs';
import { installCommand } from './tools.mjs';

export const leastVersions = JSON.parse(readFileSync(join(root, 'libraries.json'), 'utf8'));

/** Whoever links a static library must link what that needs as well, which pkg-config otherwise keeps private. */
function publishDependencies(folder) {
  for (const file of readdirSync(folder).map((name) => join(folder, name))) {
    let text = readFileSync(file, 'utf8');
    for (const [line, field, value] of text.matchAll(/^(Requires|Libs)\.private:(.*)\n/gm)) {
      const open = new RegExp(`^${field}:.*`, 'm');
      text = text.replace(line, '');
      text = open.test(text) ? text.replace(open, (known) => `${known} ${value}`) : `${text}\n${field}:${value}\n`;
    }
    writeFileSync(file, text);
  }
}

/** Builds one library into a folder of the cache, unless it is there. */
export function buildLibrary(name, folder, reason) {
  const prefix = join(cache, folder);
  once(`${folder}/${name}`, `${leastVersions[name]}\n${recipes[name]}`.replace(/[\s,]/g, ''), () =>
    withLock('sources', () => {
      say(`building ${name}, ${reason}`);
      recipes[name](prefix);
      publishDependencies(join(prefix, 'lib/pkgconfig'));
      rmSync(join(cache, 'sources'), { recursive: true });
    }),
  );
}

/** Returns the search path under which pkg-config finds every library. */
export function provideLibraries() {
  for (const [name, least] of Object.entries(leastVersions)) {
    if (succeeds('pkg-config', [`--atleast-version=${least}`, name])) continue;
    if (!hasApt()) throw new SetupError(`pkg-config finds no ${name} ${least} or later. Run: ${installCommand()}`);
    buildLibrary(name, 'prefix', `as this system has none of version ${least} or later`);
  }
  return [join(cache, 'prefix/lib/pkgconfig'), process.env.PKG_CONFIG_PATH].filter(Boolean).join(delimiter);
}

/** The same with every library static. Outside Linux, PKG_CONFIG_PATH must already lead to such builds. */
export function provideStaticLibraries() {
  if (process.platform !== 'linux') return provideLibraries();
  for (const name of Object.keys(leastVersions)) buildLibrary(name, 'static', 'for the self-contained addon');
  return join(cache, 'static/lib/pkgconfig');
}
