// Builds dist/: one file for the library, since each further file costs start-up time, and one for each part that
// loads on demand (the commands, further entry points, and modules named *.lazy.ts).
import { chmodSync, existsSync, mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { root } from './shell.mjs';
import { runNodeTool } from './tools.mjs';

const src = join(root, 'src');
const dist = join(root, 'dist');
const stamp = join(root, 'build/dist.stamp');

/** The name in dist/ of a source that is a file of its own there. */
function outputName(path) {
  const name = relative(src, path).replaceAll('\\', '/').replace(/\.ts$/, '');
  if (name.endsWith('.lazy')) return basename(name);
  if (name.startsWith('cli/commands/')) return `${basename(name)}.command`;
  return { index: 'index', 'cli/main': 'cli', 'sdl/index': 'sdl' }[name];
}

/** Leaves imports of those files as imports, and gives all of them the library's one PunchcutError. */
const linkOutputs = (self) => ({
  name: 'link-outputs',
  setup(build) {
    build.onResolve({ filter: /^\./ }, ({ path, resolveDir, kind }) => {
      if (kind === 'entry-point') return undefined;
      const target = resolve(resolveDir, path);
      const name = target === join(src, 'core/errors') ? 'index' : outputName(target);
      return name && name !== self ? { path: `./${name}.js`, external: true } : undefined;
    });
  },
});

export async function bundle() {
  const sources = readdirSync(src, { recursive: true }).map((file) => join(src, file));
  const inputs = [
    src,
    ...sources,
    ...['package.json', 'tsconfig.json', 'scripts/setup/bundle.mjs'].map((file) => join(root, file)),
  ];
  const builtAt = existsSync(dist) && existsSync(stamp) ? statSync(stamp).mtimeMs : 0;
  if (inputs.every((file) => statSync(file).mtimeMs < builtAt)) return;

  rmSync(dist, { recursive: true, force: true });
  runNodeTool('tsc', ['-p', '.']);
  const { build } = await import('esbuild');
  for (const entry of sources.filter((file) => file.endsWith('.ts') && outputName(file))) {
    await build({
      absWorkingDir: root,
      entryPoints: [entry],
      outfile: join(dist, `${outputName(entry)}.js`),
      bundle: true,
      platform: 'node',
      target: 'node20',
      external: ['node-gyp-build'],
      plugins: [linkOutputs(outputName(entry))],
    });
  }
  chmodSync(join(dist, 'cli.js'), 0o755);
  mkdirSync(dirname(stamp), { recursive: true });
  writeFileSync(stamp, '');
}
