// Runs libFuzzer, with ASan and UBSan, on each target in test/fuzz/.
//   --seconds N  how long each one runs (600)
//   NAME…        only these targets
import { existsSync, mkdirSync, readdirSync } from 'node:fs';
import { basename, join } from 'node:path';
import { parseArgs } from 'node:util';
import { buildAddon, variantHome } from './setup/addon.mjs';
import { provideClang } from './setup/llvm.mjs';
import { main, root, run, SetupError, say } from './setup/shell.mjs';
import { provideNodeModules } from './setup/tools.mjs';

const sources = join(root, 'test/fuzz');
const home = variantHome('fuzz');

async function buildFuzzers() {
  const { compiler, env } = provideClang();
  await buildAddon({
    variant: 'fuzz',
    env,
    settings: { FUZZERS: 'ON', CMAKE_CXX_COMPILER: compiler, SANITIZE: 'fuzzer-no-link,address,undefined' },
  });
  return { ...process.env, ...env };
}

/** The corpus is kept for the next one; test/fuzz/NAME/ and NAME.dict seed it. */
function fuzz(name, seconds, env) {
  const corpus = join(home, 'corpus', name);
  mkdirSync(corpus, { recursive: true });
  const [seeds, words] = [join(sources, name), join(sources, `${name}.dict`)];
  const args = [
    `-max_total_time=${seconds}`,
    '-timeout=10',
    '-verbosity=0',
    '-print_funcs=0',
    '-print_final_stats=1',
    `-artifact_prefix=${join(home, name)}-`,
    ...(existsSync(words) ? [`-dict=${words}`] : []),
    corpus,
    ...(existsSync(seeds) ? [seeds] : []),
  ];
  run(join(home, 'build', `fuzz-${name}`), args, { env, show: true });
}

await main(async () => {
  const options = { seconds: { type: 'string', default: '600' } };
  const { values, positionals } = parseArgs({ options, allowPositionals: true });
  // libFuzzer takes 0 to mean for ever.
  if (!/^[1-9]\d*$/.test(values.seconds)) throw new SetupError('--seconds must be a whole number above 0.');
  const targets = readdirSync(sources)
    .filter((file) => file.endsWith('.cc'))
    .map((file) => basename(file, '.cc'));
  const unknown = positionals.find((name) => !targets.includes(name));
  if (unknown) throw new SetupError(`There is no target "${unknown}". The targets are ${targets.join(', ')}.`);

  provideNodeModules({ justInstalled: false });
  const env = await buildFuzzers();
  for (const name of positionals.length > 0 ? positionals : targets) {
    say(`fuzzing ${name} for ${values.seconds} s`);
    fuzz(name, values.seconds, env);
  }
  say('the fuzzers found nothing');
});
