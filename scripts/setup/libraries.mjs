// Makes sure that pkg-config finds each library of libraries.json: the system's where it will do, else a private build.
import { readFileSync, rmSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { cache, once } from './cache.mjs';
import { recipes } from './recipes.mjs';
import { root, say, succeeds } from './shell.mjs';

const leastVersions = JSON.parse(readFileSync(join(root, 'libraries.json'), 'utf8'));

/** Returns the search path under which pkg-config finds every library. */
export function provideLibraries() {
  const prefix = join(cache, 'prefix');
  for (const [name, least] of Object.entries(leastVersions)) {
    if (succeeds('pkg-config', [`--atleast-version=${least}`, name])) continue;
    once(`prefix/${name}`, `${least}\n${recipes[name]}`.replace(/[\s,]/g, ''), () => {
      say(`building ${name}, as this system has none of version ${least} or later`);
      recipes[name](prefix);
      rmSync(join(cache, 'sources'), { recursive: true });
    });
  }
  return [join(prefix, 'lib/pkgconfig'), process.env.PKG_CONFIG_PATH].filter(Boolean).join(delimiter);
}
