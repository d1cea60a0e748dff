import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join, sep } from 'node:path';
import { Font } from 'punchcut';
import { runCommand, scratchFolder } from '../support/process.mjs';

/** Every file below a folder, as a map from its name to its bytes. */
export function filesIn(folder) {
  const names = existsSync(folder) ? readdirSync(folder, { recursive: true }).sort() : [];
  const files = names.filter((name) => statSync(join(folder, name)).isFile());
  return Object.fromEntries(files.map((name) => [name.replaceAll(sep, '/'), readFileSync(join(folder, name))]));
}

/** Runs a batch of this content in `cwd`, into its folder `out`. */
export function batch(content, flags = [], cwd = scratchFolder()) {
  writeFileSync(join(cwd, 'jobs'), content);
  const result = runCommand(['batch', 'jobs', '--out-dir', 'out', ...flags], { cwd });
  return { ...result, files: filesIn(join(cwd, 'out')) };
}

/** The rows that a batch reads from this content. */
export function jobsOf(content, flags = []) {
  const { stdout, ...result } = batch(content, ['--print-jobs', ...flags]);
  return { ...result, jobs: stdout.split('\n').filter(Boolean).map(JSON.parse) };
}

export const png = (text, fontOptions, textOptions) =>
  Buffer.from(Font.default(fontOptions).render(text, textOptions).encode('png'));

export const manyRows = (count, text = 'Row') =>
  `output,text\n${Array.from({ length: count }, (_, i) => `${i}.png,${text} ${i}\n`).join('')}`;
