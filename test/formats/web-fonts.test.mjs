import assert from 'node:assert/strict';
import { Font, limits } from 'punchcut';
import { onTestFinished, test } from 'vitest';
import { inkAmount } from '../support/ink.mjs';
import { EM_SQUARE, tinyFont, toWoff, toWoff2 } from './sfnt.mjs';

const ofMebibytes = (size) => tinyFont({ glyphs: [EM_SQUARE], tables: { JUNK: new Uint8Array(size << 20) } });

test.each([31, 70])('a WOFF2 file that unpacks to %i MiB opens', (size) => {
  assert.equal(inkAmount(Font.open(toWoff2(ofMebibytes(size)), { size: 10 }).render('A')), 100);
});

test('a web font that unpacks to more than the limit is refused, whatever its header says', () => {
  const [woff, woff2, understated] = [toWoff, toWoff2, toWoff2].map((pack) => pack(ofMebibytes(2)));
  understated.writeUInt32BE(1000, 16);
  const { fontBytes } = limits;
  onTestFinished(() => Object.assign(limits, { fontBytes }));
  limits.fontBytes = 1 << 20;
  for (const file of [woff, woff2, understated])
    assert.throws(() => Font.open(file), { code: 'LIMIT_EXCEEDED', message: /limits\.fontBytes/ });
});
