// Registering, and CSS's rules for choosing among what is registered.
import assert from 'node:assert/strict';
import { copyFileSync } from 'node:fs';
import { join } from 'node:path';
import { Face, Font } from 'punchcut';
import { test } from 'vitest';
import { CFF } from '../formats/samples.mjs';
import { tinyFont } from '../formats/sfnt.mjs';
import { CJK, dejavu, INTER, noto } from '../support/fonts.mjs';
import { sameImage } from '../support/ink.mjs';
import { assertNear } from '../support/near.mjs';
import { scratchFolder } from '../support/process.mjs';
import { fontsource, packaged, variableMontserrat } from '../support/web-fonts.mjs';
import { afresh, machineWith } from './fresh.mjs';

const ALONE = { systemFallback: false };
const OPEN_SANS = packaged('@fontsource-variable/open-sans/files/open-sans-latin-wdth-normal.woff2');
const namesIn = (font, text) => [...new Set(font.shape(text).map(({ face }) => face.postscriptName))];
const looksLike = (font, other, text = 'Hamburg') => sameImage(font.render(text), other.render(text));

/** Registers a face for each set of descriptors, and gives a function that tells which of them a style gets. */
function familyOf(family, rules) {
  for (const [i, rule] of rules.entries())
    Face.register(tinyFont({ glyphs: new Array(i + 1).fill([0, 0, 9, 9]) }), { family, ...rule });
  return (style) => rules[Font.match(family, { ...style, strict: true }).face.glyphCount - 2];
}

test('what is given replaces what the file says', () => {
  const face = Face.register(fontsource('montserrat'), { family: 'Brand', weight: 700, italic: true });
  assert.deepEqual([face.family, face.weight, face.italic], ['Brand', 700, true]);
  const font = Font.match('brand', { weight: 700, italic: true, strict: true });
  assert.equal(font.face.family, 'Brand');
  assert.ok(looksLike(font, Font.open(fontsource('montserrat'))), 'nothing is imitated');
  assert.equal(Face.open(fontsource('montserrat')).family, 'Montserrat Thin');
  Face.register(fontsource('montserrat'), { family: 'Brand', weight: 700, italic: true });
  assert.deepEqual(
    Face.list('Brand').map(({ weight, italic }) => [weight, italic]),
    [[700, true]],
  );
});

test('files that add their weight to their family are found under the family', () => {
  [400, 500, 600, 700].map((weight) => fontsource('poppins', 'latin', weight)).forEach(Face.register);
  assert.deepEqual(
    [400, 500, 600, 700].map((weight) => Font.match('Poppins', { weight }).face.postscriptName),
    ['Poppins-Regular', 'Poppins-Medium', 'Poppins-SemiBold', 'Poppins-Bold'],
  );
  assert.equal(Font.match('Poppins Medium').face.postscriptName, 'Poppins-Medium');
  Face.register(fontsource('montserrat', 'latin', 600));
  assert.equal(Font.match('Montserrat', { strict: true }).face.postscriptName, 'MontserratThin-SemiBold');
});

test('an installed family is hidden by a rule, added to by a file, and not displaced by a longer name', () => {
  Face.register(tinyFont({ glyphs: [null], family: 'Noto Serif Thai Black' }));
  assert.equal(Font.match('Noto Serif Thai').face.postscriptName, 'NotoSerifThai-Regular');
  Face.register(noto('SansLao', 'Bold'));
  assert.equal(Font.match('Noto Sans Lao').face.postscriptName, 'NotoSansLao-Regular');
  Face.register(dejavu('Serif-Bold'), { family: 'Noto Sans Khmer' });
  assert.equal(Font.match('Noto Sans Khmer').face.postscriptName, 'DejaVuSerif-Bold');
});

test.each([
  [[300, 500], 400, 500],
  [[300, 600], 400, 300],
  [[100, 600], 500, 100],
  [[400, 500], 420, 500],
  [[100, 400], 390, 100],
  [[500, 700], 300, 500],
  [[500, 900], 510, 900],
  [[200, 500], 800, 500],
])('of the weights %j, %i gets %i', (weights, wanted, expected) => {
  const choose = familyOf(
    `Weights ${weights} ${wanted}`.replace(',', ' '),
    weights.map((weight) => ({ weight })),
  );
  assert.equal(choose({ weight: wanted }).weight, expected);
});

test('width counts before slant, and slant before weight', () => {
  const rules = [{ weight: 700 }, { weight: 100, italic: true }, { stretch: 'condensed' }, { stretch: '150%' }];
  const choose = familyOf('Widths', rules);
  assert.deepEqual(
    [{}, { italic: true, weight: 700 }, { stretch: 99, italic: true }, { stretch: 101 }, { stretch: 50 }].map(choose),
    [rules[0], rules[1], rules[2], rules[3], rules[2]],
  );
});

test('the subsets of a family are one font, in any order and with no ranges', () => {
  const texts = ['AVATAR Wave', 'Привет, Łódź', 'Đường ở Ăn'];
  const results = [
    ['cyrillic', 'latin-ext', 'vietnamese', 'latin'],
    ['latin', 'vietnamese', 'cyrillic', 'latin-ext'],
    ['vietnamese', 'latin', 'latin-ext', 'cyrillic'],
  ].flatMap((subsets) =>
    [undefined, { family: 'Lora' }].map((options) => {
      const job = ({ Face, Font }, { files, options, texts }) => {
        for (const file of files) Face.register(file, options);
        const font = Font.match('Lora', { size: 40, systemFallback: false });
        return texts.map((text) => font.layout(text)).map(({ width, missing }) => [width, missing.length]);
      };
      return afresh(job, { files: subsets.map((each) => fontsource('lora', each)), options, texts }).result;
    }),
  );
  assertNear(results[0][0][0], Font.open(fontsource('lora'), { size: 40 }).measure(texts[0]).width);
  assertNear(results[0][0][0], 257.33, 0.02);
  assert.deepEqual(
    results[0].map(([, missing]) => missing),
    [0, 0, 0],
  );
  assert.deepEqual(results, new Array(6).fill(results[0]));
});

test('a range limits a file, and the later of two rules wins where they overlap', () => {
  Face.register(dejavu('Sans'), { family: 'Digits', unicodeRange: 'U+3?' });
  const digits = Font.match('Digits', ALONE);
  assert.deepEqual(digits.layout('1a').missing, [0x61]);
  assert.deepEqual([digits.shape('a')[0].index, digits.face.has('a'), digits.face.codePoints().length], [0, false, 16]);

  Face.register(dejavu('Serif'), { family: 'Ampersand' });
  Face.register(noto('Sans'), { family: 'Ampersand', unicodeRange: 'U+26, U+2603' });
  const font = Font.match('Ampersand', ALONE);
  assert.equal(font.face.postscriptName, 'DejaVuSerif');
  assert.deepEqual(namesIn(font, 'a&b'), ['DejaVuSerif', 'NotoSans-Regular']);
  assert.deepEqual(namesIn(Font.match('Digits, Ampersand', ALONE), '1a'), ['DejaVuSans', 'DejaVuSerif']);
});

test('every family of a list serves, after the option "fallback", and in the style of each span', () => {
  Face.register(fontsource('poppins'), { family: 'First' });
  for (const style of ['Regular', 'Bold']) Face.register(noto('SansArabic', style), { family: 'Second' });
  const font = Font.match('Nonesuch, First, Nonesuch Too, Second, Noto Serif Thai, serif', ALONE);
  assert.deepEqual(namesIn(font, 'aبกж'), [
    'Poppins-Regular',
    'NotoSansArabic-Regular',
    'NotoSerifThai-Regular',
    'NotoSerif-Regular',
  ]);
  assert.deepEqual(namesIn(font.with({ size: 30 }), [{ text: 'ب', weight: 700 }]), ['NotoSansArabic-Bold']);
  assert.deepEqual(namesIn(font.with({ fallback: [dejavu('Sans')] }), 'ب'), ['DejaVuSans']);
  assert.deepEqual(font.layout('世').missing, [0x4e16]);
});

test('registered families are matched and fall back on each other without fontconfig', () => {
  const job = ({ Face, Font }, [sheet, arabic, thai]) => {
    Face.registerCSS(sheet);
    Face.register(arabic);
    Face.register(thai, { family: 'serif' });
    const font = Font.match('bold 20px Lora, Noto Sans Arabic, serif, Inter', { systemFallback: false });
    return font.layout('aжبก→').faces.map(({ family }) => family);
  };
  const { result, log } = afresh(job, [
    packaged('@fontsource/lora/700.css'),
    noto('SansArabic', 'Bold'),
    noto('SansThai'),
  ]);
  assert.deepEqual(result, ['Lora', 'Lora', 'Noto Sans Arabic', 'serif', 'Inter Variable']);
  assert.doesNotMatch(log, /fontconfig/);
});

test('with nothing installed, generic families and fallback are served by what is registered', () => {
  const job = ({ Face, Font }, files) => {
    const font = Font.default();
    const before = [Font.match('serif').face.family, font.layout('ก').missing.length];
    for (const file of files) Face.register(file);
    const generics = ['sans-serif', 'serif', 'monospace'].map((name) => Font.match(name).face.family);
    return [...before, ...generics, font.shape('ก')[0].face.family];
  };
  const files = [noto('SansThai'), dejavu('Serif'), dejavu('Sans'), CFF];
  assert.deepEqual(afresh(job, files, machineWith()).result, [
    'Inter Variable',
    1,
    'DejaVu Sans',
    'DejaVu Serif',
    'Source Code Pro',
    'Noto Sans Thai',
  ]);
});

test('a matched variable font starts at normal weight and width; an opened one keeps its default', () => {
  const job = ({ Face, Font }, { files, register }) => {
    if (register) for (const file of files) Face.register(file);
    const width = (font) => font.measure('Hamburg').width;
    const pairs = [
      [Font.match('Montserrat'), Font.open(files[0], { weight: 400 })],
      [Font.match('Montserrat:style=SemiBold'), Font.open(files[0], { weight: 600 })],
      [Font.open(files[0]), Font.open(files[0], { weight: 100 })],
      [Font.match('Open Sans'), Font.open(files[1], { variations: { wdth: 100 } })],
      [Font.match('Open Sans:condensed'), Font.open(files[1], { variations: { wdth: 75 } })],
      [
        Font.match('Open Sans:condensed').with({ weight: 700 }),
        Font.open(files[1], { variations: { wdth: 75, wght: 700 } }),
      ],
      [Font.match('Open Sans', { stretch: 'semi-condensed' }), Font.open(files[1], { variations: { wdth: 87.5 } })],
    ];
    return pairs.map((pair) => pair.map(width));
  };
  const [files, folder] = [[variableMontserrat(), OPEN_SANS], scratchFolder()];
  for (const [i, file] of files.entries()) copyFileSync(file, join(folder, `${i}.woff2`));
  for (const register of [true, false]) {
    const { result } = afresh(job, { files, register }, machineWith(register ? [] : [folder]));
    for (const [got, expected] of result) assert.equal(got, expected);
    assert.equal(new Set(result.map(([got]) => got)).size, result.length);
  }
});

test("a rule's weights bound the axis, and variations reach every subset", () => {
  Face.register(variableMontserrat(), { family: 'Bounded', weight: [300, 500] });
  const at = (weight) => Font.open(variableMontserrat(), { weight });
  assert.ok(looksLike(Font.match('Bounded', { weight: 100 }), at(300)));
  assert.ok(looksLike(Font.match('Bounded', { weight: 900, synthesize: false }), at(500)));

  Face.registerCSS(packaged('@fontsource-variable/open-sans/wdth.css'));
  const font = Font.match('Open Sans Variable', ALONE);
  assert.equal(Font.match('Open Sans').face.family, 'Open Sans Variable');
  assert.ok(looksLike(font.with({ variations: { wdth: 75 } }), font.with({ stretch: 75 }), 'Привет'));
  assert.ok(font.with({ stretch: 75 }).measure('Привет').width < 0.85 * font.measure('Привет').width);
});

test('a collection under one family gives its first face, or the one of "index"', () => {
  assert.equal(Face.register(CJK, { family: 'Whole' }).index, 0);
  Face.register(CJK, { family: 'Korean', index: 1 });
  assert.deepEqual([Font.match('Whole').face.index, Font.match('Korean').face.index], [0, 1]);
});

test.each([
  ['bold 14px DejaVu Sans', 'DejaVuSans-Bold', 14],
  ['italic 700 12pt/1.5 "Nonesuch", \'Noto Serif\'', 'NotoSerif-BoldItalic', 16],
  ['normal normal 400 normal 1.5em / 30px serif', 'NotoSerif-Regular', 24],
  ['OBLIQUE 10deg 150% Noto Sans', 'NotoSans-Italic', 24],
  ['large serif', 'NotoSerif-Regular', 18],
])('the shorthand %s is understood', (shorthand, name, size) => {
  const font = Font.match(shorthand, { strict: true });
  assert.deepEqual([font.face.postscriptName, font.size], [name, size]);
});

test('options override a shorthand, and a name that only resembles one is a name', () => {
  const font = Font.match('bold 14px DejaVu Sans', { size: 20, weight: 400 });
  assert.deepEqual([font.face.postscriptName, font.size], ['DejaVuSans', 20]);
  assert.equal(Font.match('bold 14px DejaVu Sans').with({ size: 9 }).face.postscriptName, 'DejaVuSans-Bold');
  assert.ok(looksLike(Font.match('small-caps 16px Noto Sans'), Font.match('Noto Sans', { features: { smcp: true } })));
  for (const family of ['Small Fonts', 'Inter 18pt', 'Bold Script', '3270 Narrow']) {
    Face.register(dejavu('Sans'), { family });
    assert.deepEqual([Font.match(family).face.family, Font.match(family).size], [family, 16]);
  }
  for (const wrong of ['bold 14px', 'bold 0px serif'])
    assert.throws(() => Font.match(wrong), { code: 'INVALID_ARGUMENT', message: /a size above 0 and a family/ });
});

test("opticalSizing: 'auto' follows the size, in spans and fitted text too", () => {
  const at = (size, opsz) => Font.open(INTER, { size, variations: { opsz } });
  const auto = Font.open(INTER, { size: 28, opticalSizing: 'auto' });
  assert.ok(looksLike(auto, at(28, 28)) && !looksLike(auto, at(28, 14)));
  assert.ok(looksLike(Font.open(INTER, { size: 28 }), at(28, 14)));
  assert.ok(looksLike(auto.with({ variations: { opsz: 14 } }), at(28, 14)));
  assert.equal(auto.measure([{ text: 'Hamburg', size: 18 }]).width, at(18, 18).measure('Hamburg').width);
  const fitted = auto.layout('Hamburg', { fit: { width: 90, height: 40 } });
  assertNear(fitted.lines[0].width, at(fitted.size, fitted.size).measure('Hamburg').width);
  assert.equal(auto.outline('a', { unscaled: true }).toSVG(), at(28, 28).outline('a', { unscaled: true }).toSVG());
});

test.each([
  [{ famliy: 'A' }, /Did you mean "family"/],
  [{ family: ' ' }, /"family"/],
  [{ weight: [1, 2, 3] }, /"weight"/],
  [{ weight: [0, 400] }, /"weight\[0]"/],
  [{ stretch: 'narrow' }, /"stretch"/],
  [{ unicodeRange: 'U+20-10' }, /"unicodeRange" .* 'U\+20-10'/],
  [{ unicodeRange: '0-FF' }, /"unicodeRange"/],
])('registering with %j is refused', (options, message) => {
  assert.throws(() => Face.register(dejavu('Sans'), options), { code: 'INVALID_ARGUMENT', message });
});

test('lists and strings have limits', () => {
  const names = (count) => Array.from({ length: count }, (_, i) => i.toString(36));
  assert.ok(Font.match([...names(127), 'DejaVu Serif'].join()).face.family === 'DejaVu Serif');
  const tooMany = [
    () => Font.match(names(1000).join()),
    () => Font.match(`${names(1000).join()}:bold`),
    () => Face.list(names(1000).join()),
    () => Font.match(':charset=0-fffffff'),
    () => Font.default({ fallback: names(129).map((family) => ({ family })) }),
    () => Font.default({ features: Object.fromEntries(names(257).map((tag) => [tag, 1])) }),
  ];
  for (const call of tooMany) assert.throws(call, { code: 'LIMIT_EXCEEDED' });
  for (const option of ['size', 'sizeX', 'weight', 'stretch', 'instance', 'language'])
    assert.throws(() => Font.default({ [option]: '1'.repeat(16_000) }), { code: 'INVALID_ARGUMENT' });
});
