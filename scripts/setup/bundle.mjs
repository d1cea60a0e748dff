// Builds dist/. Node loads a package faster when it has fewer and smaller files, so all that draws text goes into one.
// The commands, further entry points and modules named *.lazy.ts are files of their own, which load on first use.
import {
  appendFileSync,
  chmodSync,
  existsSync,
  mkdirSync,
  readdirSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { root } from './shell.mjs';
import { runNodeTool } from './tools.mjs';

const src = join(root, 'src');
const dist = join(root, 'dist');
/** Its time says when dist/ was built, and its lines name the npm packages that went in. */
const stamp = join(root, 'build/dist.stamp');

function entryPoints(sources) {
  const named = (files, suffix) => files.map((file) => [basename(file, '.ts') + suffix, file]);
  const lazy = sources.filter((file) => file.endsWith('.lazy.ts'));
  const commands = sources.filter((file) => dirname(file) === join(src, 'cli/commands'));
  return {
    index: join(src, 'entry.ts'),
    sdl: join(src, 'sdl/index.ts'),
    cli: join(src, 'cli/main.ts'),
    ...Object.fromEntries([...named(lazy, ''), ...named(commands, '.command')]),
  };
}

const OUTPUT = {
  dir: dist,
  format: 'cjs',
  esModule: true,
  chunkFileNames: '[name].part.js',
  paths: (id) => (id.endsWith('.lazy') ? `./${basename(id)}.js` : id),
  codeSplitting: { groups: [{ name: 'essentials', test: /essentials\.ts$/ }] },
  // Lines and the names of functions are kept, so that stack traces stay readable. Node reads plain ASCII fastest.
  comments: false,
  minify: {
    mangle: { toplevel: false, keepNames: { class: true, function: true } },
    compress: true,
    codegen: { removeWhitespace: false, asciiOnly: true },
  },
};

export async function bundle() {
  const sources = readdirSync(src, { recursive: true }).map((file) => join(src, file));
  const settings = ['package.json', 'tsconfig.json', 'scripts/setup/bundle.mjs'].map((file) => join(root, file));
  const builtAt = existsSync(dist) && existsSync(stamp) ? statSync(stamp).mtimeMs : 0;
  if ([src, ...sources, ...settings].every((file) => statSync(file).mtimeMs < builtAt)) return;

  rmSync(dist, { recursive: true, force: true });
  runNodeTool('tsc', ['-p', '.']);
  const { build } = await import('rolldown');
  const { output } = await build({
    cwd: root,
    input: entryPoints(sources),
    platform: 'node',
    transform: { target: 'node20' },
    external: /^\..*\.lazy$/,
    makeAbsoluteExternalsRelative: false,
    checks: { commonJsVariableInEsm: false },
    output: OUTPUT,
  });
  // This line never runs. Node reads it to learn which names `import` may ask for.
  const { exports: names } = output.find(({ name }) => name === 'everything.lazy');
  appendFileSync(join(dist, 'index.js'), `\n0 && (module.exports = { ${names.join(', ')} });\n`);
  chmodSync(join(dist, 'cli.js'), 0o755);
  const modules = output.flatMap(({ moduleIds }) => moduleIds);
  const packages = modules.flatMap((id) => /.*node_modules[\\/]([^\\/]+)/.exec(id)?.[1] ?? []);
  mkdirSync(dirname(stamp), { recursive: true });
  writeFileSync(stamp, [...new Set(packages)].join('\n'));
}
