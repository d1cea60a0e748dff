// Sets everything up and builds, doing only what is not done yet.
//   --fonts    also fetch the fonts of the sample and the tests
//   --package  also put the addon in prebuilds/: the self-contained one, once `npm run prebuild` has made it
import { buildAddon, packageAddon } from './setup/addon.mjs';
import { bundle } from './setup/bundle.mjs';
import { provideFonts } from './setup/fonts.mjs';
import { hasSelfContained, packageSelfContained } from './setup/self-contained.mjs';
import { main } from './setup/shell.mjs';
import { provideNodeModules } from './setup/tools.mjs';

await main(async () => {
  provideNodeModules({ justInstalled: ['install', 'ci'].includes(process.env.npm_command) });
  buildAddon();
  await bundle();
  if (process.argv.includes('--fonts')) provideFonts();
  if (!process.argv.includes('--package')) return;
  if (hasSelfContained()) packageSelfContained();
  else packageAddon();
});
