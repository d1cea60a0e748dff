// Compiles the native addon.
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { bundledFont } from './fonts.mjs';
import { provideLibraries } from './libraries.mjs';
import { root, say } from './shell.mjs';
import { requireCompiler, runNodeTool } from './tools.mjs';

/** A variant has a build/ folder of its own in here. The library loads it when PUNCHCUT_PREBUILD is this path. */
export const variantHome = (variant) => (variant ? join(root, `build-${variant}`) : root);

/** `libraries` gives pkg-config's search path; `settings` go to CMake. Returns the addon's path. */
export function buildAddon({ variant, libraries = provideLibraries, settings = {}, env: ownEnv } = {}) {
  requireCompiler();
  const env = { ...process.env, ...ownEnv, PKG_CONFIG_PATH: libraries() };
  const defines = Object.entries({ BUNDLED_FONT: bundledFont(), ...settings }).map(
    ([key, value]) => `--CD${key}=${value}`,
  );

  // cmake-js ignores changed settings once a folder is configured.
  const folder = join(variantHome(variant), 'build');
  const stamp = join(folder, 'settings.txt');
  const configuration = [root, env.PKG_CONFIG_PATH, ...defines].join('\n');
  const options = ['--log-level', 'error', '--out', folder, ...defines];
  if (process.platform === 'win32') options.push('--toolset', 'ClangCL');
  if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== configuration) {
    say(`compiling the addon${variant ? ` (${variant})` : ''}`);
    rmSync(folder, { recursive: true, force: true });
    runNodeTool('cmake-js', ['configure', ...options], { env });
    writeFileSync(stamp, configuration);
  }
  runNodeTool('cmake-js', ['build', ...options, '--parallel', String(availableParallelism())], { env });
  return join(folder, 'Release/punchcut.node');
}

/** Moves the built addon to prebuilds/. `true` stands in for node-gyp, since CMake has done the compiling. */
export function packageAddon(variant) {
  const places = ['--cwd', variantHome(variant), '--out', root, '--name', 'punchcut'];
  runNodeTool('prebuildify', ['--napi', '--strip', '--node-gyp', 'true', ...places]);
}
