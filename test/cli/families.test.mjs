// How the commands find their fonts, and what they advise.
import assert from 'node:assert/strict';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Font, Surface } from 'punchcut';
import { test } from 'vitest';
import { dejavu, noto } from '../support/fonts.mjs';
import { sameImage } from '../support/ink.mjs';
import { runCommand, scratchFolder } from '../support/process.mjs';
import { fontsource, packaged } from '../support/web-fonts.mjs';

test.each([
  [['--font', packaged('@fontsource/lora/700.css')], 'Привет', () => Font.open(fontsource('lora', 'cyrillic', 700))],
  [['--font', '@fontsource/lora/400-italic.css'], 'Hi', () => Font.open(fontsource('lora', 'latin', 400, 'italic'))],
  [['--font', 'bold 30px/1.2 DejaVu Serif'], 'Hi', () => Font.open(dejavu('Serif-Bold'), { size: 30 })],
  [['--optical-sizing', 'auto', '--size', '30'], 'Hi', () => Font.default({ size: 30, variations: { opsz: 30 } })],
  [
    ['--fallback', 'Noto Serif Thai | @fontsource/poppins/400.css'],
    'กक',
    () => Font.default({ fallback: [noto('SerifThai'), fontsource('poppins', 'devanagari')] }),
  ],
])('render %j', (flags, text, open) => {
  const { bytes, stderr } = runCommand(['render', text, '-o', '-', ...flags]);
  assert.equal(stderr, '');
  assert.ok(sameImage(Surface.decode(bytes), open().render(text)));
});

test('each row of a batch gets the style of its own sheet', () => {
  const cwd = scratchFolder();
  const rows = [400, 700].map((weight) => ({
    output: `${weight}.png`,
    text: 'Hi',
    font: packaged(`@fontsource/lora/${weight}.css`),
  }));
  writeFileSync(join(cwd, 'rows.jsonl'), rows.map((row) => JSON.stringify(row)).join('\n'));
  assert.equal(runCommand(['batch', 'rows.jsonl', '--out-dir', '.'], { cwd }).status, 0);
  for (const weight of [400, 700]) {
    const drawn = Surface.decode(readFileSync(join(cwd, `${weight}.png`)));
    assert.ok(sameImage(drawn, Font.open(fontsource('lora', 'latin', weight)).render('Hi')));
  }
});

test.each([
  [['--font-size', '40'], 2, /Did you mean --size\?/],
  [['--fontWeight=700'], 2, /Did you mean --weight\?/],
  [['--width', '40'], 2, /Did you mean --max-width\?/],
  [['--bold'], 2, /Did you mean --weight bold\?/],
  [['--text-align', 'center'], 2, /Did you mean --align\?/],
  [['--nonesuch'], 2, /Unknown flag --nonesuch\.\nSee "punchcut render --help"/],
  [['-5'], 2, /Put -- before/],
  [['--max-lines', '0'], 2, /: --max-lines must be/],
  [['--stroke-width', '-1'], 2, /: --stroke-width must be/],
  [['--font', 'https://example.invalid/a.ttf'], 2, /download it first/],
  [['--font', 'Nonesuch'], 1, /No installed font matches 'Nonesuch'\. Run "punchcut fonts"/],
  [['--font', 'DejaVu Serf'], 1, /Did you mean 'DejaVu Serif'\?/],
  [['--font', 'none.css'], 1, /There is no file "none\.css"/],
])('%j gets advice that a user of the command can follow', (flags, expected, message) => {
  const { status, stderr } = runCommand(['render', 'a', '-o', '-', ...flags]);
  assert.match(stderr, message);
  assert.doesNotMatch(stderr, /Face\.|Font\./);
  assert.equal(status, expected);
});
