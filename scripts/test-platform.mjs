// Builds a target, and tests it as far as Linux x64 can: node scripts/test-platform.mjs TARGET [vitest's arguments]
// With vitest's arguments, it runs only that part of the test suite.
import { cpSync, existsSync, readFileSync, rmSync } from 'node:fs';
import { join } from 'node:path';
import { nodeOnArm64, nodeOnOldGlibc } from './platforms/linux.mjs';
import { nodeOnWindows, windowsPath } from './platforms/wine.mjs';
import { variantHome } from './setup/addon.mjs';
import { bundle } from './setup/bundle.mjs';
import { cache, emptyFolder, keyOf, once } from './setup/cache.mjs';
import { buildSelfContained, prebuild } from './setup/prebuilds.mjs';
import { main, root, run, SetupError, say } from './setup/shell.mjs';
import { hostTarget, targetNamed } from './setup/targets.mjs';
import { zigToolchain } from './setup/toolchains.mjs';
import { provideNodeModules, runNodeTool, runNpm } from './setup/tools.mjs';

const vitest = (args, env) =>
  runNodeTool('vitest', ['run', '--config', 'scripts/vitest.variant.mjs', ...args], {
    stdio: 'inherit',
    env: { ...process.env, ...env },
  });

/** Vitest itself stays on this machine's Node, and only the tests run in the other. */
async function suiteOnLinux(target, node, args) {
  await buildSelfContained(target);
  vitest(args, { TEST_NODE: node, TEST_TARGET: target.name, PUNCHCUT_PREBUILD: variantHome(target.name) });
}

/** Vitest's own addons have to be those for Windows, so the suite runs in a copy of the clone. */
function cloneForWindows(target) {
  const clone = join(cache, `Wine's clöne ${keyOf(root)}`);
  const listed = run('git', ['ls-files', '--cached', '--others', '--exclude-standard']).split('\n');
  const paths = [
    ...listed.filter((path) => path && existsSync(join(root, path))),
    'dist',
    'build/dist.stamp',
    target.file,
  ];
  once(`wine-clone-${keyOf(root)}`, readFileSync(join(root, 'package-lock.json'), 'utf8'), () => {
    emptyFolder(clone);
    for (const name of ['package.json', 'package-lock.json']) cpSync(join(root, name), join(clone, name));
    runNpm(['ci', '--ignore-scripts', '--include=dev', `--os=${target.os}`, `--cpu=${target.cpu}`], { cwd: clone });
  });
  for (const name of new Set(paths.map((path) => path.split('/')[0])))
    rmSync(join(clone, name), { recursive: true, force: true });
  for (const path of paths) cpSync(join(root, path), join(clone, path), { recursive: true });
  return clone;
}

function suiteOnWindows(target, args) {
  run(process.execPath, ['test/support/fixtures.mjs'], { show: true });
  const env = { ...process.env, PUNCHCUT_CACHE: windowsPath(cache), TEST_UNDER_WINE: '1' };
  const cwd = cloneForWindows(target);
  run(nodeOnWindows(), ['node_modules/vitest/vitest.mjs', 'run', ...args], { cwd, env, stdio: 'inherit' });
}

const SUITES = {
  'linux-x64': (target, args) => suiteOnLinux(target, nodeOnOldGlibc(), args),
  'linux-arm64': (target, args) => suiteOnLinux(target, nodeOnArm64(), args),
  'win32-x64': suiteOnWindows,
};

await main(async () => {
  const [name, ...args] = process.argv.slice(2);
  const target = targetNamed(name ?? '');
  if (hostTarget().name !== 'linux-x64') throw new SetupError('These checks run on Linux x64. Here, use "npm test".');
  provideNodeModules({ justInstalled: false });
  await bundle();
  await prebuild(target, zigToolchain(target));
  if (args.length === 0) {
    // The results are compared with this one's.
    if (target.name !== 'linux-x64') await prebuild(hostTarget(), zigToolchain(hostTarget()));
    vitest([], { TEST_FILES: 'test/platform/*.check.mjs', CHECKED_TARGET: target.name, PUNCHCUT_PREBUILD: '' });
  }
  if (target.name in SUITES) await SUITES[target.name](target, args);
  else say(`the test suite cannot run on ${target.name} here`);
});
