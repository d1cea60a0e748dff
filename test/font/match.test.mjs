import assert from 'node:assert/strict';
import { existsSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Face, Font } from 'punchcut';
import { test } from 'vitest';
import { dejavu, noto } from '../support/fonts.mjs';
import { runScript, scratchFolder } from '../support/process.mjs';

const nameOf = (pattern, options) => Font.match(pattern, options).face.postscriptName;

function configuration(rules) {
  const file = join(scratchFolder(), 'fonts.conf');
  writeFileSync(file, `<fontconfig>${rules}</fontconfig>`);
  return file;
}

function printed(code, env) {
  const { stdout, stderr } = runScript(`const { Face, Font } = punchcut; ${code}`, { env });
  assert.equal(stderr, '');
  return stdout.trim();
}

test('the first family that exists wins, and strict refuses a substitute', () => {
  assert.equal(nameOf('Nonesuch Grotesk, DejaVu Serif'), 'DejaVuSerif');
  assert.equal(nameOf(`"Nonesuch: One", 'dejavu serif', serif`), 'DejaVuSerif');
  assert.equal(nameOf('serif, DejaVu Sans'), 'NotoSerif-Regular');
  assert.ok(Font.match('Nonesuch Grotesk').face.has('a'));
  assert.throws(() => Font.match('Nonesuch Grotesk', { strict: true }), {
    code: 'FONT_NOT_FOUND',
    message: /Nonesuch Grotesk/,
  });
  assert.throws(() => Font.match(':postscriptname=Nonesuch', { strict: true }), { code: 'FONT_NOT_FOUND' });
});

test('weight, slant, names and fontconfig patterns pick the face', () => {
  assert.equal(nameOf('Noto Sans', { weight: 700, italic: true }), 'NotoSans-BoldItalic');
  assert.deepEqual(
    ['Noto Sans:bold', 'Noto Sans:style=Bold', 'Noto Sans Bold', 'NotoSans-Bold'].map((pattern) => nameOf(pattern)),
    new Array(4).fill('NotoSans-Bold'),
  );
  assert.equal(Font.match('Noto Sans').with({ italic: true }).face.postscriptName, 'NotoSans-Italic');
  assert.deepEqual(
    [Font.match('Noto Sans:pixelsize=21').size, Font.match('Noto Sans:size=12', { dpi: 144 }).size],
    [21, 24],
  );
  assert.deepEqual([nameOf('DejaVu Serif-12'), Font.match('DejaVu Serif-24').size], ['DejaVuSerif', 32]);
  assert.equal(Font.match('Noto Sans CJK KR').face.family, 'Noto Sans CJK KR');
});

test("a weight past the end of fontconfig's scale is the heaviest, and one that is no number is refused", () => {
  const stems = (pattern) => Font.match(pattern, { size: 100 }).measure('lll').width;
  assert.ok(stems('Inter:weight=215') > stems('Inter:weight=0'));
  assert.equal(stems('Inter:weight=700'), stems('Inter:weight=215'));
  for (const property of ['weight', 'width', 'size', 'pixelsize']) {
    for (const find of [Font.match, Face.list]) {
      assert.throws(() => find(`Inter:${property}=${Number.NaN}`), {
        code: 'INVALID_ARGUMENT',
        message: /not a valid/,
      });
    }
  }
});

test("'Inter' finds the bundled font", () => {
  assert.equal(nameOf('Inter, sans-serif', { weight: 700, strict: true }), Font.default().face.postscriptName);
});

test('Face.list filters by pattern and by coverage', () => {
  assert.deepEqual(
    Face.list('DejaVu Serif').map(({ style, weight }) => [style, weight]),
    [
      ['Book', 400],
      ['Bold', 700],
    ],
  );
  assert.ok(Face.list('', { covers: 'ก' }).every(({ path, index }) => Face.open(path, { index }).has('ก')));
  assert.deepEqual([Face.list(':lang=th').length > 0, Face.list('Nonesuch')], [true, []]);
});

test('registered faces of one family are told apart, whatever came first', () => {
  const code = `
    Face.register(${JSON.stringify(dejavu('Serif-Bold'))});
    const name = (...args) => Font.match(...args).face.postscriptName;
    const first = name('DejaVu Serif');
    Face.register(require('fs').readFileSync(${JSON.stringify(dejavu('Serif'))}));
    Face.register(${JSON.stringify(noto('SansThai'))});
    console.log(first, name('DejaVu Serif', { weight: 400 }), name('DejaVu Serif', { weight: 700 }),
      name(':postscriptname=DejaVuSerif-Bold'), Font.default().shape('ก')[0].face.postscriptName);`;
  assert.equal(
    printed(code, { FONTCONFIG_FILE: configuration('') }),
    'DejaVuSerif-Bold DejaVuSerif DejaVuSerif-Bold DejaVuSerif-Bold NotoSansThai-Regular',
  );
});

test('with no fonts and no configuration, the bundled font draws, silently', () => {
  const code = `const font = Font.match('Arial, serif'); console.log(font.face.family, font.render('Hi').data.some(Boolean), font.layout('世').missing[0]);`;
  assert.equal(printed(code, { FONTCONFIG_FILE: join(scratchFolder(), 'none.conf') }), 'Inter Variable true 19990');
});

test('a font folder with nowhere to cache it is read silently', () => {
  const folder = scratchFolder();
  symlinkSync(dejavu('Serif'), join(folder, 'a.ttf'));
  const env = {
    FONTCONFIG_FILE: configuration(`<dir>${folder}</dir><cachedir>${folder}/a.ttf/cache</cachedir>`),
    TMPDIR: scratchFolder(),
  };
  assert.equal(printed(`console.log(Font.match('DejaVu Serif').face.family)`, env), 'DejaVu Serif');
});

test('no font folder is read until the first match, and then only once', () => {
  const folder = scratchFolder();
  const [fonts, cache, log] = ['fonts', 'cache', 'log'].map((name) => join(folder, name));
  mkdirSync(fonts);
  symlinkSync(noto('Sans'), join(fonts, 'a.ttf'));
  const env = { FONTCONFIG_FILE: configuration(`<dir>${fonts}</dir><cachedir>${cache}</cachedir>`), PUNCHCUT_LOG: log };
  printed(`Font.open(${JSON.stringify(dejavu('Sans'))}).render('Hi, naïve\\tΩ\\n')`, env);
  assert.equal(existsSync(cache), false);
  printed(`for (let i = 0; i < 100; i++) Font.match('Noto Sans', { weight: 100 + i })`, env);
  assert.deepEqual([existsSync(cache), readFileSync(log, 'utf8').match(/installed faces/g).length], [true, 1]);
});

test('the locale of the process changes no font and no glyph', () => {
  const code = `console.log([undefined, 'ja', 'zh-CN'].map((language) => Font.match('DejaVu Sans', { language }).shape('直')[0]).map((glyph) => glyph.face.family + glyph.index).join())`;
  const results = ['C', 'ja_JP.UTF-8', 'zh_TW.UTF-8'].map((locale) =>
    printed(code, { LC_ALL: locale, LANG: locale, FC_LANG: locale.slice(0, 2) }),
  );
  assert.deepEqual(results, new Array(3).fill(results[0]));
  assert.match(results[0], /SC\d+,.*JP\d+,.*SC\d+/);
});
