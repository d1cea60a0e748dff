// Runs tests against another build of the addon: node scripts/test-variant.mjs VARIANT [vitest's arguments]
import { buildAddon, variantHome } from './setup/addon.mjs';
import { bundle } from './setup/bundle.mjs';
import { buildSelfContained, prebuild } from './setup/prebuilds.mjs';
import { main, run, SetupError } from './setup/shell.mjs';
import { hostTarget } from './setup/targets.mjs';
import { provideNodeModules, runNodeTool } from './setup/tools.mjs';

/** Node is not built with the sanitizer, so its runtime has to be loaded ahead of Node. */
async function buildSanitized(variant, sanitizers) {
  const addon = await buildAddon({ variant, settings: { SANITIZE: sanitizers } });
  if (!run('nm', ['--dynamic', addon]).includes(`__${variant}_init`))
    throw new SetupError(`${addon} was built without ${variant}.`);
  return run(process.env.CXX ?? 'c++', [`-print-file-name=lib${variant}.so`]).trim();
}

/** Each builds, and gives the tests to run unless others are named, and the environment of the Node that runs them. */
const VARIANTS = {
  async package() {
    await prebuild(hostTarget());
    // Several of these files build in the clone.
    const env = { PUNCHCUT_PREBUILD: '', TEST_FILES: 'test/package/*.check.mjs', VITEST_MAX_WORKERS: '1' };
    return { tests: ['test/package'], env };
  },
  async static() {
    await buildSelfContained(hostTarget());
    return { env: { PUNCHCUT_PREBUILD: variantHome(hostTarget().name) } };
  },
  asan: async () => ({
    env: {
      TEST_PRELOAD: await buildSanitized('asan', 'address,undefined,float-cast-overflow'),
      ASAN_OPTIONS: 'detect_leaks=0:allocator_may_return_null=1',
      UBSAN_OPTIONS: 'print_stacktrace=1',
    },
  }),
  tsan: async () => ({
    tests: ['test/threads'],
    env: {
      TEST_PRELOAD: await buildSanitized('tsan', 'thread'),
      TSAN_OPTIONS: 'halt_on_error=1:ignore_noninstrumented_modules=1',
    },
  }),
};

await main(async () => {
  const [variant, ...given] = process.argv.slice(2);
  if (!Object.hasOwn(VARIANTS, variant)) throw new SetupError(`Name one of ${Object.keys(VARIANTS).join(', ')}.`);
  provideNodeModules({ justInstalled: false });
  const { tests = [], env } = await VARIANTS[variant]();
  await bundle();
  runNodeTool('vitest', ['run', '--config', 'scripts/vitest.variant.mjs', ...(given.length > 0 ? given : tests)], {
    stdio: 'inherit',
    env: { ...process.env, PUNCHCUT_PREBUILD: variantHome(variant), ...env },
  });
});
