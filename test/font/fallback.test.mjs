import assert from 'node:assert/strict';
import { dirname } from 'node:path';
import { Face, Font } from 'punchcut';
import { test } from 'vitest';
import { charmap, tinyFont } from '../formats/sfnt.mjs';
import { dejavu, EMOJI, noto } from '../support/fonts.mjs';
import { sameImage } from '../support/ink.mjs';
import { fontsource, JAPANESE_SHEET, TWEMOJI } from '../support/web-fonts.mjs';
import { afresh, machineWith } from './fresh.mjs';

const ALONE = { systemFallback: false };
const namesIn = (font, text) => [...new Set(font.shape(text).map(({ face }) => face.postscriptName))];

test('every Vietnamese letter is drawn alike composed and decomposed', () => {
  const font = Font.open(fontsource('lora'), { ...ALONE, size: 30, fallback: [fontsource('lora', 'vietnamese')] });
  for (let code = 0x1ea0; code <= 0x1ef9; code++) {
    const word = `t${String.fromCodePoint(code)}n`;
    assert.deepEqual(font.layout(word.normalize('NFD')).missing, []);
    assert.ok(sameImage(font.render(word.normalize('NFD')), font.render(word)), word);
  }
});

test('a font that has a letter only whole, or only in parts, draws either spelling', () => {
  const having = (...codes) =>
    tinyFont({
      glyphs: codes.map(() => [0, 0, 500, 500]),
      charmaps: [charmap(3, 1, Object.fromEntries(codes.map((code, i) => [code, i + 1])))],
    });
  const glyphs = (file, text, options) =>
    Font.open(noto('SansThai'), { ...options, fallback: [file] })
      .shape(text)
      .map(({ index, face, cluster }) => `${face.family} ${index} ${cluster}`);
  assert.deepEqual(glyphs(having(0x1ec7), 'ệệ'.normalize('NFD')), ['Tiny 1 0', 'Tiny 1 3']);
  assert.deepEqual(glyphs(having(0x1ec7), 'e\u0302\u0323'), ['Tiny 1 0']);
  assert.deepEqual(glyphs(having(0xd55c), '한'.normalize('NFD')), ['Tiny 1 0']);
  assert.deepEqual(glyphs(having(0x65, 0x301), 'é', ALONE), ['Tiny 1 0', 'Tiny 2 0']);
});

test('of the files of one family among the fallbacks, each span gets the nearest', () => {
  const files = [[400], [700], [400, 'italic'], [600]].map((style) => fontsource('poppins', 'latin', ...style));
  for (const fallback of [files, files.toReversed()]) {
    const font = Font.open(noto('SansThai'), { ...ALONE, fallback });
    assert.deepEqual(
      namesIn(font, ['a', { text: 'b', weight: 700 }, { text: 'c', italic: true }, { text: 'd', weight: 600 }]),
      ['Poppins-Regular', 'Poppins-Bold', 'Poppins-Italic', 'Poppins-SemiBold'],
    );
    assert.equal(font.with({ weight: 700 }).measure('b').width, Font.open(files[1]).measure('b').width);
  }
});

test('a fallback may be a family or a Font', () => {
  const bold = [{ text: 'ก', weight: 700 }];
  const lender = Font.match('Noto Serif Thai, Noto Serif Lao', { size: 99 });
  for (const fallback of [{ family: 'Nonesuch, Noto Serif Thai, Noto Serif Lao' }, lender]) {
    const font = Font.default({ ...ALONE, fallback: [fallback] });
    assert.deepEqual(namesIn(font, 'กລ'), ['NotoSerifThai-Regular', 'NotoSerifLao-Regular']);
    assert.deepEqual(namesIn(font, bold), ['NotoSerifThai-Bold']);
    assert.equal(font.measure('ก').width, Font.open(noto('SerifThai')).measure('ก').width);
  }
  const opened = Font.open(noto('SansThai'), { fallback: [noto('SansLao')] });
  const font = Font.default({ ...ALONE, fallback: [opened] });
  opened.free();
  assert.deepEqual(namesIn(font, 'กລ'), ['NotoSansThai-Regular', 'NotoSansLao-Regular']);
  assert.deepEqual(namesIn(Font.default({ fallback: [lender.with({ weight: 700 })] }), 'ก'), ['NotoSerifThai-Bold']);
  assert.throws(() => Font.default({ fallback: [opened] }), { code: 'USE_AFTER_FREE' });
  assert.throws(() => Font.default({ fallback: [{ famly: 'A' }] }), { code: 'INVALID_ARGUMENT', message: /"family"/ });
});

test.each([TWEMOJI, EMOJI])('plain digits come from a text font, and keycaps from the emoji font', (file) => {
  for (const fallback of [[file], [file, dejavu('Sans')]]) {
    const font = Font.open(noto('SansThai'), { fallback });
    assert.ok(font.shape('120#*').every(({ face }) => !face.color));
    for (const keycap of ['1\ufe0f\u20e3', '#\ufe0f\u20e3']) {
      const [glyph, ...rest] = font.shape(keycap).filter(({ xAdvance }) => xAdvance > 0);
      assert.deepEqual([glyph.face.family, rest], [Face.open(file).family, []]);
    }
  }
});

test('the blank digits of an emoji font are never passed off as drawn', () => {
  assert.deepEqual(Font.open(noto('SansThai'), { ...ALONE, fallback: [TWEMOJI] }).layout('12').missing, [0x31, 0x32]);
  assert.deepEqual(
    Font.open(TWEMOJI)
      .shape('1😀')
      .map(({ face }) => face.color),
    [false, true],
  );
});

test("a family's own member for a script comes before what the system prefers", () => {
  const job = ({ Font }, cases) => cases.map(([family, text]) => Font.match(family).shape(text)[0].face.family);
  const cases = [
    ['Noto Serif', 'ש', 'Noto Serif Hebrew'],
    ['Noto Serif', 'ب', 'Noto Naskh Arabic'],
    ['Noto Serif', 'Ա', 'Noto Serif Armenian'],
    ['Noto Sans', 'ب', 'Noto Sans Arabic'],
    ['Noto Sans', 'ა', 'Noto Sans Georgian'],
    ['Noto Serif Thai', 'a', 'Noto Serif'],
    ['Noto Naskh Arabic', 'ש', 'Noto Serif Hebrew'],
    ['DejaVu Serif', 'ש', 'DejaVu Sans'],
  ];
  const prefersDejaVu = '<match><edit name="family" mode="append_last"><string>DejaVu Sans</string></edit></match>';
  const env = machineWith([dirname(dejavu('Sans')), dirname(noto('Sans'))], prefersDejaVu);
  assert.deepEqual(
    afresh(job, cases, env).result,
    cases.map(([, , expected]) => expected),
  );
});

test('a registered Japanese font serves Japanese text, and leaves Chinese to an installed one', () => {
  const job = ({ Face, Font }, sheet) => {
    Face.registerCSS(sheet);
    return ['直す', '直'].map((text) => Font.default().shape(text)[0].face.family);
  };
  assert.deepEqual(afresh(job, JAPANESE_SHEET).result, ['Noto Sans JP Variable', 'Noto Sans CJK SC']);
});

test.each(['nothing', 'the settings', 'the list of fonts'])(
  'a moment without file descriptors is an error, and is then forgotten, after %s had been read',
  (stage) => {
    const job = ({ Face, Font }, stage) => {
      const { openSync, closeSync } = require('node:fs');
      const font = Font.default();
      font.layout('a');
      if (stage === 'the settings') Face.folders();
      if (stage === 'the list of fonts') Font.match('serif');
      const attempts = () =>
        [() => font.shape('ก')[0].face, () => Font.match('Noto Serif Lao').face].map((attempt) => {
          try {
            return attempt().family;
          } catch (error) {
            return error.code;
          }
        });
      const held = [];
      try {
        for (;;) held.push(openSync(process.execPath));
      } catch {
        const during = attempts();
        for (const descriptor of held) closeSync(descriptor);
        return [...during, ...attempts()];
      }
    };
    assert.deepEqual(afresh(job, stage).result, ['FILE_ERROR', 'FILE_ERROR', 'Noto Sans Thai', 'Noto Serif Lao']);
  },
);
