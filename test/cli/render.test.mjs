import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Font, Surface } from 'punchcut';
import { test } from 'vitest';
import { dejavu } from '../support/fonts.mjs';
import { pixelsOf, sameImage } from '../support/ink.mjs';
import { root, runCommand, scratchFolder } from '../support/process.mjs';

function rendered(args, options) {
  const { status, stderr, bytes } = runCommand(['render', '-o', '-', ...args], options);
  assert.deepEqual([status, stderr], [0, '']);
  return Surface.decode(bytes);
}

test('many scripts go to a PNG file', () => {
  const [text, file] = ['Hello, שלום, مرحبا, नमस्ते, 世界 👩🏽‍🚀', join(scratchFolder(), 'hello.png')];
  const { status, stdout, stderr } = runCommand(['render', text, '--size', '64', '--max-width', '700', '-o', file]);
  assert.deepEqual([status, stdout, stderr], [0, '', '']);
  assert.ok(sameImage(Surface.decode(readFileSync(file)), Font.default({ size: 64 }).render(text, { maxWidth: 700 })));
});

test('flags mean what the options mean', () => {
  const flags =
    '--weight bold --features -liga --subpixel bgr --fit 200x90 --max-size 50 --align center --padding 4,8 --background ivory --stroke-width 2 --stroke-color red --shadow-y -2 --rotate 5 --underline';
  const font = Font.open(dejavu('Serif'), { weight: 700, features: { liga: false }, subpixel: 'bgr' });
  const options = {
    fit: { width: 200, height: 90, maxSize: 50 },
    align: 'center',
    padding: [4, 8],
    background: 'ivory',
    stroke: { width: 2, color: 'red' },
    shadow: { y: -2 },
    transform: { rotate: 5 },
    underline: true,
  };
  assert.ok(
    sameImage(
      rendered(['fine office', '--font', dejavu('Serif'), ...flags.split(' ')]),
      font.render('fine office', options),
    ),
  );
  assert.ok(sameImage(rendered(['a', '--font', 'Nonesuch, DejaVu Serif']), Font.open(dejavu('Serif')).render('a')));
});

test('a text file reads the same however it was saved, and so does standard input', () => {
  const text = 'Café “naïve” – €5\nsecond';
  const utf16 = (string) => Buffer.from(string, 'utf16le');
  const files = [
    Buffer.from(`${text} \n\n`),
    Buffer.from(`\ufeff${text.replace('\n', '\r\n')}\r\n`),
    utf16(text),
    utf16(`\ufeff${text}`),
    utf16(text).swap16(),
    Buffer.from('Caf\xe9 \x93na\xefve\x94 \x96 \x805\nsecond', 'latin1'),
  ];
  const [expected, path] = [Font.default().render(text), join(scratchFolder(), 'text.txt')];
  for (const bytes of files) {
    writeFileSync(path, bytes);
    assert.ok(sameImage(rendered(['--text-file', path]), expected));
  }
  assert.ok(sameImage(rendered(['-'], { input: files[3] }), expected));
});

test('it writes palettes, LSS16 and SVG', () => {
  assert.equal(
    new Set(Array.from(pixelsOf(rendered(['Hi', '--colors', '4', '--background', 'white'])), String)).size,
    4,
  );
  const folder = scratchFolder();
  for (const name of ['a.lss', 'a.svg'])
    assert.equal(runCommand(['render', 'Hi 🍋', '--size', '40', '-o', join(folder, name)]).status, 0);
  assert.equal(
    Surface.decode(readFileSync(join(folder, 'a.lss'))).width,
    Font.default({ size: 40 }).render('Hi 🍋').width,
  );
  assert.match(readFileSync(join(folder, 'a.svg'), 'utf8'), /<title>Hi 🍋<\/title>/);
});

test.each([
  [[], 2, /Give the text/],
  [['a', 'b'], 2, /quotes/],
  [['a', '--szie', '3'], 2, /Did you mean --size/],
  [['a', '--size', 'big'], 2, /size.*'big'/],
  [['a', '--color', 'bleu'], 2, /Did you mean 'blue'/],
  [['a', '--quality', '80'], 2, /--quality is for jpeg/],
  [['a', '--size', '1e9'], 1, /limit/],
  [['a', '--font', 'none.ttf'], 1, /no file "none.ttf"/],
  [['a', '--font', 'Nonesuch'], 1, /Nonesuch/],
  [['--text-file', 'none.txt'], 1, /none.txt/],
])('render %j exits with %i, says why, and writes nothing', (args, expected, message) => {
  const cwd = scratchFolder();
  const { status, stdout, stderr } = runCommand(['render', ...args, '-o', 'out.png'], { cwd });
  assert.deepEqual([status, stdout, readdirSync(cwd)], [expected, '', []]);
  assert.match(stderr, message);
});

test('characters that no font has are warned of', () => {
  const { status, stderr } = runCommand(['render', '\u{10fffd}', '-o', '-']);
  assert.equal(status, 0);
  assert.match(stderr, /warning: no font has U\+10FFFD/);
});

test('--help and --version', () => {
  assert.match(runCommand(['--help']).stdout, /render +Draw text/);
  assert.match(runCommand(['render', '--help']).stdout, /--max-width N/);
  assert.match(runCommand(['help', 'render']).stdout, /--max-width N/);
  assert.equal(runCommand(['--version']).stdout.trim(), JSON.parse(readFileSync(join(root, 'package.json'))).version);
});
