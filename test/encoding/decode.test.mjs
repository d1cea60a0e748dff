import assert from 'node:assert/strict';
import fc from 'fast-check';
import { decodeText } from 'punchcut';
import { test } from 'vitest';
import { declaration } from '../support/declaration.mjs';

const utf32 = (text) => Buffer.from(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer);
const UNICODE = {
  'utf-8': (text) => Buffer.from(text),
  'utf-16le': (text) => Buffer.from(text, 'utf16le'),
  'utf-16be': (text) => Buffer.from(text, 'utf16le').swap16(),
  'utf-32le': utf32,
  'utf-32be': (text) => utf32(text).swap32(),
};

/** In a code page of one byte a character. Characters that it lacks are left out. */
function inCodePage(text, encoding) {
  const page = decodeText(
    Uint8Array.from({ length: 256 }, (_, i) => i),
    encoding,
  );
  const kept = Array.from(text).filter((character) => page.includes(character));
  return [Uint8Array.from(kept, (character) => page.indexOf(character)), kept.join('')];
}

const paragraphs = (code) =>
  declaration(code)
    .split('\n')
    .filter((line) => line.length > 30);

test('any text comes back from any Unicode encoding that is named or marked', () => {
  fc.assert(
    fc.property(fc.string({ unit: 'grapheme' }), fc.constantFrom(...Object.keys(UNICODE)), (text, encoding) => {
      assert.equal(decodeText(UNICODE[encoding](text), encoding), text);
      assert.equal(decodeText(UNICODE[encoding](`\ufeff${text}`)), text);
    }),
  );
});

test.each(['eng', 'fra', 'rus', 'arb', 'hin', 'tha', 'cmn_hans', 'jpn', 'kor', 'amh', 'kat'])(
  'prose in %s is recognized in each Unicode encoding without a mark',
  (code) => {
    for (const text of paragraphs(code).slice(0, 20))
      for (const [name, encode] of Object.entries(UNICODE)) assert.equal(decodeText(encode(text)), text, name);
  },
);

test.each(['fra', 'deu_1996', 'spa', 'isl', 'fin', 'por_PT'])('prose in %s is recognized in Windows-1252', (code) => {
  for (const paragraph of paragraphs(code)) {
    const [bytes, text] = inCodePage(paragraph, 'windows-1252');
    assert.equal(decodeText(bytes), text);
  }
});

test('Windows-1252 has its punctuation where Latin-1 has controls', () => {
  const bytes = Buffer.from('\x93Caf\xe9\x94 \x96 5 \x80', 'latin1');
  assert.equal(decodeText(bytes), '“Café” – 5 €');
  assert.equal(decodeText(bytes, 'latin1'), bytes.toString('latin1'));
});

test.each([
  ['rus', 'windows-1251'],
  ['ell_monotonic', 'windows-1253'],
  ['heb', 'windows-1255'],
  ['arb', 'windows-1256'],
])('prose in %s is refused rather than misread, until %s is named', (code, encoding) => {
  for (const paragraph of paragraphs(code).slice(0, 20)) {
    const [bytes, text] = inCodePage(paragraph, encoding);
    assert.throws(() => decodeText(bytes), { code: 'INVALID_ARGUMENT', message: /name its encoding/ });
    assert.equal(decodeText(bytes, encoding), text);
  }
});

test('a damaged byte or a cut-off end does not spoil the rest of UTF-8', () => {
  assert.equal(decodeText(Buffer.concat([Buffer.from('déjà vu, crème'), Buffer.of(0xff)])), 'déjà vu, crème\ufffd');
  assert.equal(decodeText(Buffer.from('こんにちは').subarray(0, -1)), 'こんにち\ufffd');
});

test('an unknown encoding is refused, with the nearest suggested', () => {
  assert.throws(() => decodeText(Buffer.from('x'), 'utf8'), {
    code: 'INVALID_ARGUMENT',
    message: /Did you mean 'utf-8'/,
  });
});
