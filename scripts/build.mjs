// Sets everything up and builds, doing only what is not done yet.
//   --fonts    also fetch the fonts of the sample and the tests
//   --package  also copy the addon to prebuilds/
import { buildAddon, packageAddon } from './setup/addon.mjs';
import { bundle } from './setup/bundle.mjs';
import { provideFonts } from './setup/fonts.mjs';
import { main } from './setup/shell.mjs';
import { provideNodeModules } from './setup/tools.mjs';

await main(async () => {
  provideNodeModules({ justInstalled: ['install', 'ci'].includes(process.env.npm_command) });
  buildAddon();
  await bundle();
  if (process.argv.includes('--fonts')) provideFonts();
  if (process.argv.includes('--package')) packageAddon();
});
