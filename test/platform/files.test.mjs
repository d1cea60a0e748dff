// What differs most between systems: paths, the font cache, and replacing a file.
import assert from 'node:assert/strict';
import {
  closeSync,
  copyFileSync,
  mkdirSync,
  openSync,
  readdirSync,
  readFileSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { join } from 'node:path';
import { Font, Surface } from 'punchcut';
import { test } from 'vitest';
import { batch } from '../batch/jobs.mjs';
import { dejavu } from '../support/fonts.mjs';
import { runCommand, runScript, scratchFolder } from '../support/process.mjs';

/** No legacy code page can spell this. */
const NAME = 'Zoë & 山田 Жук 🍋';

function foreignFolder() {
  const folder = join(scratchFolder(), NAME);
  mkdirSync(join(folder, 'fonts'), { recursive: true });
  copyFileSync(dejavu('Serif'), join(folder, 'fonts', `${NAME}.ttf`));
  return folder;
}

function settingsIn(folder, rules = '') {
  const escaped = folder.replaceAll('&', '&amp;');
  const file = join(folder, `${NAME}.conf`);
  writeFileSync(
    file,
    `<fontconfig><dir>${escaped}/fonts</dir><cachedir>${escaped}/cache</cachedir>${rules}</fontconfig>`,
  );
  return { FONTCONFIG_FILE: file };
}

const MATCH = "console.log(punchcut.Font.match('DejaVu Serif', { strict: true }).face.family)";

test('the command reads, writes and logs under names beyond ASCII', async () => {
  const folder = foreignFolder();
  const [font, output, log] = [`fonts/${NAME}.ttf`, `${NAME}.png`, `${NAME}.log`].map((name) => join(folder, name));
  const env = { ...settingsIn(folder), PUNCHCUT_LOG: log };
  const expected = Font.open(dejavu('Serif'), { size: 20 }).render('Жук').data;
  for (const given of [font, 'DejaVu Serif']) {
    const { status, stderr } = runCommand(['render', 'Жук', '--font', given, '--size', '20', '-o', output], { env });
    assert.deepEqual([status, stderr], [0, '']);
    assert.deepEqual((await Surface.load(output)).data, expected);
  }
  assert.match(readFileSync(log, 'utf8'), /DejaVu Serif/);
});

test('an installed font is listed by a path that opens', () => {
  const code =
    'for (const { path } of punchcut.Face.list()) if (path) console.log(path, punchcut.Face.open(path).family)';
  assert.ok(runScript(code, { env: settingsIn(foreignFolder()) }).stdout.endsWith(`${NAME}.ttf DejaVu Serif\n`));
});

test('"punchcut doctor" fills the font cache, and later processes take the fonts from it', () => {
  const folder = foreignFolder();
  const env = settingsIn(folder);
  assert.equal(runCommand(['doctor'], { env }).status, 0);
  const cached = () =>
    readdirSync(join(folder, 'cache')).map((name) => [name, statSync(join(folder, 'cache', name)).mtimeMs]);
  const before = cached();
  assert.ok(before.some(([name]) => name.includes('.cache-')));

  // A change inside a file leaves its folder's time as it was, so only the cache can still know this font.
  writeFileSync(join(folder, 'fonts', `${NAME}.ttf`), 'spoiled');
  assert.match(runScript('console.log(punchcut.Face.list().map((it) => it.family))', { env }).stdout, /DejaVu Serif/);
  assert.deepEqual(cached(), before);
});

test('rules for a later fontconfig are passed over in silence', () => {
  const rules = `<match><test name="genericfamily"><const>serif</const></test>
    <edit name="novelty" mode="assign"><const xsi:nil="true">novel</const></edit></match><novelty/>`;
  const { stdout, stderr } = runScript(MATCH, { env: settingsIn(foreignFolder(), rules) });
  assert.deepEqual([stdout, stderr], ['DejaVu Serif\n', '']);
});

test('a file that a reader has open for a moment is still replaced, and whole', async () => {
  const folder = scratchFolder();
  const path = join(folder, `${NAME}.png`);
  writeFileSync(path, 'old');
  const reader = openSync(path, 'r');
  setTimeout(() => closeSync(reader), 10);
  const images = [1, 2, 3, 4].map((width) => new Surface(width, 1));
  await Promise.all(images.map((image) => image.save(path)));
  assert.ok(images.some((image) => readFileSync(path).equals(image.encode('png'))));
  assert.deepEqual(readdirSync(folder), [`${NAME}.png`]);
});

test.runIf(process.platform === 'win32')('a name that Windows cannot have is refused as such', async () => {
  await assert.rejects(new Surface(1, 1).save(join(scratchFolder(), 'what?.png')), {
    code: 'FILE_ERROR',
    message: /its name has the character \?/,
  });
  const { stderr, files } = batch('output,text\nab:c.png,Hi\nnul.png,Hi\nx./a.png,Hi\nnull.png,Hi\n');
  assert.match(stderr, /line 2.*character :.*\n.*line 3.*device.*\n.*line 4.*ends in a dot/);
  assert.deepEqual(Object.keys(files), ['null.png']);
});
