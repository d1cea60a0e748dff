// Turns a TypeScript example into one file that Node 20 can run.
import { existsSync, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { root } from './shell.mjs';

const entryOf = (name) => join(root, 'examples', name, 'main.ts');

export const exampleNames = () => readdirSync(join(root, 'examples')).filter((name) => existsSync(entryOf(name)));

/** Returns Node's arguments for running it. The file is inside the package, where 'punchcut' names the package itself. */
export async function bundleExample(name) {
  const { build } = await import('esbuild');
  const outfile = join(root, 'build/examples', `${name}.mjs`);
  await build({
    entryPoints: [entryOf(name)],
    outfile,
    bundle: true,
    packages: 'external',
    platform: 'node',
    format: 'esm',
    target: 'node20',
    sourcemap: 'inline',
    // An example finds its files beside its source.
    define: { 'import.meta.url': JSON.stringify(pathToFileURL(entryOf(name))) },
  });
  return ['--enable-source-maps', outfile];
}
