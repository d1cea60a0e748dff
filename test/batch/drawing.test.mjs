import assert from 'node:assert/strict';
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, mkdirSync, readdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Font, Surface } from 'punchcut';
import { onTestFinished, test, vi } from 'vitest';
import { dejavu } from '../support/fonts.mjs';
import { root, runCommand, scratchFolder } from '../support/process.mjs';
import { batch, filesIn, jobsOf, manyRows, png } from './jobs.mjs';

const CLI = join(root, 'dist/cli.js');
const appears = (path) => vi.waitUntil(() => existsSync(path), { timeout: 120_000, interval: 5 });

function start(args, cwd) {
  const child = spawn(process.execPath, [CLI, 'batch', ...args, '--out-dir', 'out'], { cwd });
  onTestFinished(() => child.kill('SIGKILL'));
  return child;
}

test('flags are defaults, which cells override', () => {
  const { files } = batch('output,text,size,underline\na.png,Hi,,\nb.png,Hi,40,no\n', ['--size', '20', '--underline']);
  assert.deepEqual(files, { 'a.png': png('Hi', { size: 20 }, { underline: true }), 'b.png': png('Hi', { size: 40 }) });
});

test("a row's colour displaces a default gradient, and a default that a row leaves incomplete is named", () => {
  const { files, stderr } = batch(
    'output,text,color,min-size,stroke-width\na.png,Hi,red,,1\nb.png,Hi,,,1\nc.png,Hi\nd.png,Hi,,9,1',
    ['--gradient=gold,navy', '--stroke-color=teal'],
  );
  const stroke = { width: 1, color: 'teal' };
  assert.deepEqual(files, {
    'a.png': png('Hi', {}, { color: 'red', stroke }),
    'b.png': png('Hi', {}, { gradient: { stops: ['gold', 'navy'] }, stroke }),
  });
  assert.deepEqual(stderr.match(/line \d+[^:]*/g), ['line 4, with --stroke-color', 'line 5, column 4 (min-size)']);
});

test('of a file and a folder of one name, the earlier row gets it', () => {
  const { files, stderr } = batch('output,text\na.png,Hi\na.png/b.png,Hi\nc.png/d.png,Hi\nc.png,Hi');
  assert.deepEqual(Object.keys(files), ['a.png', 'c.png/d.png']);
  assert.match(stderr, /line 3.* is inside the output of line 2.*\n.*line 5.* is already a folder of line 4/);
});

test('each output has the type of its extension, in folders that are made for it', () => {
  const { files } = batch('output,text\nx/y/a.JPG,Hi\nx\\b.svg,Hi\n', ['--quality', '50', '--font', dejavu('Serif')]);
  const layout = Font.open(dejavu('Serif')).layout('Hi');
  assert.deepEqual(files, {
    'x/b.svg': Buffer.from(layout.toSVG()),
    'x/y/a.JPG': Buffer.from(layout.render().encode('jpeg', { quality: 50 })),
  });
});

test("JSON Lines take the library's own options and spans, and printed jobs draw the same", () => {
  const text = [{ text: 'Red ', color: 'red' }, { text: 'plain' }];
  const options = { stroke: { width: 2, color: 'gold' }, color: [0, 0, 255], padding: [1, 2] };
  const content = JSON.stringify({ output: 'a.png', text, features: { liga: false }, ...options });
  const expected = { 'a.png': png(text, { size: 30, features: { liga: false } }, options) };
  assert.deepEqual(batch(content, ['--size', '30']).files, expected);
  assert.deepEqual(batch(JSON.stringify(jobsOf(content, ['--size', '30']).jobs[0])).files, expected);
});

test('words may be capitalized, and fallback fonts spaced', () => {
  const fallback = [dejavu('Serif'), dejavu('Sans')];
  const { files } = batch(
    `output,text,weight,align,max-width,fallback\na.png,Hi ☃,Bold,Center,90,${fallback.join(' | ')}`,
  );
  assert.deepEqual(files, { 'a.png': png('Hi ☃', { weight: 700, fallback }, { align: 'center', maxWidth: 90 }) });
});

test.each([
  [false, []],
  ['', []],
  [true, ['--ellipsis', '>']],
])('JSON takes the ellipsis %j as the library does', (ellipsis, flags) => {
  const [text, options] = ['one two three', { maxWidth: 60, maxLines: 1, ellipsis }];
  const { files } = batch(JSON.stringify({ output: 'a.png', text, ...options }), flags);
  assert.deepEqual(files, { 'a.png': png(text, {}, options) });
});

test.each([
  { sizeX: 9 },
  { pixelHeight: 40 },
  { instance: 'Black' },
  { subpixelPositioning: false },
  { italic: true, synthesize: false },
  { italic: true, synthesize: { italic: false } },
])('a row sets the font options %j', (options) => {
  const { files } = batch(JSON.stringify({ output: 'a.png', text: 'Hill', ...options }), ['--size', '16']);
  assert.deepEqual(files, { 'a.png': png('Hill', options) });
});

test('bad rows are reported in order with line and column, and the others are drawn', () => {
  const rows = [
    'output,text,Size,color,font,strokeWidth',
    'a.png,"two\r\nlines"',
    'b.png,Hi,big',
    'c.png,Hi,,blurple',
    'd.png,Hi,,,none.ttf',
    'e.png,Hi,,,,-1',
    'f.png,Hi,99999',
    'g.gif,Hi',
    ',Hi',
    'h.png,',
    'i.png,Hi,,,,,more',
    'j.png,Hi',
  ];
  const { status, stderr, files } = batch(rows.join('\r\n'));
  assert.equal(status, 1);
  assert.deepEqual(Object.keys(files), ['a.png', 'j.png']);
  assert.deepEqual(stderr.match(/line \d+[^:]*/g), [
    'line 4, column 3 (Size)',
    'line 5, column 4 (color)',
    'line 6, column 5 (font)',
    'line 7, column 6 (strokeWidth)',
    'line 8, column 3 (Size)',
    'line 9, column 1 (output)',
    'line 10, column 1 (output)',
    'line 11, column 2 (text)',
    'line 12, column 7',
  ]);
  assert.match(stderr, /2 drawn, 0 skipped, 9 failed\n$/);
});

test('so are bad lines of JSON', () => {
  const { stderr, files } = batch(
    '{"output":"a.png" "text"}\n{"output":"b.png","text":"Hi","maxWidth":-1}\n7\n{"output":"c.png","text":"Hi"}',
  );
  assert.deepEqual(stderr.match(/line \d+[^:]*/g), ['line 1, column 19', 'line 2, column "maxWidth"', 'line 3']);
  assert.deepEqual(Object.keys(files), ['c.png']);
});

test.each([
  [['--color', 'blurple'], 2],
  [['--threads', '0'], 2],
  [['--type', 'gif'], 2],
  [['--encoding', 'ebcdic'], 2],
  [['--font', 'Nonesuch Grotesk'], 1],
])('the flag %j is refused once, before any row', (flags, expected) => {
  const { status, stderr, files } = batch(manyRows(3), flags);
  assert.deepEqual([status, files, stderr.match(/^punchcut: /gm).length], [expected, {}, 1]);
});

test('nothing is written outside the folder, or twice to one name', () => {
  const cwd = scratchFolder();
  for (const folder of ['out/real', 'elsewhere']) mkdirSync(join(cwd, folder), { recursive: true });
  writeFileSync(join(cwd, 'elsewhere/kept.png'), 'kept');
  symlinkSync('../elsewhere', join(cwd, 'out/away'));
  symlinkSync('../elsewhere/kept.png', join(cwd, 'out/link.png'));
  symlinkSync('real', join(cwd, 'out/alias'));
  const outside = ['../a.png', 'x/../../a.png', '..\\a.png', join(cwd, 'a.png'), 'away/a.png', 'away/new/a.png'];
  const again = ['./real/a.png', 'real//a.png', 'x/../real/a.png', 'alias/a.png'];
  const rows = ['real/a.png', 'link.png', ...outside, ...again].map((name, i) => `${name},Text ${i}\n`);
  const { stderr, files } = batch(`output,text\n${rows.join('')}`, [], cwd);
  assert.equal(stderr.match(/is outside the output folder/g).length, outside.length);
  assert.equal(stderr.match(/is already the output of line 2/g).length, again.length);
  assert.deepEqual([files['real/a.png'], files['link.png']], [png('Text 0'), png('Text 1')]);
  assert.deepEqual(readdirSync(cwd).sort(), ['elsewhere', 'jobs', 'out']);
  assert.deepEqual(filesIn(join(cwd, 'elsewhere')), { 'kept.png': Buffer.from('kept') });
});

test('a write that fails leaves no draft', () => {
  const cwd = scratchFolder();
  mkdirSync(join(cwd, 'out/0.png'), { recursive: true });
  const { stderr, files } = batch(manyRows(2), [], cwd);
  assert.match(stderr, /line 2, column 1 \(output\): Cannot write/);
  assert.deepEqual(Object.keys(files), ['1.png']);
});

test('any number of threads draws the same', () => {
  const { files } = batch(manyRows(700), ['--threads', '3']);
  assert.equal(Object.keys(files).length, 700);
  for (let i = 0; i < 700; i++) assert.ok(files[`${i}.png`].equals(png(`Row ${i}`)), `row ${i}`);
});

test.each([
  ['ASCII', 'Hi', 'utf8', []],
  ['UTF-8', 'Grüß', 'utf8', []],
  ['UTF-16', 'Grüß', 'utf16le', []],
  ['a code page that is named', 'Grüß', 'latin1', ['--encoding', 'windows-1252']],
])('rows in %s are drawn while more are still to come', async (_, text, encoding, flags) => {
  const cwd = scratchFolder();
  const child = start(['-', ...flags], cwd);
  child.stdin.write(`${encoding === 'utf16le' ? '\ufeff' : ''}output,text\na.png,${text}\n`, encoding);
  await appears(join(cwd, 'out/a.png'));
  child.stdin.end(`b.png,${text}\n`, encoding);
  assert.deepEqual(await once(child, 'close'), [0, null]);
  assert.deepEqual(filesIn(join(cwd, 'out')), { 'a.png': png(text), 'b.png': png(text) });
});

test('an interrupted batch leaves only whole files, and a rerun draws just the rest', async () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'jobs'), manyRows(400));
  const child = start(['jobs', '--size', '300'], cwd);
  await appears(join(cwd, 'out/0.png'));
  child.kill('SIGINT');
  assert.deepEqual(await once(child, 'close'), [null, 'SIGINT']);
  const before = filesIn(join(cwd, 'out'));
  for (const [name, bytes] of Object.entries(before))
    assert.ok(/^\d+\.png$/.test(name) && Surface.decode(bytes).height > 300);

  const done = Object.keys(before).length;
  const { status, stderr } = runCommand(['batch', 'jobs', '--out-dir', 'out', '--skip-existing'], { cwd });
  assert.deepEqual([status, stderr], [0, `punchcut: ${400 - done} drawn, ${done} skipped, 0 failed\n`]);
  assert.deepEqual(readFileSync(join(cwd, 'out/0.png')), before['0.png']);
  assert.equal(readdirSync(join(cwd, 'out')).length, 400);
});

test('a terminal gets a progress bar', () => {
  const cwd = scratchFolder();
  writeFileSync(join(cwd, 'terminal.cjs'), 'process.stderr.isTTY = true;');
  writeFileSync(join(cwd, 'jobs'), manyRows(5));
  const env = { TERM: 'xterm', NODE_OPTIONS: '--require ./terminal.cjs' };
  const { stderr } = runCommand(['batch', 'jobs', '--out-dir', 'out'], { cwd, env });
  assert.match(stderr, /\[#+-+\] 1\/5.*\[#+\] 5\/5.*punchcut: 5 drawn, 0 skipped, 0 failed\n$/s);
});

test.each([
  ['exits', 'process.exit(7)'],
  ['runs out of memory', 'for (const all = []; ; ) all.push(Array(1e4).fill(all))'],
])('when a thread %s, only the row that it was on fails', (_, death) => {
  const cwd = scratchFolder();
  const hook = `const fs = require('node:fs'), { writeFileSync } = fs;
    fs.writeFileSync = (path, data, options) => {
      if (String(data).includes('<title>fatal')) ${death};
      writeFileSync(path, data, options);
    };`;
  writeFileSync(join(cwd, 'hook.cjs'), hook);
  writeFileSync(
    join(cwd, 'jobs'),
    manyRows(100).replace('10.png,Row 10', '10.svg,fatal').replace('3.png,Row 3', '3.gif,a'),
  );
  const env = { NODE_OPTIONS: '--require ./hook.cjs --max-old-space-size=64' };
  const { status, stderr } = runCommand(['batch', 'jobs', '--out-dir', 'out', '--threads', '1'], { cwd, env });
  assert.equal(status, 1);
  assert.match(
    stderr,
    /^.*line 5, column 1.*\n.*line 12: The thread that drew it died.*\n.*98 drawn, 0 skipped, 2 failed\n$/,
  );
  assert.equal(readdirSync(join(cwd, 'out')).length, 98);
});

test('names that differ only in a lone surrogate are one name', () => {
  const rows = ['a\ud800.png', 'a\ud801.png', 'a\ufffd.png'].map((output) => JSON.stringify({ output, text: 'a' }));
  const { status, stderr, files } = batch(rows.join('\n'));
  assert.deepEqual([status, Object.keys(files).length], [1, 1]);
  assert.equal(stderr.match(/already the output of line 1/g).length, 2);
});

test.each([
  ['A.png', 'a.png'],
  ['dir/a.png', 'DIR/a.png'],
  ['\u00e9.png', 'e\u0301.png'],
  ['E\u0301.png', '\u00c9.png'],
])('%s and %s are reported, and fail only where the file system takes them as one', (first, second) => {
  const { status, stderr, files } = batch(`output,text\n${first},a\n${second},b\n`);
  const areTwo = Object.keys(files).length === 2;
  assert.equal(status, areTwo ? 0 : 1);
  assert.match(
    stderr,
    areTwo ? /warning: jobs, line 3: .* would replace the output of line 2/ : /line 3.* already the output of line 2/,
  );
});
