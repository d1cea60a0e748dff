import assert from 'node:assert/strict';
import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Face } from 'punchcut';
import { test } from 'vitest';
import { EM_SQUARE, tinyFont } from '../formats/sfnt.mjs';
import { runCommand, scratchFolder } from '../support/process.mjs';

const listed = (...args) => JSON.parse(runCommand(['fonts', '--json', ...args]).stdout);
const familiesOf = (faces) => [...new Set(faces.map(({ family }) => family))];

test('a family is listed as a table, lightest first', () => {
  const { status, stdout, stderr } = runCommand(['fonts', 'dejavu serif']);
  const rows = stdout.trimEnd().split('\n');
  assert.deepEqual([status, stderr, rows.length], [0, '', 3]);
  assert.match(rows[1], /^DejaVu Serif +Book +400 .*DejaVuSerif\.ttf$/);
  assert.match(rows[2], /^DejaVu Serif +Bold +700 /);
  assert.equal(rows[0].indexOf('FILE'), rows[2].search(/\/|[A-Z]:\\/));
});

test('the JSON gives what Face.open takes, and the bundled font is among all', () => {
  const [{ path, index }] = listed('Noto Sans CJK KR');
  assert.equal(Face.open(path, { index }).postscriptName, 'NotoSansCJKkr-Regular');
  const bundled = listed().filter((face) => face.path === null);
  assert.deepEqual(familiesOf(bundled), ['Inter Variable']);
});

test('a pattern may be part of a name, an alias, or one of fontconfig', () => {
  assert.deepEqual(familiesOf(listed('sans-serif')), ['Noto Sans']);
  assert.deepEqual(familiesOf(listed('naskh arab')), ['Noto Naskh Arabic']);
  const names = listed('DejaVu Serif:bold').map((face) => face.postscriptName);
  assert.deepEqual(names, ['DejaVuSerif-Bold']);
});

test('--covers keeps the faces that have every character', () => {
  const faces = listed('--covers', 'กข\n');
  assert.ok(familiesOf(faces).includes('Noto Sans Thai'));
  for (const { path, index } of faces) assert.ok(Face.open(path, { index }).has('กข'), path);
  assert.deepEqual(familiesOf(listed('--covers', '🍋')), ['Noto Color Emoji']);
});

test('finding nothing exits with 1, and wrong usage with 2', () => {
  const { status, stdout, stderr } = runCommand(['fonts', 'DejaVu Serif', '--covers', '漢']);
  assert.deepEqual([status, stdout], [1, '']);
  assert.match(stderr, /No font matches 'DejaVu Serif' and has all of '漢'/);
  assert.deepEqual(listed('Nonesuch'), []);
  assert.equal(runCommand(['fonts', 'Noto', 'Sans']).status, 2);
});

test("a font's name cannot break the table or reach the terminal", () => {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'fonts'));
  writeFileSync(join(folder, 'fonts/odd.ttf'), tinyFont({ glyphs: [EM_SQUARE], family: 'Odd\n\x1b[31m"name"' }));
  const env = { FONTCONFIG_FILE: join(folder, 'fonts.conf') };
  const rules = `<dir>${folder}/fonts</dir><cachedir>${folder}/cache</cachedir>`;
  writeFileSync(env.FONTCONFIG_FILE, `<fontconfig>${rules}</fontconfig>`);
  assert.match(runCommand(['fonts', 'odd'], { env }).stdout, /^FAMILY.*\nOdd \[31m"name" .*\n$/);
});
