// The addons that are released: each has every library inside.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { buildAddon, packageAddon, variantHome } from './addon.mjs';
import { cache, keyOf, once } from './cache.mjs';
import { bundledFont } from './fonts.mjs';
import { root, say } from './shell.mjs';
import { hostTarget, TARGETS } from './targets.mjs';
import { canHaveZig, systemToolchain, zigToolchain } from './toolchains.mjs';

/** Half the size. The addon unpacks it on first use, as it does any gzipped font. */
function packedFont() {
  const name = `bundled-font-${keyOf(bundledFont())}.gz`;
  once(name, '', () => writeFileSync(join(cache, name), gzipSync(readFileSync(bundledFont()), { level: 9 })));
  return join(cache, name);
}

function toolchainFor(target) {
  if (target.name !== hostTarget().name || (target.triple && canHaveZig())) return zigToolchain(target);
  say("without zig or micromamba, this system's compiler is used, so the addon may not load on an older system");
  return systemToolchain();
}

/** Builds in build-TARGET/, and returns the addon's path. */
export const buildSelfContained = (target, toolchain = toolchainFor(target)) =>
  buildAddon({
    variant: target.name,
    toolchain,
    release: true,
    settings: { SELF_CONTAINED: 'ON', BUNDLED_FONT: packedFont() },
  });

export async function prebuild(target, toolchain) {
  await buildSelfContained(target, toolchain);
  packageAddon(target, { variant: target.name });
  say(`built ${target.file}`);
}

/** The targets that `npm pack` brings up to date: those that were built here, and have not been taken out again. */
export function prebuiltTargets() {
  const host = hostTarget();
  const others = TARGETS.filter(({ name, file }) => name !== host.name && existsSync(join(root, file)));
  return [host, ...others].filter(({ name }) => existsSync(variantHome(name)));
}
