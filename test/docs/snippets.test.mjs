// Runs the snippets of the README and the docs. A page's snippets run in order in one folder, so one may read what an
// earlier one wrote.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, mkdtempSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { delimiter, join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, test } from 'vitest';
import { samplePhoto } from '../../scripts/setup/photos.mjs';
import { AFM, COLR_EMOJI, OTB, PFB } from '../formats/samples.mjs';
import { startDisplay } from '../support/display.mjs';
import { CJK, dejavu, INTER } from '../support/fonts.mjs';
import { root } from '../support/process.mjs';
import { codeBlocksOf, PAGES } from './pages.mjs';

const copyOf = (find) => (path) => copyFileSync(find(), path);

/** The files that a snippet may take for granted. */
const FIXTURES = {
  'font.ttf': copyOf(() => dejavu('Sans')),
  'variable.ttf': copyOf(() => INTER),
  'collection.ttc': copyOf(() => CJK),
  'emoji.woff2': copyOf(() => COLR_EMOJI),
  'bitmap.otb': copyOf(() => OTB),
  'font.pfb': copyOf(() => PFB),
  'font.afm': copyOf(() => AFM),
  'photo.png': copyOf(() => samplePhoto('coffee.png')),
  'photo.jpg': copyOf(() => samplePhoto('rocket.jpg')),
  'logo.png': copyOf(() => samplePhoto('logo.png')),
  'scan.png': copyOf(() => samplePhoto('page.png')),
  'title.txt': (path) => writeFileSync(path, 'The quick brown fox jumps over the lazy dog\n'),
  'dialogue.txt': (path) => writeFileSync(path, '「扉は開いている。」\n'),
};

const scratch = mkdtempSync(join(tmpdir(), 'punchcut-'));
let display;

afterAll(async () => {
  await (await display)?.stop();
  rmSync(scratch, { recursive: true });
});

/** A folder in which the package and its command are installed. */
function makeProject(page) {
  const folder = join(scratch, page);
  mkdirSync(join(folder, 'node_modules/.bin'), { recursive: true });
  symlinkSync(root, join(folder, 'node_modules/punchcut'), 'junction');
  symlinkSync(join(root, 'node_modules/@fontsource'), join(folder, 'node_modules/@fontsource'), 'junction');
  const command = `#!/bin/sh\nexec '${process.execPath}' '${join(root, 'dist/cli.js')}' "$@"\n`;
  writeFileSync(join(folder, 'node_modules/.bin/punchcut'), command, { mode: 0o755 });
  return folder;
}

function execute(cwd, [command, ...args], env = process.env) {
  const PATH = [join(cwd, 'node_modules/.bin'), env.PATH].join(delimiter);
  return promisify(execFile)(command, args, { cwd, env: { ...env, PATH }, timeout: 60_000, maxBuffer: 2 ** 26 });
}

async function runModule(folder, { code, line }) {
  const file = join(folder, `line-${line}.mjs`);
  writeFileSync(file, code);
  const needsDisplay = code.includes('punchcut/sdl');
  if (needsDisplay) display ??= startDisplay();
  const { stdout } = await execute(folder, [process.execPath, file], needsDisplay ? (await display).env : undefined);
  for (const [, promised] of code.matchAll(/\/\/ → (.*)/g))
    assert.ok(stdout.split('\n').includes(promised), `It does not print "${promised}", but:\n${stdout}`);
}

/** Lines that install, build or start a server have tests of their own; pages.test.mjs checks what they name. */
async function runCommands(folder, { code }) {
  const commands = code.split('\n').filter((line) => /(^|\| |^npx |^\w+=\S+ )punchcut /.test(line));
  for (const command of commands) {
    const { stderr } = await execute(folder, ['bash', '-o', 'pipefail', '-c', command.replace(/^npx /, '')]);
    assert.doesNotMatch(stderr, /warning/i, command);
  }
}

async function runRows(folder, { code }) {
  writeFileSync(join(folder, 'rows'), code);
  await execute(folder, ['punchcut', 'batch', 'rows', '--out-dir', 'drawn']);
}

const RUNNERS = {
  js: runModule,
  sh: runCommands,
  json: runRows,
  csv: (folder, { code }) => writeFileSync(join(folder, 'jobs.csv'), code),
};

/** test/atlas/browser.check.mjs runs it. */
const IN_BROWSER_CHECK = 'docs/atlases.md html';

const pages = PAGES.map((page) => [page, codeBlocksOf(page).filter(({ language }) => language in RUNNERS)]).filter(
  ([, snippets]) => snippets.length > 0,
);

test("no block escapes by its language: all are run but samples of output and the reference's declarations", () => {
  for (const page of PAGES) {
    const shown = page === 'docs/api.md' ? 'ts' : 'text';
    for (const { language, line } of codeBlocksOf(page))
      assert.ok(
        language in RUNNERS || language === shown || `${page} ${language}` === IN_BROWSER_CHECK,
        `${page}:${line}: "${language}"`,
      );
  }
});

test.concurrent.each(pages)('the snippets of %s run, and print what they say', async (page, snippets) => {
  const folder = makeProject(page);
  const failures = [];
  for (const snippet of snippets) {
    for (const [name, make] of Object.entries(FIXTURES))
      if (snippet.code.includes(name) && !existsSync(join(folder, name))) make(join(folder, name));
    try {
      await RUNNERS[snippet.language](folder, snippet);
    } catch (error) {
      failures.push(`${page}:${snippet.line}: ${error.message}`);
    }
  }
  assert.ok(failures.length === 0, failures.join('\n'));
});
