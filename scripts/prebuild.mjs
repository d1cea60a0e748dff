// Puts the self-contained addon of each target that is named, or else this machine's, in prebuilds/.
// npm also runs the script "prebuild" ahead of "build". So that one, which gets the arguments, builds only --named
// targets. "postprebuild" runs only when "prebuild" was asked for, and builds this machine's if none was named.
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { prebuild } from './setup/prebuilds.mjs';
import { main, root } from './setup/shell.mjs';
import { hostTarget, targetNamed } from './setup/targets.mjs';
import { provideNodeModules } from './setup/tools.mjs';

const namedWereBuilt = join(root, 'node_modules/.punchcut-prebuilt');

await main(async () => {
  const onlyNamed = process.argv[2] === '--named';
  const targets = process.argv.slice(onlyNamed ? 3 : 2).map(targetNamed);
  if (!onlyNamed && targets.length === 0 && !existsSync(namedWereBuilt)) targets.push(hostTarget());
  rmSync(namedWereBuilt, { force: true });
  if (targets.length === 0) return;
  provideNodeModules({ justInstalled: false });
  for (const target of targets) await prebuild(target);
  if (onlyNamed) writeFileSync(namedWereBuilt, '');
});
