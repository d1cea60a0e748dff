// Programs that Debian has at no suitable version. Only releases and the slower checks need them.
import { rmSync } from 'node:fs';
import { join } from 'node:path';
import { cache, once } from './cache.mjs';
import { hasCommand, run, SetupError, say } from './shell.mjs';

/** Installs conda-forge's build of a program into the cache, and returns its folder. `more` is for micromamba. */
export function cachedCondaPackage(name, version, more = []) {
  const step = `conda/${name}@${version}${more.join('')}`;
  const prefix = join(cache, step);
  once(step, '', () => {
    if (!hasCommand('micromamba')) {
      throw new SetupError(
        `This takes ${name} ${version} from conda-forge with micromamba, which is not on the PATH. ` +
          'Install micromamba, and try again.',
      );
    }
    say(`fetching ${name} ${version}`);
    rmSync(prefix, { recursive: true, force: true });
    const channel = ['--override-channels', '--channel', 'conda-forge'];
    // The root is where micromamba keeps its downloads.
    const env = { ...process.env, MAMBA_ROOT_PREFIX: join(cache, 'conda/root') };
    run('micromamba', ['create', '--yes', '--prefix', prefix, ...channel, ...more, `${name}=${version}`], { env });
  });
  return prefix;
}
