import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Surface } from 'punchcut';
import { test } from 'vitest';
import { root, scratchFolder } from '../support/process.mjs';
import { PAGES, read } from './pages.mjs';

const node = (...args) => execFileSync(process.execPath, args, { cwd: root, encoding: 'utf8' });

const anchorOf = (heading) =>
  heading
    .replace(/^#+ |[^\w -]/g, '')
    .toLowerCase()
    .replaceAll(' ', '-');

test('the API reference is what "node scripts/reference.mjs" writes', () => {
  assert.equal(read('docs/api.md'), node('scripts/reference.mjs', '--print'));
});

test('every link between the pages leads to a file, and to a heading of it', () => {
  for (const page of PAGES) {
    const prose = read(page).replace(/```.*?```/gs, '');
    for (const [link, file, anchor] of prose.matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)) {
      const target = file ? join(dirname(page), file) : page;
      assert.ok(existsSync(join(root, target)), `${page}: ${link}`);
      if (anchor)
        assert.ok(
          read(target)
            .match(/^#+ .*/gm)
            .map(anchorOf)
            .includes(anchor),
          `${page}: ${link}`,
        );
    }
  }
});

test('the README links to every page', () => {
  const readme = read('README.md');
  assert.deepEqual(
    PAGES.filter((page) => page !== 'README.md' && !readme.includes(`](${page})`)),
    [],
  );
});

test('every npm script and source file that a page names exists', () => {
  const { scripts } = JSON.parse(read('package.json'));
  for (const page of PAGES) {
    const text = read(page);
    for (const [command, name] of text.matchAll(/npm run ([\w:]+)/g)) assert.ok(name in scripts, `${page}: ${command}`);
    for (const [path] of text.matchAll(/(?<=[ `])(?:bench|binding|examples|native|scripts|src|test)\/[\w/.-]+\.\w+/g))
      assert.ok(path.includes('NAME') || existsSync(join(root, path)), `${page}: ${path}`);
  }
});

test('"npm start" draws a picture like the one in the README', async () => {
  const file = join(scratchFolder(), 'sample.png');
  node('scripts/sample.mjs', file);
  const [drawn, shown] = await Promise.all([Surface.load(file), Surface.load(join(root, 'docs/images/sample.png'))]);
  assert.deepEqual([drawn.width, drawn.height], [shown.width, shown.height]);
  const difference = drawn.data.reduce((sum, value, i) => sum + Math.abs(value - shown.data[i]), 0);
  assert.ok(difference / drawn.data.length < 1, `a mean difference of ${difference / drawn.data.length}`);
});
