// Compiles the native addon.
import { existsSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundledFont } from './fonts.mjs';
import { provideLibraries } from './libraries.mjs';
import { root, say, start } from './shell.mjs';
import { buildEnvironment, GENERATOR, systemToolchain } from './toolchains.mjs';
import { nodeTool, runNodeTool } from './tools.mjs';

/** A variant has a build/ folder of its own in here. The library loads it when PUNCHCUT_PREBUILD is this path. */
export const variantHome = (variant) => (variant ? join(root, `build-${variant}`) : root);

/**
 * Returns the addon's path. `settings` go to CMake, and `env` to the tools that build the addon itself. `meanwhile`
 * is other work, which is done while the compilers run.
 */
export async function buildAddon({ variant, toolchain = systemToolchain(), release, settings, env, meanwhile } = {}) {
  const libraries = await provideLibraries(toolchain, { release });
  const all = {
    ...toolchain.settings,
    BUNDLED_FONT: bundledFont(),
    LIBRARY_INCLUDES: libraries.includes.join(';'),
    LIBRARY_LINKS: libraries.links.join(';'),
    ...settings,
  };
  const folder = join(variantHome(variant), 'build');
  const options = ['--log-level', 'error', '--out', folder, '--generator', GENERATOR, '--arch', toolchain.target.cpu];
  options.push(...Object.entries(all).map(([key, value]) => `--CD${key}=${value.replaceAll('\\', '/')}`));
  const launch = { env: { ...buildEnvironment(toolchain), ...env } };

  // cmake-js ignores changed settings once a folder is configured.
  const stamp = join(folder, 'settings.txt');
  const configuration = [toolchain.key, ...options].join('\n');
  if (!existsSync(stamp) || readFileSync(stamp, 'utf8') !== configuration) {
    say(`compiling the addon${variant ? ` (${variant})` : ''}`);
    rmSync(folder, { recursive: true, force: true });
    runNodeTool('cmake-js', ['configure', ...options], launch);
    writeFileSync(stamp, configuration);
  }

  const build = (...more) => start(process.execPath, [nodeTool('cmake-js'), 'build', ...options, ...more], launch);
  // Compiling needs only the libraries' headers, so it does not wait for their archives.
  const compiled = build('--target', 'objects');
  await Promise.all([compiled, libraries.built, meanwhile?.()]);
  await build();
  return join(folder, 'Release/punchcut.node');
}

/** Moves the built addon to prebuilds/. A command that does nothing stands in for node-gyp, since CMake has compiled. */
export function packageAddon({ os, cpu, libc }, { variant, strip }) {
  const args = ['--napi', '--name', 'punchcut', '--platform', os, '--arch', cpu, '--cwd', variantHome(variant)];
  args.push('--out', root, '--node-gyp', process.platform === 'win32' ? 'rem' : 'true');
  if (libc === 'musl') args.push('--libc', libc, '--tag-libc');
  runNodeTool('prebuildify', strip ? [...args, '--strip'] : args);
}
