import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { root } from '../support/process.mjs';

export const PAGES = ['README.md', ...readdirSync(join(root, 'docs')).map((name) => `docs/${name}`)].filter((page) =>
  page.endsWith('.md'),
);

export const read = (page) => readFileSync(join(root, page), 'utf8').replaceAll('\r\n', '\n');

export function codeBlocksOf(page) {
  const text = read(page);
  return Array.from(text.matchAll(/^( *)```(\w*)\n(.*?)^\1```$/gms), (match) => ({
    language: match[2],
    code: match[3],
    line: text.slice(0, match.index).split('\n').length,
  }));
}
