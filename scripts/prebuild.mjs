// Puts the self-contained addon in prebuilds/. From then on, `npm pack` keeps that variant up to date and packs it.
// npm also runs a script named "prebuild" ahead of "build". So that script does nothing, and this one is its
// "postprebuild", which npm runs only when "prebuild" is asked for by name.
import { packageSelfContained } from './setup/self-contained.mjs';
import { main, say } from './setup/shell.mjs';
import { provideNodeModules } from './setup/tools.mjs';

await main(() => {
  provideNodeModules({ justInstalled: false });
  packageSelfContained();
  say(`the self-contained addon is in prebuilds/${process.platform}-${process.arch}; "npm pack" now packs it`);
});
