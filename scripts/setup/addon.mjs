// Compiles the native addon.
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { bundledFont } from './fonts.mjs';
import { provideLibraries } from './libraries.mjs';
import { root, say } from './shell.mjs';
import { requireCompiler, runNodeTool } from './tools.mjs';

export function buildAddon({ folder = 'build', settings = {} } = {}) {
  requireCompiler();
  const env = { ...process.env, PKG_CONFIG_PATH: provideLibraries() };
  const defines = Object.entries({ BUNDLED_FONT: bundledFont(), ...settings }).map(
    ([key, value]) => `--CD${key}=${value}`,
  );

  // cmake-js ignores changed settings once a folder is configured.
  const stamp = join(root, folder, 'settings.txt');
  const configuration = [root, env.PKG_CONFIG_PATH, ...defines].join('\n');
  const options = ['--log-level', 'error', '--out', folder, ...defines];
  if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== configuration) {
    say('compiling the addon');
    rmSync(join(root, folder), { recursive: true, force: true });
    runNodeTool('cmake-js', ['configure', ...options], { env });
    writeFileSync(stamp, configuration);
  }
  runNodeTool('cmake-js', ['build', ...options, '--parallel', String(availableParallelism())], { env });
}

/** Copies the built addon to prebuilds/. `true` stands in for node-gyp, since CMake has done the compiling. */
export const packageAddon = () => runNodeTool('prebuildify', ['--napi', '--strip', '--node-gyp', 'true']);
