// Runs the benchmarks one after another, each in its own process: `npm run bench [-- NAME...]`.
import { spawnSync } from 'node:child_process';
import { fileURLToPath } from 'node:url';

const ALL = [
  'text',
  'fonts',
  'growth',
  'frame',
  'images',
  'subpixel',
  'quantize',
  'trace',
  'atlas',
  'threads',
  'cost',
  'memory',
  'soak',
];
const chosen = process.argv.length > 2 ? process.argv.slice(2) : ALL;
const unknown = chosen.find((name) => !ALL.includes(name));

if (unknown) {
  console.error(`There is no benchmark "${unknown}". They are ${ALL.join(', ')}.`);
  process.exit(2);
}
for (const name of chosen) {
  console.log(`\n${name}`);
  const { status } = spawnSync(process.execPath, [fileURLToPath(new URL(`${name}.mjs`, import.meta.url))], {
    stdio: 'inherit',
  });
  if (status !== 0) process.exitCode = 1;
}
