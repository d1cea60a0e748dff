import assert from 'node:assert/strict';
import { writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { acceleration, versions } from 'punchcut';
import { test } from 'vitest';
import { CJK, EMOJI, noto } from '../support/fonts.mjs';
import { runCommand, scratchFolder } from '../support/process.mjs';

const PACKAGES = { 'fonts-noto-core': noto('Sans'), 'fonts-noto-cjk': CJK, 'fonts-noto-color-emoji': EMOJI };

/** On a machine that has only the fonts beside these. */
function doctor(fonts, flags = []) {
  const folder = scratchFolder();
  const file = join(folder, 'fonts.conf');
  const folders = fonts.map((font) => `<dir>${dirname(font)}</dir>`).join('');
  writeFileSync(file, `<fontconfig>${folders}<cachedir>${folder}</cachedir></fontconfig>`);
  return runCommand(['doctor', ...flags], { env: { FONTCONFIG_FILE: file } });
}

test('it gives versions, the SIMD target, the folders, and what to install', () => {
  const { status, stdout, stderr } = doctor([EMOJI]);
  assert.deepEqual([status, stderr], [0, '']);
  for (const fact of [...Object.values(versions()), process.versions.node, acceleration.target, dirname(EMOJI)])
    assert.ok(stdout.includes(fact), fact);
  assert.match(stdout, /Thai +fonts-noto-core\n.*Korean +fonts-noto-cjk\n/s);
  const onLinux = process.platform === 'linux';
  assert.match(stdout, onLinux ? /apt-get install fonts-noto-core fonts-noto-cjk\n/ : /Install the Noto fonts/);
  assert.doesNotMatch(stdout, /Latin|Emoji/);
});

test.each(Object.keys(PACKAGES))('%s supplies every script for which it is named', (name) => {
  const { scripts } = JSON.parse(doctor([PACKAGES[name]], ['--json']).stdout);
  const lacking = scripts.filter(({ families }) => families === 0).map((script) => script.package);
  assert.deepEqual(new Set(lacking), new Set(Object.keys(PACKAGES).filter((other) => other !== name)));
});

test('with all three, nothing is lacking', () => {
  assert.match(runCommand(['doctor']).stdout, /All \d+ that were checked have a font/);
});
