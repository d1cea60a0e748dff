// Runs every ```js snippet of the README and the docs as an ES module. A page's snippets run in order in one folder,
// so one may read what an earlier one wrote.
import assert from 'node:assert/strict';
import { execFile } from 'node:child_process';
import { copyFileSync, existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync } from 'node:fs';
import { symlink, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { afterAll, test } from 'vitest';
import { samplePhoto } from '../../scripts/setup/photos.mjs';
import { AFM, COLR_EMOJI, OTB, PFB } from '../formats/samples.mjs';
import { startDisplay } from '../support/display.mjs';
import { CJK, dejavu, INTER } from '../support/fonts.mjs';
import { root } from '../support/process.mjs';

/** The files that a snippet may take for granted. */
const FIXTURES = {
  'font.ttf': () => dejavu('Sans'),
  'variable.ttf': () => INTER,
  'collection.ttc': () => CJK,
  'emoji.woff2': () => COLR_EMOJI,
  'bitmap.otb': () => OTB,
  'font.pfb': () => PFB,
  'font.afm': () => AFM,
  'photo.png': () => samplePhoto('coffee.png'),
  'photo.jpg': () => samplePhoto('rocket.jpg'),
};

function snippetsOf(page) {
  const text = readFileSync(join(root, page), 'utf8').replaceAll('\r\n', '\n');
  return Array.from(text.matchAll(/^( *)```js\n(.*?)^\1```$/gms), (match) => ({
    code: match[2],
    line: text.slice(0, match.index).split('\n').length,
  }));
}

const pages = ['README.md', ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`)]
  .filter((page) => page.endsWith('.md') && existsSync(join(root, page)))
  .map((page) => [page, snippetsOf(page)])
  .filter(([, snippets]) => snippets.length > 0);

const scratch = mkdtempSync(join(tmpdir(), 'punchcut-'));
let display;

afterAll(async () => {
  await (await display)?.stop();
  rmSync(scratch, { recursive: true });
});

async function run(folder, { code, line }) {
  for (const [name, find] of Object.entries(FIXTURES)) {
    if (code.includes(name) && !existsSync(join(folder, name))) copyFileSync(find(), join(folder, name));
  }
  const file = join(folder, `line-${line}.mjs`);
  await writeFile(file, code);
  const needsDisplay = code.includes('punchcut/sdl');
  if (needsDisplay) display ??= startDisplay();
  const env = needsDisplay ? (await display).env : process.env;
  return promisify(execFile)(process.execPath, [file], { cwd: folder, env, timeout: 60_000, maxBuffer: 2 ** 26 });
}

test.concurrent.each(pages)('the snippets of %s run', async (page, snippets) => {
  const folder = join(scratch, page);
  mkdirSync(join(folder, 'node_modules'), { recursive: true });
  await symlink(root, join(folder, 'node_modules/punchcut'), 'junction');
  const failures = [];
  for (const snippet of snippets) {
    await run(folder, snippet).catch((error) => failures.push(`${page}:${snippet.line}: ${error.message}`));
  }
  assert.ok(failures.length === 0, failures.join('\n'));
});
