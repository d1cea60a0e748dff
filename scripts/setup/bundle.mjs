// Builds dist/. Start-up pays for each file and for each byte, so what draws text is one small file, and the rest loads
// on demand: the commands, further entry points, the features named below, and modules named *.lazy.ts.
import { chmodSync, existsSync, mkdirSync, readdirSync, rmSync, statSync, writeFileSync } from 'node:fs';
import { basename, dirname, join, relative, resolve } from 'node:path';
import { root, run } from './shell.mjs';
import { runNodeTool } from './tools.mjs';

const src = join(root, 'src');
const dist = join(root, 'dist');
/** Its time says when dist/ was built, and its lines name the npm packages that went in. */
const stamp = join(root, 'build/dist.stamp');

/** Folders whose exports the library hands out through getters. */
const FEATURES = ['atlas', 'codec', 'encoding', 'mesh', 'palette', 'subpixel', 'trace'];

/** Classes of which there must be one copy, by their module. Other files take them from the library. */
const SHARED_CLASSES = {
  'api/font': 'Font',
  'api/surface': 'Surface',
  'core/errors': 'PunchcutError',
  'font/face': 'Face',
  'text/layout': 'Layout',
};

const moduleName = (path) => relative(src, path).replaceAll('\\', '/').replace(/\.ts$/, '');

/** The name in dist/ of a source that is a file of its own there. */
function outputName(path) {
  const name = moduleName(path);
  if (name.endsWith('.lazy')) return basename(name);
  if (name.startsWith('cli/commands/')) return `${basename(name)}.command`;
  if (basename(name) === 'index' && FEATURES.includes(dirname(name))) return `${dirname(name)}.feature`;
  return { index: 'index', 'cli/main': 'cli', 'sdl/index': 'sdl' }[name];
}

/** Leaves imports of those files as imports. */
const linkOutputs = (self) => ({
  name: 'link-outputs',
  setup(build) {
    const inline = (contents) => ({ path: contents, namespace: 'inline' });
    build.onLoad({ filter: /.*/, namespace: 'inline' }, ({ path }) => ({ contents: path, resolveDir: src }));
    build.onResolve({ filter: /^\./ }, ({ path, resolveDir, kind, importer, namespace }) => {
      if (kind === 'entry-point') return undefined;
      if (namespace === 'inline')
        return path === './index.js' ? { path, external: true } : { path: join(src, `${path}.ts`), sideEffects: false };
      const target = resolve(resolveDir, path);
      const [name, shared] = [outputName(target), SHARED_CLASSES[moduleName(target)]];
      if (shared && self !== 'index') {
        // Only this one exports more than its class.
        const rest = shared === 'Face' ? `export * from './${moduleName(target)}';` : '';
        return inline(`${rest} export { ${shared} } from './index.js';`);
      }
      if (name?.endsWith('.feature') && importer === join(src, 'index.ts')) return inline('export {};');
      return name && name !== self ? { path: `./${name}.js`, external: true } : undefined;
    });
  },
});

/** The getters, and their names in the form from which Node learns what `import` may ask for. */
async function featureExports(build) {
  let [code, all] = ['', []];
  for (const feature of FEATURES) {
    const { metafile } = await build({
      entryPoints: [join(src, feature, 'index.ts')],
      format: 'esm',
      write: false,
      metafile: true,
    });
    const [{ exports: names }] = Object.values(metafile.outputs);
    const get = `() => require('./${feature}.feature.js')[name]`;
    code += `for (const name of ${JSON.stringify(names)}) Object.defineProperty(module.exports, name, { enumerable: true, get: ${get} });\n`;
    all = [...all, ...names];
  }
  return `${code}0 && (module.exports = { ${all.join(', ')} });`;
}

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
  const packages = new Set();
  for (const entry of sources.filter((file) => file.endsWith('.ts') && outputName(file))) {
    const { metafile } = await build({
      metafile: true,
      absWorkingDir: root,
      entryPoints: [entry],
      outfile: join(dist, outputName(entry) === 'index' ? 'library.js' : `${outputName(entry)}.js`),
      bundle: true,
      platform: 'node',
      target: 'node20',
      // Names are kept, so that stack traces stay readable.
      minifyWhitespace: true,
      minifySyntax: true,
      lineLimit: 200,
      footer: { js: outputName(entry) === 'index' ? await featureExports(build) : '' },
      external: ['node-gyp-build'],
      plugins: [linkOutputs(outputName(entry))],
    });
    for (const input of Object.keys(metafile.inputs)) packages.add(/node_modules\/([^/]+)\//.exec(input)?.[1]);
  }
  await build({
    entryPoints: [join(src, 'entry.ts')],
    outfile: join(dist, 'index.js'),
    format: 'cjs',
    platform: 'node',
  });
  if (existsSync(join(root, 'build/Release/punchcut.node'))) run(process.execPath, ['scripts/setup/code-cache.mjs']);
  chmodSync(join(dist, 'cli.js'), 0o755);
  mkdirSync(dirname(stamp), { recursive: true });
  writeFileSync(stamp, [...packages].filter(Boolean).join('\n'));
}
