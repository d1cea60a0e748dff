// Other people's readers and writers, run as commands.
import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { DEBIAN_12, unpackedPackage } from '../../scripts/setup/debian.mjs';

/** Gives `run(program, input, ...args)`, which pipes bytes through one of the package's programs. */
export function programsOf(name, ...libraries) {
  const folder = join(unpackedPackage(name, DEBIAN_12), 'usr/bin');
  const searched = libraries.flatMap((library) => {
    const lib = join(unpackedPackage(library, DEBIAN_12), 'usr/lib');
    return [lib, ...readdirSync(lib).map((triplet) => join(lib, triplet))];
  });
  const env = { ...process.env, LD_PRELOAD: '', LD_LIBRARY_PATH: searched.join(':'), LC_ALL: 'C' };
  return (program, input, ...args) => execFileSync(join(folder, program), args, { input, env, stdio: 'pipe' });
}
