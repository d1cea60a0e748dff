import assert from 'node:assert/strict';
import { copyFileSync, readFileSync, truncateSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { Face, Font, PunchcutError, Surface } from 'punchcut';
import { test } from 'vitest';
import { dejavu } from '../support/fonts.mjs';
import { inkAmount, sameImage } from '../support/ink.mjs';
import { assertNear } from '../support/near.mjs';
import { runScript, scratchFolder } from '../support/process.mjs';

const SANS = dejavu('Sans');

test('a path, a URL, bytes and a Face give the same font, and the bytes may be reused at once', () => {
  const bytes = readFileSync(SANS);
  const fonts = [SANS, pathToFileURL(SANS), pathToFileURL(SANS).href, bytes, Face.open(SANS)].map((source) =>
    Font.open(source),
  );
  bytes.fill(0);
  for (const font of fonts) assert.ok(sameImage(font.render('Hamburg'), fonts[0].render('Hamburg')));
  assert.deepEqual([fonts[3].face.family, fonts[3].face.unitsPerEm], ['DejaVu Sans', 2048]);
});

test('a file that is replaced or cut does not disturb an open font, and is read anew', () => {
  const file = join(scratchFolder(), 'font.ttf');
  copyFileSync(dejavu('Serif-Bold'), file);
  const font = Font.open(file);
  truncateSync(file, 0);
  assert.ok(inkAmount(font.render('Hamburg')) > 100);
  copyFileSync(SANS, file);
  assert.equal(Font.open(file).face.family, 'DejaVu Sans');
});

test('a source that is missing, empty, cut off or no font says so', () => {
  const folder = scratchFolder();
  const written = (bytes) => {
    writeFileSync(join(folder, 'a.ttf'), bytes);
    return join(folder, 'a.ttf');
  };
  const whole = readFileSync(SANS);
  assert.throws(() => Font.open(join(folder, 'none.ttf')), {
    code: 'FILE_NOT_FOUND',
    name: 'PunchcutError',
    message: /none\.ttf/,
  });
  assert.throws(() => Font.open(written('')), { code: 'BAD_FONT', message: /a\.ttf" is empty/ });
  assert.throws(() => Font.open(written('<!doctype html><title>404</title>')), {
    code: 'BAD_FONT',
    message: /not a font/,
  });
  assert.throws(() => Font.open(folder), { code: 'BAD_FONT', message: /a folder/ });
  for (const length of [3, 100, whole.length >> 1, whole.length - 100]) {
    assert.throws(
      () => Font.open(whole.subarray(0, length)),
      (error) => error instanceof PunchcutError && error.code === 'BAD_FONT' && /cut off/.test(error.message),
    );
  }
  assert.throws(() => Font.open(SANS, { fallback: [join(folder, 'none.ttf')] }), { code: 'FILE_NOT_FOUND' });
  assert.throws(() => Font.open('https://example.invalid/a.ttf'), { code: 'INVALID_ARGUMENT', message: /fetch it/ });
});

test('a misspelled hinting mode is refused, with the nearest one suggested', () => {
  assert.throws(() => Font.default({ hinting: 'ligth' }), {
    code: 'INVALID_ARGUMENT',
    message: `Option "hinting" must be 'none', 'light', 'normal' or 'mono'; got 'ligth'. Did you mean 'light'?`,
  });
});

test.each([
  { size: 0 },
  { size: Number.NaN },
  { size: '12em' },
  { szie: 1 },
  { weight: 2000 },
  { italic: 'yes' },
  { language: 'a b' },
  { features: { toolong: true } },
  { size: 9, pixelHeight: 9 },
])('%j is refused', (options) => {
  assert.throws(() => Font.default(options), {
    code: 'INVALID_ARGUMENT',
    message: new RegExp(Object.keys(options)[0]),
  });
});

test('sizes come in pixels, points or a height, with a width of their own', () => {
  assert.deepEqual(
    [{}, { size: '12pt' }, { size: '12pt', dpi: 300 }, { size: '20px' }].map((options) => Font.default(options).size),
    [16, 16, 50, 20],
  );
  const { ascent, descent } = Font.default({ pixelHeight: 40 }).metrics;
  assertNear(ascent + descent, 40);
  const wide = Font.default({ size: 20, sizeX: 40 });
  assertNear(wide.measure('abc').width, Font.default({ size: 40 }).measure('abc').width);
  assertNear(wide.with({ size: 10 }).measure('abc').width, wide.measure('abc').width / 2);
});

test('weight reaches the axis of a variable font, and a variant shares the face', () => {
  const font = Font.default({ size: 30 });
  const ink = [100, 400, 900].map((weight) => inkAmount(font.with({ weight }).render('Ink')));
  assert.ok(ink[0] < ink[1] / 2 && ink[2] > 1.5 * ink[1]);
  assert.ok(
    sameImage(font.with({ weight: 650 }).render('Ink'), font.with({ variations: { wght: 650 } }).render('Ink')),
  );
  assert.ok(
    sameImage(
      font
        .with({ variations: { wght: 200 } })
        .with({ weight: 650 })
        .render('Ink'),
      font.with({ weight: 650 }).render('Ink'),
    ),
  );
  assert.equal(font.with({ size: 9 }).face, font.face);
  assert.throws(() => font.with({ variations: { wdth: 80 } }), {
    code: 'INVALID_ARGUMENT',
    message: /'wdth'.*opsz, wght/,
  });
});

test('free() can be repeated, stops further use, and leaves children alive', () => {
  const face = Face.open(SANS);
  const font = Font.open(face);
  const [variant, layout, image, glyph] = [
    font.with({ size: 30 }),
    font.layout('a'),
    font.render('a'),
    font.rasterize(0x61),
  ];
  const { data } = image;
  face.free();
  assert.equal(font.face.family, 'DejaVu Sans');
  font[Symbol.dispose]();
  assert.ok(variant.measure('a').width > layout.render().width && glyph.data.some(Boolean));
  for (const each of [face, font, layout, image]) {
    each.free();
    each.free();
    assert.equal(each.freed, true);
  }
  assert.equal(data.length, 0);
  const uses = [
    () => face.has('a'),
    () => Font.open(face),
    () => font.measure('a'),
    () => font.metrics,
    () => font.rasterize(0x61),
    () => font.with({}),
    () => layout.render(),
    () => image.data,
    () => new Surface(1, 1).drawText(font, 'a', 0, 0),
    () => variant.layout([{ text: 'a', font }]),
  ];
  for (const use of uses)
    assert.throws(use, { code: 'USE_AFTER_FREE', message: /This (Face|Font|Layout|Surface) was used after free/ });
});

test('the collector frees fonts inside a synchronous loop', () => {
  const { stdout, stderr } = runScript(
    `const bytes = require('fs').readFileSync(${JSON.stringify(dejavu('Serif'))});
     let first;
     for (let i = 0; i < 400; i++) {
       bytes.writeUInt32BE(i, 16);
       const font = punchcut.Font.open(bytes);
       first ??= font.face.id;
       if (i % 100 === 99) gc();
     }
     try { punchcut.Face.byId(first); } catch (error) { console.log(error.code); }`,
    { flags: ['--expose-gc'] },
  );
  assert.deepEqual([stdout, stderr], ['USE_AFTER_FREE\n', '']);
});

test("a font that only Node's fs can read, as inside an asar, opens", () => {
  const { stdout, stderr } = runScript(`
    const fs = require('fs');
    for (const name of ['statSync', 'readFileSync']) {
      const real = fs[name];
      fs[name] = (path, ...rest) => real(path === '/app.asar/font.ttf' ? ${JSON.stringify(SANS)} : path, ...rest);
    }
    console.log(punchcut.Font.open('/app.asar/font.ttf').face.family);`);
  assert.deepEqual([stdout, stderr], ['DejaVu Sans\n', '']);
});

test('"new" points to the right way', () => {
  assert.throws(() => new Font(SANS), { code: 'INVALID_ARGUMENT', message: /Font\.open/ });
  assert.throws(() => new Face(SANS), { code: 'INVALID_ARGUMENT', message: /Face\.open/ });
});
