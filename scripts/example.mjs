// Sets everything up, builds, and starts a TypeScript example: `node scripts/example.mjs NAME [ARGUMENT…]`.
import { spawnSync } from 'node:child_process';
import { hasApt } from './setup/apt.mjs';
import { provideDisplayTools } from './setup/display.mjs';
import { bundleExample, exampleNames } from './setup/examples.mjs';
import { provideFonts } from './setup/fonts.mjs';
import { main, run, say, succeeds } from './setup/shell.mjs';

/** Fonts for every script, and SDL2 where the system has none. */
function providedEnvironment() {
  if (!hasApt()) return {};
  const hasSdl = succeeds(process.execPath, ['-e', "require('punchcut/sdl').loadSdl()"]);
  return {
    FONTCONFIG_FILE: process.env.FONTCONFIG_FILE ?? provideFonts(),
    ...(!hasSdl && { LD_LIBRARY_PATH: provideDisplayTools().env.LD_LIBRARY_PATH }),
  };
}

await main(async () => {
  const [name, ...words] = process.argv.slice(2);
  if (!exampleNames().includes(name)) {
    say(`usage: node scripts/example.mjs ${exampleNames().join('|')} [ARGUMENT…]`);
    process.exitCode = 2;
    return;
  }
  run(process.execPath, ['scripts/build.mjs'], { show: true });
  const env = { ...process.env, ...providedEnvironment() };
  const { status } = spawnSync(process.execPath, [...(await bundleExample(name)), ...words], { env, stdio: 'inherit' });
  process.exitCode = status ?? 1;
});
