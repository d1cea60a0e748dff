import assert from 'node:assert/strict';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import loadBMFont from 'load-bmfont';
import { Atlas, Charset, Font, Surface, toGXTexture } from 'punchcut';
import { test } from 'vitest';
import { CJK, dejavu, INTER, noto } from '../support/fonts.mjs';
import { runCommand, scratchFolder } from '../support/process.mjs';
import { polygonFont } from './made-fonts.mjs';
import { distanceAt } from './sampling.mjs';

const load = promisify(loadBMFont);
const sans = Font.open(dejavu('Sans'), { size: 40, hinting: 'none' });

test('load-bmfont reads the same from text, XML and JSON', async () => {
  const atlas = Atlas.build(Font.open(INTER, { size: 40 }));
  const name = join(scratchFolder(), 'my font');
  const loaded = [];
  for (const format of ['text', 'xml', 'json']) loaded.push(await load((await atlas.save(name, { format })).at(-1)));
  const [text, ...others] = loaded;
  const spelled = { ...text, chars: text.chars.map((each) => ({ ...each, char: String.fromCodePoint(each.id) })) };
  assert.deepEqual(others, [text, spelled]);
  assert.deepEqual([text.pages, text.chars.length], [['my font.png'], 95]);
  assert.ok(text.kernings.some(({ first, second, amount }) => first === 65 && second === 86 && amount < -1));
  const page = await Surface.load(`${name}.png`);
  assert.deepEqual(
    page.data.filter((_, i) => i % 4 === 3),
    atlas.pages[0].data,
  );
  assert.ok(page.data.every((value, i) => i % 4 === 3 || value === 255));
});

test("a field's padding is what lies around its ink, so that a capital less the padding is the cap height", () => {
  for (const range of [4, 12]) {
    const { info, chars } = JSON.parse(Atlas.build(sans, { charset: 'H', mode: 'msdf', range }).toBMFont('json'));
    assert.deepEqual(info.padding, Array(4).fill(range / 2));
    assert.equal(chars[0].height - info.padding[0] - info.padding[2], Math.ceil(sans.metrics.capHeight));
  }
});

test('XML spells out the characters that are past one UTF-16 unit', () => {
  assert.deepEqual(
    Atlas.build(sans, { charset: 'a𝔸' })
      .toBMFont('xml')
      .match(/char="[^"]*"/g),
    ['char="𝔸"'],
  );
});

test('only a field that is saved as text gets a warning, and one for all its fonts', async () => {
  const warnings = [];
  const onWarning = (message) => warnings.push(message);
  for (const mode of ['gray', 'sdf']) {
    const atlas = Atlas.build([sans, sans], { charset: 'a', mode });
    for (const format of ['text', 'xml', 'json']) await atlas.save(join(scratchFolder(), 'a'), { format, onWarning });
  }
  assert.equal(warnings.length, 1);
  assert.match(warnings[0], /SDF with a range of 4.*'xml' and 'json'/);
});

test('quotes and markup in names stay text', async () => {
  const family = `A"b' <c>=&amp;`;
  const atlas = Atlas.build(
    Font.open(
      polygonFont(
        [
          [
            [0, 0],
            [0, 500],
            [500, 0],
          ],
        ],
        family,
      ),
    ),
    { charset: 'A"<&' },
  );
  const name = join(scratchFolder(), 'a&<"b');
  for (const format of ['xml', 'json']) {
    const { info, pages } = await load((await atlas.save(name, { format })).at(-1));
    assert.deepEqual([info.face, pages], [family, ['a&<"b.png']]);
  }
  assert.equal((await load((await atlas.save(join(scratchFolder(), 'a'))).at(-1))).info.face, `A'b' <c> &amp;`);
  await assert.rejects(atlas.save(name), /Use another name, or 'xml' or 'json'/);
});

test('the baseline does not depend on the range, and the foot of an H stands on it', () => {
  const commons = [4, 12].map((range) => {
    const atlas = Atlas.build(sans, { charset: 'Hg', mode: 'sdf', range });
    const { common, chars } = JSON.parse(atlas.toBMFont('json'));
    const { x, y, xoffset, yoffset } = chars[0];
    const { bounds } = sans.glyphMetrics('H');
    const at = (left, top) => distanceAt(atlas.pages[0], range, x + left - xoffset, y + top - yoffset);
    assert.ok(Math.abs(at(bounds.x + 2, common.base)) < 0.1 && Math.abs(at(bounds.x, common.base - 6)) < 0.1);
    return [common.base, common.lineHeight];
  });
  assert.deepEqual(commons, [
    [37, 47],
    [37, 47],
  ]);
});

test.each([
  ['GPOS', noto('Sans'), 'ÀÝýŤďТАГдуΑΥ'],
  ['a variable font', INTER, 'ÀÝýŤТАГду“'],
  ['CFF', CJK, 'ÀÝアノくイ一'],
])('kerning pairs are those that shaping gives: %s', (_, file, late) => {
  const font = Font.open(file, { size: 20 });
  const atlas = Atlas.build(font, { charset: new Charset([0x20, 0x7e], [0xa1, 0xff], late) });
  const amounts = new Map(atlas.kerningPairs().map(({ first, second, amount }) => [`${first} ${second}`, amount]));
  const codes = [...new Charset(late, 'AVTo.,')];
  assert.ok(codes.some((first) => first > 0xff && codes.some((second) => amounts.has(`${first} ${second}`))));
  for (const first of codes) {
    for (const second of codes)
      assert.ok(
        Math.abs((amounts.get(`${first} ${second}`) ?? 0) - font.kerning(first, second).x) < 1e-6,
        String.fromCodePoint(first, second),
      );
  }
});

test("msdf-atlas-gen's JSON is in ems with y up", () => {
  const atlas = Atlas.build(sans, { charset: 'AV ', mode: 'msdf' });
  const { atlas: about, glyphs, kerning, metrics } = JSON.parse(atlas.toMsdfJSON());
  const { planeBounds: plane, atlasBounds: texels } = glyphs.find(({ unicode }) => unicode === 65);
  const at = (x, y) =>
    distanceAt(
      atlas.pages[0],
      about.distanceRange,
      texels.left + (x - plane.left) * about.size,
      about.height - texels.bottom - (y - plane.bottom) * about.size,
    );
  assert.ok(Math.abs(at(0.34, sans.metrics.capHeight / 40)) < 0.1 && Math.abs(at(0.06, 0)) < 0.1);
  assert.ok(Math.abs((plane.top - plane.bottom) * about.size - (texels.top - texels.bottom)) < 1e-9);
  assert.deepEqual([about.type, Object.keys(glyphs[0]), metrics.descender < 0], ['msdf', ['unicode', 'advance'], true]);
  assert.ok(kerning.some(({ unicode1, unicode2, advance }) => unicode1 === 65 && unicode2 === 86 && advance < -0.05));
  assert.throws(() => Atlas.build(sans, { maxSize: 64 }).toMsdfJSON(), /one page/);
});

// The texel (9, 5) of a 10 × 6 image.
test.each([
  ['I4', 16, 8, 64, { 52: 0x05 }],
  ['I8', 16, 8, 128, { 105: 0x50 }],
  ['IA4', 16, 8, 128, { 105: 0x89 }],
  ['IA8', 12, 8, 192, { 170: 0x88, 171: 0x96 }],
  ['RGB565', 12, 8, 192, { 170: 0x8a, 171: 0x02 }],
  ['RGB5A3', 12, 8, 192, { 170: 0x4f, 171: 0x72 }],
  ['RGBA8', 12, 8, 384, { 330: 0x88, 331: 0xff, 362: 0x77, 363: 0x22 }],
])('GX %s is tiled and padded', (format, width, height, length, bytes) => {
  const surface = new Surface(10, 6);
  surface.data.set([0xff, 0x77, 0x22, 0x88], 4 * 59);
  assert.deepEqual(toGXTexture(surface, format), {
    format,
    width,
    height,
    data: Object.assign(new Uint8Array(length), bytes),
  });
});

test('GX takes a gray page as the alpha of white', () => {
  const page = Surface.from({ data: Uint8Array.of(0x80, 0xff), width: 2, height: 1, format: 'gray' });
  const start = (format) => [...toGXTexture(page, format).data.subarray(0, 4)];
  assert.deepEqual(['I8', 'IA8', 'RGB5A3'].map(start), [
    [0x80, 0xff, 0, 0],
    [0x80, 0xff, 0xff, 0xff],
    [0x4f, 0xff, 0xff, 0xff],
  ]);
});

test('the atlas command writes pages and a descriptor, and lists what the font lacks', async () => {
  const folder = scratchFolder();
  writeFileSync(join(folder, 'chars.txt'), '\ufeffAV\r\né漢\r\n', 'utf16le');
  const flags = [
    '--charset-file',
    join(folder, 'chars.txt'),
    '--unicodes',
    '30-31',
    '--mode',
    'msdf',
    '--max-size',
    '50',
  ];
  const { status, stderr } = runCommand(['atlas', dejavu('Sans'), ...flags, '-o', join(folder, 'out.fnt')]);
  assert.equal(status, 0);
  assert.match(stderr, /^punchcut: warning: BMFont's text format cannot say .* MSDF .*--format\.\n/);
  assert.match(stderr, /^[^\n]*\npunchcut: warning: the font lacks '漢' \(U\+6F22\);[^\n]*\n$/);
  const { chars, pages, common } = await load(join(folder, 'out.fnt'));
  assert.equal(String.fromCodePoint(...chars.map(({ id }) => id)), '01AVé');
  assert.ok(pages.length > 1);
  for (const page of pages) assert.equal(Surface.decode(readFileSync(join(folder, page))).width, common.scaleW);
});

test('a failed atlas command leaves no files', () => {
  const folder = scratchFolder();
  const run = (...flags) => runCommand(['atlas', dejavu('Sans'), '-o', join(folder, 'out'), ...flags]).status;
  assert.deepEqual(
    [
      run('--charset', ''),
      run('--unicodes', 'zz'),
      run('--max-size', '8'),
      run('--format', 'msdf-json', '--max-size', '64'),
    ],
    [2, 2, 1, 2],
  );
  assert.deepEqual(readdirSync(folder), []);
});
