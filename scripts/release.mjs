// Writes the packages of a release to release/: one for each target, and the main one, which depends on them.
//   TARGET…  only these targets
import { cpSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { bundle } from './setup/bundle.mjs';
import { emptyFolder } from './setup/cache.mjs';
import { prebuild } from './setup/prebuilds.mjs';
import { main, root, say } from './setup/shell.mjs';
import { TARGETS, targetNamed } from './setup/targets.mjs';
import { zigToolchain } from './setup/toolchains.mjs';
import { provideNodeModules, runNpm } from './setup/tools.mjs';

const out = join(root, 'release');
const LEGAL = ['LICENSE', 'NOTICES.md', 'licenses'];
const { scripts, devDependencies, binary, files, ...project } = JSON.parse(readFileSync(join(root, 'package.json')));

const packageName = (target) => `@${project.name}/${target.name}`;

/** `contents` maps each path in the package to one in the clone. */
function pack(description, contents) {
  const folder = emptyFolder(join(out, 'unpacked'));
  for (const [to, from] of contents) cpSync(join(root, from), join(folder, to), { recursive: true });
  writeFileSync(join(folder, 'package.json'), `${JSON.stringify(description, null, 2)}\n`);
  const [{ filename, unpackedSize }] = JSON.parse(
    runNpm(['pack', '--json', '--pack-destination', out], { cwd: folder }),
  );
  rmSync(folder, { recursive: true });
  say(`wrote release/${filename}, ${(unpackedSize / 1e6).toFixed(1)} MB installed`);
}

const asTheyAre = (paths) => paths.map((path) => [path, path]);

function packTarget(target) {
  const description = {
    name: packageName(target),
    version: project.version,
    description: `The native addon of ${project.name} for ${target.name}`,
    license: project.license,
    engines: project.engines,
    os: [target.os],
    cpu: [target.cpu],
    libc: target.libc && [target.libc],
    // Yarn would otherwise keep it in a zip file, from which no addon can load.
    preferUnplugged: true,
  };
  pack(description, [['punchcut.node', target.file], ...asTheyAre(LEGAL)]);
}

await main(async () => {
  const targets = process.argv.length > 2 ? process.argv.slice(2).map(targetNamed) : TARGETS;
  provideNodeModules({ justInstalled: false });
  for (const target of targets) await prebuild(target, zigToolchain(target));
  await bundle();
  emptyFolder(out);
  for (const target of targets) packTarget(target);
  const optionalDependencies = Object.fromEntries(targets.map((target) => [packageName(target), project.version]));
  pack({ ...project, optionalDependencies }, asTheyAre(['dist', 'README.md', ...LEGAL]));
});
