import assert from 'node:assert/strict';
import { copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Face, Font } from 'punchcut';
import { test } from 'vitest';
import { dejavu } from '../support/fonts.mjs';
import { sameImage } from '../support/ink.mjs';
import { scratchFolder } from '../support/process.mjs';
import { fontsource, JAPANESE_SHEET, packaged } from '../support/web-fonts.mjs';
import { afresh } from './fresh.mjs';

/** A style sheet with Lora's bold beside it, as "a b.woff2" and as "fonts/lora.woff2". */
function sheetOf(content) {
  const folder = scratchFolder();
  mkdirSync(join(folder, 'fonts'));
  for (const name of ['a b.woff2', 'fonts/lora.woff2'])
    copyFileSync(fontsource('lora', 'latin', 700), join(folder, name));
  writeFileSync(join(folder, 'fonts.css'), content);
  return join(folder, 'fonts.css');
}

const rule = (family, rest = 'src: url(fonts/lora.woff2)') => `@font-face { font-family: ${family}; ${rest} }`;

test("Fontsource's sheets give their families, by path, URL or the name in a package", () => {
  assert.deepEqual(Face.registerCSS('@fontsource/montserrat/400.css'), ['Montserrat']);
  Face.registerCSS(packaged('@fontsource/montserrat/600.css'));
  Face.registerCSS(pathToFileURL(packaged('@fontsource/montserrat/400-italic.css')));
  for (const [weight, style] of [
    [400, 'normal'],
    [600, 'normal'],
    [400, 'italic'],
  ]) {
    const font = Font.match('Montserrat', { weight, italic: style === 'italic', systemFallback: false });
    assert.equal(font.face.family, 'Montserrat');
    for (const [subset, text] of [
      ['latin', 'AVATAR'],
      ['cyrillic', 'Привет'],
    ])
      assert.ok(sameImage(font.render(text), Font.open(fontsource('montserrat', subset, weight, style)).render(text)));
  }
  assert.deepEqual(
    Face.list('Montserrat').map(({ style }) => style),
    ['Regular', 'Italic', 'SemiBold'],
  );
  assert.equal(Font.match('Montserrat:style=SemiBold', { strict: true }).face.weight, 600);
});

test('registering and listing open no file, and a text only those of its characters', () => {
  const registered = afresh(({ Face }, sheet) => Face.list(Face.registerCSS(sheet)[0]).length, JAPANESE_SHEET);
  assert.deepEqual([registered.result, registered.opened], [1, []]);
  const job = ({ Face, Font }, sheet) => {
    const layout = Font.match(Face.registerCSS(sheet)[0]).layout('Tokyo 直す');
    return [...new Set(layout.faces.map(({ family }) => family))];
  };
  const { result, opened, log } = afresh(job, JAPANESE_SHEET);
  assert.deepEqual([result, opened.length], [['Noto Sans JP Variable'], 3]);
  assert.doesNotMatch(log, /fontconfig/);
});

const PLAIN = (name) =>
  `/* é */\n@font-face {\n  font-family: '${name}';\n  font-weight: 700;\n  src: url(./fonts/lora.woff2) format('woff2');\n  unicode-range: U+20-7E;\n}\n`;
const base64 = readFileSync(fontsource('lora', 'latin', 700)).toString('base64');
const withSource = (src) => (name) => PLAIN(name).replace(/src: .*;/, `src: ${src};`);

test.each(
  Object.entries({
    'a byte-order mark and CRLF': (name) => `\ufeff${PLAIN(name).replaceAll('\n', '\r\n')}`,
    'UTF-16': (name) => Buffer.from(`\ufeff${PLAIN(name)}`, 'utf16le'),
    'Windows-1252': (name) => Buffer.from(`@charset "windows-1252";${PLAIN(name)}`, 'latin1'),
    minified: (name) =>
      `a{b:c}@font-face{font-family:${name};font-weight:bold;src:url(fonts/lora.woff2)format("woff2");unicode-range:u+20-7e}`,
    capitals: (name) => PLAIN(name).replace(/@?font-\w+|src|url|format/g, (word) => word.toUpperCase()),
    'comments everywhere': (name) =>
      `/* ${rule('Dead', 'src: url(none)')} */${PLAIN(name).replace(/[{;]|: /g, "$& /* it's } ; */")}`,
    'other rules': (name) =>
      `a::after { content: "@font-face { /*"; background: url(//a/*b;c) } @layer base { @supports (a: b) { ${PLAIN(name)} } }`,
    escapes: (name) => PLAIN(name).replace(`'${name}'`, name.replace('S', '\\53 ')),
    'a space in its URL': withSource('url( "a b.woff2" )'),
    'an escaped URL with a query': withSource('url(a%20b.woff2?v=4#x)'),
    'a data: URL': withSource(`url(data:font/woff2;charset=utf-8;base64,${base64}) format("woff2")`),
    'sources for old browsers': withSource(
      "url(a.eot); src: local('DejaVu Sans'), url('a.eot?#iefix') format('embedded-opentype'), url(https://example.invalid/a.woff2), url(none.woff2), url(fonts/lora.woff2), url(a.svg#a)",
    ),
  }),
)('a sheet with %s reads as a plain one', (kind, write) => {
  const name = `Sheet ${kind.replace(/\W+/g, ' ')}`.replace(/ (?=\d)/, '');
  assert.deepEqual(Face.registerCSS(sheetOf(write(name))), [name]);
  const font = Font.match(name, { weight: 700, strict: true, systemFallback: false });
  assert.ok(sameImage(font.render('Wave'), Font.open(fontsource('lora', 'latin', 700)).render('Wave')));
  assert.deepEqual(font.layout('é').missing, [0xe9]);
});

test('local imports are followed, once each', () => {
  const path = sheetOf(
    `@import url(https://example.invalid/a;b); @import "tailwindcss"; @import './fonts/more.css' screen; ${rule('Outer')}`,
  );
  writeFileSync(join(path, '../fonts/more.css'), `@import url(../fonts.css); ${rule('Inner', 'src: url(lora.woff2)')}`);
  assert.deepEqual(Face.registerCSS(path), ['Inner', 'Outer']);
});

test('a rule with only local() gives an installed face, or nothing', () => {
  Face.registerCSS(
    sheetOf(rule('Here', 'src: local(None), local(DejaVu Serif Bold)') + rule('Away', 'src: local(None)')),
  );
  assert.equal(Font.match('Away, Here', { strict: true }).face.postscriptName, 'DejaVuSerif-Bold');
});

test.each([
  [rule('Bad', 'src: url(none.woff2)'), 'FILE_NOT_FOUND', /There is no file ".*none\.woff2"/],
  [rule('Bad', 'src: url(https://example.invalid/a.woff2)'), 'FILE_NOT_FOUND', /Nothing is fetched/],
  [rule('Bad', 'src: url(fonts)'), 'BAD_FONT', /a folder/],
  [rule('Bad', 'src: url(a.eot)'), 'BAD_FONT', /names no WOFF2/],
  [rule('Bad', 'src: fonts/lora.woff2'), 'BAD_FONT', /not url\(\)/],
  [rule('Bad', ''), 'BAD_FONT', /no src/],
  [rule('Bad', 'src: url(fonts/lora.woff2); font-weight: heavy'), 'BAD_FONT', /font-weight must be .* 'heavy'/],
  [rule('Bad', 'src: url(fonts/lora.woff2); font-style: slanted'), 'BAD_FONT', /font-style must be/],
  [rule('Bad', 'src: url(fonts/lora.woff2); unicode-range: U+0-7F, U+XY'), 'BAD_FONT', /unicode-range .* 'U\+XY'/],
  [rule('Bad, serif'), 'BAD_FONT', /font-family must be one name/],
  ['@font-face { font-family: Bad\n src: url(fonts/lora.woff2) }', 'BAD_FONT', /font-family must be one name/],
  ['@font-face { src: url(fonts/lora.woff2) }', 'BAD_FONT', /no font-family/],
  ['@font-face { font-family: Bad; src: url(fonts/lo', 'BAD_FONT', /no closing brace/],
])('%s is refused with its file and place, and nothing of the sheet is registered', (bad, code, message) => {
  const path = sheetOf(`${rule('Unregistered')}\r\n/* two\r\nlines */\r\n${bad}`);
  assert.throws(() => Face.registerCSS(path), { code, message });
  assert.throws(() => Face.registerCSS(path), { message: /fonts\.css", line 4, @font-face rule 2/ });
  assert.deepEqual(Face.list('Unregistered'), []);
});

test('a sheet that is missing, or has no rule, says so', () => {
  assert.throws(() => Face.registerCSS('@fontsource/lora/450.css'), { code: 'FILE_NOT_FOUND', message: /450\.css/ });
  for (const path of [sheetOf(''), sheetOf('a { color: red }'), dejavu('Sans')])
    assert.throws(() => Face.registerCSS(path), { code: 'BAD_FONT', message: /has no @font-face rule/ });
  assert.throws(() => Face.registerCSS(sheetOf('@import "https://example.invalid/a.css";')), /nothing is fetched/);
  assert.throws(() => Face.registerCSS(sheetOf('@import "./none.css";')), {
    code: 'FILE_NOT_FOUND',
    message: /line 1, @import: .*none\.css/,
  });
});

test('a file that is gone or damaged when it is needed names its rule, and is tried again', () => {
  const path = sheetOf(
    rule('Late', 'src: url(a%20b.woff2); unicode-range: U+0-7F') +
      rule('Late', 'src: url(fonts/lora.woff2); unicode-range: U+E9'),
  );
  Face.registerCSS(path);
  const [font, file] = [Font.match('Late'), join(path, '../fonts/lora.woff2')];
  rmSync(file);
  assert.ok(font.measure('e').width > 0);
  assert.throws(() => font.measure('é'), { code: 'FILE_NOT_FOUND', message: /rule 2 \('Late'\): ".*lora\.woff2"/ });
  writeFileSync(file, 'Not found');
  assert.throws(() => font.measure('é'), { code: 'BAD_FONT', message: /rule 2 \('Late'\): ".*lora\.woff2"/ });
  copyFileSync(fontsource('lora'), file);
  assert.equal(font.shape('é')[0].face.postscriptName, 'Lora-Regular');
});
