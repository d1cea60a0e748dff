// The addon that is released: it has every library inside.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildAddon, packageAddon, variantHome } from './addon.mjs';
import { cache, once } from './cache.mjs';
import { bundledFont } from './fonts.mjs';
import { provideStaticLibraries } from './libraries.mjs';
import { run, SetupError } from './shell.mjs';

const GLIBC_MINOR = 34;
const GLIBC_FILES = /^(lib(c|m|dl|pthread)\.so|ld-linux)/;

/** What a Linux binary asks of its system beyond the oldest glibc that we support: libraries, then symbols. */
export function needsBeyondGlibc(file) {
  const listing = run('objdump', ['-p', '-T', file]);
  const libraries = [...listing.matchAll(/NEEDED\s+(\S+)/g)].map(([, name]) => name);
  const symbols = [...listing.matchAll(/\*UND\*.*GLIBC_2\.(\d+)\S*\s+(\S+)/g)];
  return [
    ...libraries.filter((name) => !GLIBC_FILES.test(name)),
    ...symbols
      .filter(([, minor]) => Number(minor) > GLIBC_MINOR)
      .map(([, minor, name]) => `${name} of glibc 2.${minor}`),
  ];
}

export const hasSelfContained = () => existsSync(variantHome('static'));

/** Half the size, which keeps the package under 8 MB. The addon unpacks it on first use, as it does any gzipped font. */
function packedFont() {
  const file = join(cache, 'bundled-font.gz');
  once('bundled-font.gz', bundledFont(), () =>
    writeFileSync(file, gzipSync(readFileSync(bundledFont()), { level: 9 })),
  );
  return file;
}

export function buildSelfContained() {
  const file = buildAddon({
    variant: 'static',
    libraries: provideStaticLibraries,
    settings: { SELF_CONTAINED: 'ON', BUNDLED_FONT: packedFont() },
  });
  const needs = process.platform === 'linux' ? needsBeyondGlibc(file) : [];
  if (needs.length === 0) return;
  throw new SetupError(
    `The addon would not load with glibc 2.${GLIBC_MINOR} alone: it needs ${needs.join(', ')}. Build it on Debian 12. ` +
      'Run: rm -r build-static && docker run --rm -v "$PWD:/src" -w /src node:20-bookworm ' +
      `sh -c 'apt-get update && apt-get install -y cmake && npm run prebuild'`,
  );
}

export function packageSelfContained() {
  buildSelfContained();
  packageAddon('static');
}
