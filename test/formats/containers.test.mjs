import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { Face, Font, PunchcutError } from 'punchcut';
import { describe, test } from 'vitest';
import { unpackedWithLibraries } from '../../scripts/setup/debian.mjs';
import { CJK, dejavu } from '../support/fonts.mjs';
import { scratchFolder } from '../support/process.mjs';
import { bdfFont, toPfa } from './legacy.mjs';
import { ALONE, CFF, CFF2, FON, gzippedPcf, inkOf, OTB, PFB, rowsOf, sourceCode } from './samples.mjs';
import { bytes, EM_SQUARE, tinyFont, toDfont, toWoff, u16 } from './sfnt.mjs';

const read = (path) => readFileSync(path);
const sans = read(dejavu('Sans'));
const bdf = bdfFont({ 72: ['#...#', '#...#', '#...#', '#####', '#...#', '#...#', '#...#'] });

const FORMATS = {
  TrueType: [read(dejavu('Serif')), 'TrueType', 'DejaVu Serif'],
  CFF: [read(CFF), 'CFF', 'Source Code Pro'],
  CFF2: [read(CFF2), 'CFF', 'SourceCodeVF'],
  WOFF: [read(sourceCode('WOFF/OTF/SourceCodePro-Regular.otf.woff')), 'CFF', 'Source Code Pro'],
  WOFF2: [read(sourceCode('WOFF2/TTF/SourceCodePro-Regular.ttf.woff2')), 'TrueType', 'Source Code Pro'],
  PFB: [read(PFB), 'Type 1', 'Bitstream Charter'],
  PFA: [toPfa(read(PFB)), 'Type 1', 'Bitstream Charter'],
  dfont: [toDfont([read(dejavu('Serif'))]), 'TrueType', 'DejaVu Serif'],
  FON: [read(FON), 'Windows FNT', '8X13XX'],
  BDF: [bdf, 'BDF', 'Dots'],
  'gzipped BDF': [gzipSync(bdf), 'BDF', 'Dots'],
  PCF: [gunzipSync(read(gzippedPcf('unicode'))), 'PCF', 'Terminus'],
  'gzipped PCF': [read(gzippedPcf('unicode')), 'PCF', 'Terminus'],
  OTB: [read(OTB), 'TrueType', 'Terminus'],
};

/** The strokes that each row crosses, with repeats left out. An "H" gives two, one, two. */
const strokesOf = (glyph) =>
  rowsOf(glyph)
    .map((row) => row.match(/#+/g)?.length ?? '')
    .join('')
    .replace(/(.)\1+/g, '$1');

describe.each(Object.entries(FORMATS))('%s', (_, [file, format, family]) => {
  test('is told by its content, and drawn', () => {
    const path = join(scratchFolder(), format === 'Type 1' ? 'font.ttf' : 'font.pfb');
    writeFileSync(path, file);
    for (const source of [path, file]) {
      const font = Font.open(source, { ...ALONE, size: 32, weight: 400, antialias: 'none', hinting: 'mono' });
      assert.deepEqual([font.face.format, font.face.family, Face.count(source)], [format, family, 1]);
      const glyph = font.rasterize('H');
      assert.equal(strokesOf(glyph), '212');
      assert.equal(inkOf(font.render('HH')), 2 * glyph.data.filter(Boolean).length);
      assert.equal(font.measure('HH').width, 2 * glyph.advance.x);
    }
  });

  test('is BAD_FONT when it is cut off', () => {
    for (const share of [0, 0.001, 0.02, 0.1, 0.3, 0.5, 0.7, 0.9, 0.97]) {
      const cut = file.subarray(0, Math.floor(share * file.length));
      assert.throws(() => Font.open(cut), { code: 'BAD_FONT' }, `cut at ${share}`);
    }
  });

  test('is drawn or refused when it is damaged', () => {
    const place = fc.oneof(fc.nat(Math.min(600, file.length - 1)), fc.nat(file.length - 1));
    const damaged = fc.property(fc.array(fc.tuple(place, fc.nat(255)), { minLength: 1, maxLength: 20 }), (changes) => {
      const copy = Buffer.from(file);
      for (const [at, value] of changes) copy[at] = value;
      try {
        const font = Font.open(copy, ALONE);
        assert.ok(Number.isFinite(font.render('Hamburg').origin.x));
        font.free();
      } catch (error) {
        if (!(error instanceof PunchcutError)) throw error;
        assert.match(error.code, /^(BAD_FONT|LIMIT_EXCEEDED)$/);
      }
    });
    fc.assert(damaged, { numRuns: 25 });
  });
});

function toWoff2(path) {
  const copy = join(scratchFolder(), 'font.ttf');
  copyFileSync(path, copy);
  execFileSync('woff2_compress', [copy], { env: unpackedWithLibraries('woff2', ['woff2']).env, stdio: 'ignore' });
  return read(copy.replace(/ttf$/, 'woff2'));
}

test('a web font gives the names, advances and pixels of the font that was packed', () => {
  const looks = (source) => {
    const font = Font.open(source, { hinting: 'none', size: 31 });
    const advances = font.shape('Hamburg AVATAR').map((glyph) => glyph.xAdvance);
    return [font.face.family, font.face.glyphCount, advances, font.render('Hamburg').data];
  };
  for (const packed of [toWoff(sans), toWoff2(dejavu('Sans'))]) {
    assert.deepEqual(looks(packed), looks(sans));
    assert.throws(() => Font.open(packed.subarray(0, packed.length >> 1)), { code: 'BAD_FONT', message: /cut off/ });
  }
});

test('a collection gives each of its faces, and says how many it has', () => {
  assert.equal(Face.count(CJK), 10);
  const face = Face.open(CJK, { index: 2 });
  assert.deepEqual([face.family, face.index], ['Noto Sans CJK SC', 2]);
  assert.equal(read(CJK).toString('latin1', face.offset, face.offset + 4), 'OTTO');
  assert.notEqual(face.offset, Face.open(CJK).offset);
  const [japanese, chinese] = [0, 2].map((index) => Font.open(CJK, { index, size: 40 }).render('直'));
  assert.ok(inkOf(chinese) > 200);
  assert.notDeepEqual(japanese.data, chinese.data);
  assert.throws(() => Face.open(CJK, { index: 10 }), { code: 'INVALID_ARGUMENT', message: /from 0 to 9; got 10/ });
  assert.throws(() => Face.open(read(CJK).subarray(0, 1e7)), { code: 'BAD_FONT' });
  assert.equal(Font.match('Noto Sans CJK KR').face.postscriptName, 'NotoSansCJKkr-Regular');
});

test('each face of a dfont has its own names, outlines and kerning', () => {
  const files = [sans, read(dejavu('Serif-Bold'))];
  const suitcase = toDfont(files);
  assert.equal(Face.count(suitcase), 2);
  for (const [index, file] of files.entries()) {
    const [inside, alone] = [Font.open(suitcase, { index }), Font.open(file)];
    assert.equal(inside.face.family, alone.face.family);
    assert.deepEqual(inside.render('AVATAR').data, alone.render('AVATAR').data);
  }
});

test('what is no font is BAD_FONT', () => {
  const png = Font.default().render('x').encode('png');
  for (const file of [bytes('<!doctype html><title>404</title>'), png, gzipSync(png), new Uint8Array(4096)])
    assert.throws(() => Face.open(file), { code: 'BAD_FONT' });
});

test('a font in a text format reads the same however an editor saved it', () => {
  for (const file of [bdf, FORMATS.PFA[0]]) {
    const text = file.toString('latin1').replace(/\r\n?/g, '\n');
    const variants = [text.replaceAll('\n', '\r\n'), `\xef\xbb\xbf${text}`, text.trimEnd(), `\n${text}\n\n`];
    for (const variant of variants) {
      const saved = Buffer.from(variant, 'latin1');
      assert.equal(Face.count(saved), 1);
      assert.deepEqual(Font.open(saved).render('H').data, Font.open(file).render('H').data);
    }
  }
});

test('a PFA file is whole without its trailer, and cut off without any of its glyphs', () => {
  const [file] = FORMATS.PFA;
  const trailer = file.indexOf('0'.repeat(32));
  assert.equal(Face.open(file.subarray(0, trailer)).glyphCount, Face.open(PFB).glyphCount);
  for (let end = trailer - 40; end > 0; end -= 97)
    assert.throws(() => Face.open(file.subarray(0, end)), { code: 'BAD_FONT' }, `cut at ${end}`);
});

test('a damaged glyph leaves the others sound, and is BAD_FONT when pedantic', () => {
  const file = tinyFont({ glyphs: [EM_SQUARE, u16(300, 0, 0, 9, 9, 1)] });
  assert.equal(inkOf(Font.open(file, { size: 10, hinting: 'none' }).render('ABA')), 200);
  const pedantic = Font.open(file, { pedantic: true });
  assert.throws(() => pedantic.render('ABA'), { code: 'BAD_FONT', message: /Glyph 2 of Tiny is damaged/ });
});
