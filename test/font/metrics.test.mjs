import assert from 'node:assert/strict';
import { readFileSync } from 'node:fs';
import { Font, Surface } from 'punchcut';
import { test } from 'vitest';
import { sourceCode } from '../formats/samples.mjs';
import { readTables, writeTables } from '../formats/sfnt.mjs';
import { dejavu, noto } from '../support/fonts.mjs';
import { inkAmount, inkBox } from '../support/ink.mjs';
import { assertNear } from '../support/near.mjs';
import { fontsource } from '../support/web-fonts.mjs';

/** The font with 16-bit fields replaced, each given as `[table, offset, value]`. */
function patched(path, ...fields) {
  const tables = readTables(readFileSync(path));
  for (const [table, offset, value] of fields) tables[table].writeInt16BE(value, offset);
  return writeTables(tables);
}

test('imitated bold keeps the columns of a fixed-width font, even one that does not call itself so', () => {
  const mono = sourceCode('TTF/SourceCodePro-Regular.ttf');
  for (const source of [mono, patched(mono, ['post', 14, 0])]) {
    const [plain, bold] = [400, 700].map((weight) => Font.open(source, { size: 30, weight }));
    assertNear(bold.measure('0123456789').width, 180);
    assert.equal(bold.glyphMetrics('0').advance, plain.glyphMetrics('0').advance);
    assert.ok(inkAmount(bold.render('0')) > 1.2 * inkAmount(plain.render('0')));
    const middle = ({ bounds }) => bounds.x + bounds.width / 2;
    assertNear(middle(bold.glyphMetrics('0')), middle(plain.glyphMetrics('0')), 0.1);
  }
  const sans = Font.open(dejavu('Sans'));
  assert.ok(sans.with({ weight: 700 }).measure('0').width > sans.measure('0').width);
});

test('a height that is far from that of its letter gives way to it', () => {
  const font = Font.open(fontsource('cooper-hewitt'), { size: 60, hinting: 'none' });
  assertNear(font.metrics.capHeight, -font.glyphMetrics('H').bounds.y, 0.1);
  assertNear(font.metrics.xHeight, -font.glyphMetrics('x').bounds.y, 0.1);
  const surface = new Surface(200, 200);
  surface.drawText(font, 'H', 100, 100, { anchor: { x: 'center', y: 'center', on: 'cap' } });
  const { y, height } = inkBox(surface);
  assertNear(y + height / 2, 100, 1);
});

test('absurd decorations are replaced, and sound metrics are kept', () => {
  const metricsOf = (...fields) => Font.open(patched(noto('Sans'), ...fields), { size: 1000 }).metrics;
  assert.equal(metricsOf(['OS/2', 88, 700]).capHeight, 700);
  assert.equal(metricsOf(['OS/2', 88, 7000]).capHeight, 714);
  const { underline, strikethrough, xHeight } = metricsOf(['post', 8, -3000], ['OS/2', 28, 3000]);
  assert.ok(underline.offset > 0 && underline.offset < 200);
  assertNear(strikethrough.offset + strikethrough.thickness / 2, -xHeight / 2, 1);
  assert.ok(metricsOf(['post', 10, 900]).underline.thickness < 100);
});

test('a glyph that only a feature leads to is hinted like the plain one', () => {
  const heightOf = (features) => {
    const font = Font.default({ size: 14, features });
    const [glyph] = font.shape('7');
    return [glyph.index, font.glyphMetrics(glyph).bounds.height];
  };
  const [[plain, height], [tabular, tabularHeight]] = [heightOf({}), heightOf({ tnum: true })];
  assert.notEqual(tabular, plain);
  assert.equal(tabularHeight, height);
});
