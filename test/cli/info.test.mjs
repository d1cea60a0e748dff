import assert from 'node:assert/strict';
import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { Surface } from 'punchcut';
import { test } from 'vitest';
import { COLR_EMOJI, OTB, PFB } from '../formats/samples.mjs';
import { CJK, dejavu, EMOJI, INTER, noto } from '../support/fonts.mjs';
import { runCommand, scratchFolder } from '../support/process.mjs';

const report = (...args) => JSON.parse(runCommand(['info', '--json', ...args]).stdout);

test('the table gives names, metrics, axes, features and scripts', () => {
  const { status, stdout, stderr } = runCommand(['info', INTER]);
  assert.deepEqual([status, stderr], [0, '']);
  const rows = [/^Family +Inter Variable$/m, /^Em +2048 units$/m, /wght \(Weight\): 100 to 900, default 400$/m];
  for (const row of [...rows, /^Instances +Thin, /m, /\btnum\b/, /^Scripts .*latn/m]) assert.match(stdout, row);
});

test('the JSON gives metrics in font units, or in the pixels of a strike', () => {
  const { metrics, glyphCount, names, scripts, colorTables } = report(dejavu('Sans'));
  assert.deepEqual([metrics.em, metrics.ascent, metrics.descent, colorTables], [2048, 1901, 483, []]);
  assert.ok(glyphCount > 6000 && scripts.includes('arab') && names.some(({ text }) => text === 'DejaVu Sans'));
  const bitmap = report(OTB);
  assert.deepEqual([bitmap.scalable, bitmap.metrics.em, bitmap.fixedSizes.length], [false, 16, 9]);
});

test('colour tables are named', () => {
  assert.deepEqual([report(EMOJI).colorTables, report(COLR_EMOJI).colorTables], [['CBDT'], ['COLR', 'CPAL']]);
});

test('a font is given by file and index, or by family', () => {
  assert.equal(report(CJK, '--index', '2').family, 'Noto Sans CJK SC');
  assert.equal(report('DejaVu Serif:bold').postscriptName, 'DejaVuSerif-Bold');
});

test.each([INTER, noto('SansThai'), EMOJI, OTB, PFB])('a specimen is drawn of %s', (file) => {
  const path = join(scratchFolder(), 'specimen.png');
  assert.match(runCommand(['info', file, '--specimen', path]).stdout, /^Family/);
  const { data, width, height } = Surface.decode(readFileSync(path));
  assert.ok(width > 800 && height > 250 && data.filter((value) => value < 128).length > 30_000);
});

test('a specimen may go to standard output, with a line of its own', () => {
  const [usual, own] = [[], ['--text', 'Zebra']].map((more) => runCommand(['info', PFB, '-o', '-', ...more]).bytes);
  assert.notDeepEqual(Surface.decode(usual).data, Surface.decode(own).data);
});

test('a bad font exits with 1, and wrong usage with 2', () => {
  const path = join(scratchFolder(), 'specimen.png');
  const calls = [
    [['package.json', '-o', path], 1, /not a font/],
    [['absent.ttf'], 1, /no file "absent.ttf"/],
    [['Nonesuch Grotesk'], 1, /Nonesuch Grotesk/],
    [[CJK, '--index', '10'], 2, /from 0 to 9/],
    [[INTER, '--text', 'x'], 2, /for --specimen/],
    [[], 2, /Give one font/],
  ];
  for (const [args, status, message] of calls) {
    const result = runCommand(['info', ...args]);
    assert.deepEqual([result.status, result.stdout], [status, ''], args.join(' '));
    assert.match(result.stderr, message);
  }
  assert.ok(!existsSync(path));
});
