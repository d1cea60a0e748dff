import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { test } from 'vitest';
import { root } from '../support/process.mjs';

const read = (page) => readFileSync(join(root, page), 'utf8');

test('the API reference is what "node scripts/reference.mjs" writes', () => {
  assert.equal(
    read('docs/api.md'),
    execFileSync(process.execPath, ['scripts/reference.mjs', '--print'], { cwd: root, encoding: 'utf8' }),
  );
});

test('every link between the pages leads to a file, and to a heading of it', () => {
  const pages = [
    'README.md',
    ...readdirSync(join(root, 'docs'))
      .filter((name) => name.endsWith('.md'))
      .map((name) => `docs/${name}`),
  ];
  for (const page of pages) {
    for (const [link, file, heading] of read(page)
      .replace(/```.*?```/gs, '')
      .matchAll(/\]\((?!https?:)([^)#]*)#?([^)]*)\)/g)) {
      const target = file ? join(dirname(page), file) : page;
      assert.ok(existsSync(join(root, target)), `${page}: ${link}`);
      const headings = heading
        ? read(target)
            .match(/^#+ .*/gm)
            .map((line) =>
              line
                .replace(/^#+ |[^\w -]/g, '')
                .toLowerCase()
                .replaceAll(' ', '-'),
            )
        : [''];
      assert.ok(headings.includes(heading), `${page}: ${link}`);
    }
  }
});
