// Windows and macOS have no fontconfig settings, so punchcut knows their folders and families itself.
import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, test } from 'vitest';
import { charmap, EM_SQUARE, tinyFont } from '../formats/sfnt.mjs';
import { runScript, scratchFolder } from '../support/process.mjs';

const SYSTEM = {
  win32: {
    variable: 'LOCALAPPDATA',
    fonts: 'Microsoft/Windows/Fonts',
    cache: 'punchcut/fontconfig',
    shared: /^[a-z]:\\windows\\fonts$/i,
    generics: { 'sans-serif': 'Arial', serif: 'Times New Roman', monospace: 'Consolas', emoji: 'Segoe UI Emoji' },
  },
  darwin: {
    variable: 'HOME',
    fonts: 'Library/Fonts',
    cache: 'Library/Caches/punchcut/fontconfig',
    shared: /^\/System\/Library\/Fonts$/,
    generics: { 'sans-serif': 'Helvetica', serif: 'Times', monospace: 'Menlo', emoji: 'Apple Color Emoji' },
  },
}[process.platform];

/** Evaluates `code` for a user who has installed these families, so that they are there under Wine too. */
function asUser(families, code) {
  const home = join(scratchFolder(), 'Zoë 山田');
  mkdirSync(join(home, SYSTEM.fonts), { recursive: true });
  for (const family of families) {
    const font = tinyFont({ glyphs: [EM_SQUARE], family, charmaps: [charmap(3, 1, { 65: 1, 63470: 1 })] });
    writeFileSync(join(home, SYSTEM.fonts, `${family}.ttf`), font);
  }
  const env = { FONTCONFIG_FILE: undefined, [SYSTEM.variable]: home };
  const { stdout, stderr } = runScript(`const { Face, Font } = punchcut; console.log(JSON.stringify(${code}))`, {
    env,
  });
  assert.equal(stderr, '');
  return { home, result: JSON.parse(stdout) };
}

describe.runIf(SYSTEM)("the system's fonts", () => {
  test("are looked for in its folder and the user's, and cached among the user's files", () => {
    const code = "[Face.folders(), Font.match('書体', { strict: true }).face.family]";
    const { home, result } = asUser(['書体'], code);
    assert.ok(
      result[0].some((folder) => SYSTEM.shared.test(folder)),
      result[0].join(),
    );
    assert.equal(result[1], '書体');
    assert.ok(readdirSync(join(home, SYSTEM.cache)).some((name) => name.includes('.cache-')));
  });

  test('stand for the generic families, and an unknown family gets the sans-serif one', () => {
    const expected = { ...SYSTEM.generics, Nonesuch: SYSTEM.generics['sans-serif'] };
    const code = `${JSON.stringify(Object.keys(expected))}.map((name) => Font.match(name).face.family)`;
    assert.deepEqual(asUser(['Aardvark', ...Object.values(SYSTEM.generics)], code).result, Object.values(expected));
  });
});
