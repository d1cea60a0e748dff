// Biome on TypeScript and JavaScript, tsc on the source, clang-format and clang-tidy on C++. Needs a build.
//   --write   format the files instead
//   FOLDER…   run clang-tidy only on these folders, such as native/font
import { execFile } from 'node:child_process';
import { existsSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join, relative } from 'node:path';
import { promisify } from 'node:util';
import { clashingNames } from './private-names.mjs';
import { llvmTool } from './setup/llvm.mjs';
import { main, root, run, SetupError, say } from './setup/shell.mjs';
import { runNodeTool } from './setup/tools.mjs';

const write = process.argv.includes('--write');
const folders = process.argv.slice(2).filter((word) => !word.startsWith('--'));

/** The build makes one file of each folder. */
const units = join(root, 'build/units');

async function tidy() {
  const { command, env } = llvmTool('clang-tidy');
  const compiled = JSON.parse(readFileSync(join(root, 'build/compile_commands.json'), 'utf8'));
  const queue = compiled
    .map(({ file }) => file)
    .filter((file) => folders.length === 0 || folders.some((folder) => relative(units, file).startsWith(folder)));
  say(`clang-tidy on ${queue.length} folders`);
  // A kernel's source is the same for every SIMD target, so one is enough to check.
  const flags = [
    '--quiet',
    '-p',
    'build',
    '--extra-arg=-UHWY_COMPILE_ALL_ATTAINABLE',
    '--extra-arg=-DHWY_COMPILE_ONLY_EMU128',
  ];
  const findings = [];
  const work = async () => {
    for (let file = queue.pop(); file; file = queue.pop()) {
      await promisify(execFile)(command, [...flags, file], { cwd: root, env }).catch((error) =>
        findings.push(error.stdout || error.message),
      );
    }
  };
  await Promise.all(Array.from({ length: availableParallelism() }, work));
  if (findings.length > 0) throw new SetupError(`clang-tidy found:\n${findings.join('')}`);
}

await main(async () => {
  const listed = run('git', ['ls-files', '--cached', '--others', '--exclude-standard', '*.cc', '*.h']);
  const sources = listed.split('\n').filter((file) => file && existsSync(join(root, file)));
  const { command, env } = llvmTool('clang-format');
  run(command, [...(write ? ['-i'] : ['--dry-run', '--Werror']), ...sources], { env });
  runNodeTool('biome', ['check', '--error-on-warnings', ...(write ? ['--write'] : [])], { show: true });
  if (write) return;
  const clashes = clashingNames(sources);
  if (clashes.length > 0) throw new SetupError(clashes.join('\n'));
  runNodeTool('tsc', ['-p', '.', '--noEmit', '--emitDeclarationOnly', 'false']);
  runNodeTool('tsc', ['-p', 'examples']);
  await tidy();
  say('the linters and the type checker found nothing');
});
