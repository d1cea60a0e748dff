// Sets everything up and builds, doing only what is not done yet.
//   --fonts    also fetch the fonts of the sample and the tests
//   --package  also fill prebuilds/: with the addons that `npm run prebuild` has made, or else the ordinary one
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { buildAddon, packageAddon } from './setup/addon.mjs';
import { bundle } from './setup/bundle.mjs';
import { provideFonts } from './setup/fonts.mjs';
import { prebuild, prebuiltTargets } from './setup/prebuilds.mjs';
import { main, root } from './setup/shell.mjs';
import { hostTarget } from './setup/targets.mjs';
import { provideNodeModules } from './setup/tools.mjs';

async function buildPackage() {
  const [host, targets] = [hostTarget(), prebuiltTargets()];
  for (const target of targets) await prebuild(target);
  const holdsOthers = readdirSync(join(root, 'prebuilds'), { recursive: true }).some((file) => file.endsWith('.node'));
  const isOrdinary = !targets.some(({ name }) => name === host.name);
  if (isOrdinary && (existsSync(join(root, host.file)) || !holdsOthers)) {
    await buildAddon();
    packageAddon(host, { strip: host.os !== 'win32' });
  }
  await bundle();
}

await main(async () => {
  provideNodeModules({ justInstalled: ['install', 'ci'].includes(process.env.npm_command) });
  if (process.argv.includes('--package')) return buildPackage();
  await buildAddon({
    async meanwhile() {
      if (process.argv.includes('--fonts')) provideFonts();
      await bundle();
    },
  });
});
