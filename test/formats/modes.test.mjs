import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { cache, decodeText, Font, Surface } from 'punchcut';
import { describe, onTestFinished, test } from 'vitest';
import { dejavu } from '../support/fonts.mjs';
import { runScript, scratchFolder } from '../support/process.mjs';
import { alphasOf, inkOf, PFB } from './samples.mjs';

const font = Font.open(dejavu('Sans'), { size: 21 });

describe.each([
  ['a glyph', 'g', {}],
  ['a line', 'Shaded text', {}],
  ['wrapped text', 'Three short lines', { maxWidth: 70 }],
])('%s', (_, text, layout) => {
  const colors = { color: [250, 200, 0], background: [0, 20, 100] };

  test('in the solid mode has two colours and no antialiasing', () => {
    const image = font.render(text, { ...layout, mode: 'solid', color: colors.color });
    assert.deepEqual([image.format, image.palette.length, image.palette[3]], ['indexed', 8, 0]);
    assert.deepEqual([...image.palette.subarray(4)], [250, 200, 0, 255]);
    const plain = font.with({ antialias: 'none' }).render(text, layout);
    assert.deepEqual(
      image.data.map((index) => 255 * index),
      alphasOf(plain),
    );
    assert.deepEqual([...new Set(image.data)].sort(), [0, 1]);
  });

  test('in the shaded mode is indexed by coverage, and looks like blending on its background', () => {
    const image = font.render(text, { ...layout, ...colors, mode: 'shaded' });
    assert.deepEqual([image.format, image.palette.length], ['indexed', 1024]);
    assert.deepEqual(image.data, alphasOf(font.render(text, { ...layout, mode: 'blended' })));
    const blended = font.render(text, { ...layout, ...colors }).data;
    assert.ok(image.convert('rgba').data.every((value, i) => Math.abs(value - blended[i]) <= 1));
  });
});

test('light hinting keeps to whole pixels unless glyphs are positioned between them', () => {
  const advances = (options) => font.with(options).shape('Hamburg');
  assert.ok(advances({ subpixelPositioning: false }).every(({ xAdvance }) => Number.isInteger(xAdvance)));
  assert.ok(advances({ subpixelPositioning: true }).some(({ xAdvance }) => !Number.isInteger(xAdvance)));
});

test('each style changes the ink as it should', () => {
  const plain = font.render('Ill');
  assert.ok(inkOf(font.with({ weight: 700 }).render('Ill')) > 1.2 * inkOf(plain));
  assert.ok(font.with({ italic: true }).glyphMetrics('I').bounds.width > 2 * font.glyphMetrics('I').bounds.width);
  for (const line of ['underline', 'strikethrough', 'overline'])
    assert.ok(inkOf(font.render('Ill', { [line]: true })) > inkOf(plain) + 5, line);
});

test('text is decoded from Latin-1, UTF-8, UTF-32 and UCS-2, in the order of its mark', () => {
  const utf32 = Buffer.from(Uint32Array.from('\ufeffGrüße', (letter) => letter.codePointAt(0)).buffer);
  const ucs2 = Buffer.from('\ufeffGrüße', 'utf16le');
  const files = [
    ['latin1', Buffer.from('Grüße', 'latin1')],
    ['utf-8', Buffer.from('\ufeffGrüße')],
    ['ucs-2', ucs2],
    ['ucs-2', Buffer.from(ucs2).swap16()],
    ['utf-32', utf32],
    ['utf-32', Buffer.from(utf32).swap32()],
  ];
  for (const [encoding, file] of files)
    assert.deepEqual([decodeText(file, encoding), decodeText(file)], ['Grüße', 'Grüße']);
});

describe("fontconfig's settings", () => {
  const edit = ([name, value]) => `<edit name="${name}" mode="assign"><const>${value}</const></edit>`;

  /** Each set of options, as it rasterizes a glyph under these settings. */
  function glyphsUnder(settings, optionSets, condition = '') {
    const file = join(scratchFolder(), 'fonts.conf');
    const edits = Object.entries(settings).map(edit).join('');
    const rules = edits.replace(/<const>(true|false)<\/const>/g, '<bool>$1</bool>');
    writeFileSync(file, `<fontconfig><match target="font">${condition}${rules}</match></fontconfig>`);
    const code = `console.log(JSON.stringify(${JSON.stringify(optionSets)}.map((options) =>
      punchcut.Font.open(${JSON.stringify(dejavu('Sans'))}, { size: 21, ...options }).rasterize('g').data.join())))`;
    const { stdout, stderr } = runScript(code, { env: { FONTCONFIG_FILE: file } });
    assert.equal(stderr, '');
    return JSON.parse(stdout);
  }
  const glyphWith = (options) => font.with(options).rasterize('g').data.join();

  test.each([
    [
      { hintstyle: 'hintfull', rgba: 'bgr' },
      { hinting: 'normal', subpixel: 'bgr' },
    ],
    [
      { hintstyle: 'hintslight', rgba: 'vrgb', lcdfilter: 'lcdlight' },
      { subpixel: 'vrgb', lcdFilter: 'light' },
    ],
    [
      { antialias: false, rgba: 'rgb' },
      { antialias: 'none', hinting: 'mono' },
    ],
    [{ hinting: false }, { hinting: 'none' }],
    [
      { hintstyle: 'hintmedium', autohint: true },
      { hinting: 'normal', autohint: true },
    ],
  ])('%j apply when asked for, and not otherwise', (settings, same) => {
    assert.deepEqual(glyphsUnder(settings, [{ systemSettings: true }, {}]), [glyphWith(same), glyphWith({})]);
  });

  test('give way to options, and give the stripes alone to subpixel: default', () => {
    const asked = [{ systemSettings: true, hinting: 'none' }, { subpixel: 'default' }];
    const expected = [glyphWith({ hinting: 'none', subpixel: 'rgb' }), glyphWith({ subpixel: 'rgb' })];
    assert.deepEqual(glyphsUnder({ hintstyle: 'hintfull', rgba: 'rgb' }, asked), expected);
  });

  test('may be for one family', () => {
    const under = (family) =>
      glyphsUnder({ rgba: 'rgb' }, [{ subpixel: 'default' }], `<test name="family"><string>${family}</string></test>`);
    assert.deepEqual([...under('DejaVu Sans'), ...under('Other')], [glyphWith({ subpixel: 'rgb' }), glyphWith({})]);
  });
});

describe('the cache', () => {
  /** How much each counter grows while `body` runs. */
  function costOf(body) {
    const before = cache.statistics();
    body();
    return Object.fromEntries(Object.entries(cache.statistics()).map(([key, value]) => [key, value - before[key]]));
  }
  const whole = font.with({ hinting: 'normal' });

  test('makes each glyph once, until it is cleared', () => {
    cache.clear();
    const first = costOf(() => whole.render('banana'));
    assert.deepEqual([first.glyphsDrawn, first.glyphsRasterized, first.bytes > 0], [6, 3, true]);
    assert.equal(costOf(() => whole.render('nab')).glyphsRasterized, 0);
    cache.clear();
    assert.equal(cache.statistics().bytes, 0);
    assert.equal(costOf(() => whole.render('nab')).glyphsRasterized, 3);
  });

  test('is filled ahead for some characters, or for a whole face', () => {
    cache.clear();
    for (const each of [whole, font]) {
      assert.equal(each.preload('0123456789:.0'), 12);
      assert.equal(costOf(() => each.render('12:59.0378')).glyphsRasterized, 0);
    }
    const charter = Font.open(PFB);
    assert.equal(charter.preload(), charter.face.glyphCount);
    assert.equal(costOf(() => charter.render('Œuvre, façade & ¾')).glyphsRasterized, 0);
  });

  test('keeps within its budget, and draws the same under any', () => {
    const usual = cache.budget;
    onTestFinished(() => {
      cache.budget = usual;
    });
    const draw = () => Array.from({ length: 40 }, (_, i) => font.with({ size: 40 + i }).render('Hamburgefonstiv').data);
    const expected = draw();
    for (const budget of [400_000, 0]) {
      cache.clear();
      cache.budget = budget;
      assert.ok(costOf(() => assert.deepEqual(draw(), expected)).evictions > 0);
      assert.ok(cache.statistics().bytes <= budget, `${cache.statistics().bytes} bytes under a budget of ${budget}`);
    }
  });

  test('does nothing for glyphs outside the surface', () => {
    cache.clear();
    const surface = new Surface(40, 30);
    const outside = costOf(() => {
      for (const [x, y] of [
        [-9000, 20],
        [200, 20],
        [0, -60],
        [0, 100],
      ])
        surface.drawText(whole, 'Hamburg', x, y);
    });
    assert.deepEqual([outside.glyphsDrawn, outside.glyphsRasterized], [0, 0]);
    const alphabet = String.fromCodePoint(...Array.from({ length: 300 }, (_, i) => 0x100 + i));
    const partly = costOf(() => surface.drawText(whole, `${alphabet}\n`.repeat(50), -1000, -300));
    assert.ok(
      partly.glyphsDrawn > 0 && partly.glyphsDrawn <= 15 && partly.glyphsRasterized <= 6,
      JSON.stringify(partly),
    );
  });
});
