// `npm run test:browser`: opens the WebGL example in headless Chromium, and compares it with what drawText draws.
import assert from 'node:assert/strict';
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { Font, Surface } from 'punchcut';
import { LINES, WORD } from '../../examples/webgl/content.mjs';
import { provideFonts } from '../../scripts/setup/fonts.mjs';

process.env.FONTCONFIG_FILE = provideFonts();

async function screenshot(folder) {
  const [page, picture] = [join(folder, 'page.html'), join(folder, 'page.png')];
  execFileSync(process.execPath, [fileURLToPath(new URL('../../examples/webgl/build.mjs', import.meta.url)), page]);
  const flags = [
    '--headless',
    '--use-angle=swiftshader',
    '--enable-unsafe-swiftshader',
    '--disable-background-networking',
    '--host-resolver-rules=MAP * ~NOTFOUND',
    '--window-size=900,700',
    '--virtual-time-budget=5000',
    `--user-data-dir=${folder}`,
    `--screenshot=${picture}`,
    // Chromium refuses to start as root with its sandbox on.
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ];
  const run = spawnSync(process.env.CHROMIUM ?? 'chromium', [...flags, pathToFileURL(page).href], { timeout: 120_000 });
  assert.notEqual(run.error?.code, 'ENOENT', 'Run "apt-get install chromium", or set CHROMIUM to its path.');
  assert.equal(run.status, 0, String(run.stderr));
  return Surface.load(picture);
}

test('the page shows both lines as drawText draws them, and a solid word', async (context) => {
  const folder = mkdtempSync(join(tmpdir(), 'punchcut-'));
  context.after(() => rmSync(folder, { recursive: true, force: true }));
  const shot = await screenshot(folder);
  const font = Font.default({ weight: 600, hinting: 'none' });

  for (const { text, x, y, size, color } of LINES) {
    const expected = new Surface(shot.width, shot.height).fill('white');
    expected.drawText(font.with({ size }), text, x, y, { color });
    const area = { x: 0, y: Math.round(y - 0.85 * size), width: 800, height: Math.round(1.2 * size) };
    const [want, got] = [expected.crop(area).data, shot.crop(area).data];
    const inked = want.filter((value) => value < 128).length;
    const wrong = want.filter((value, i) => Math.abs(value - got[i]) > 100).length;
    assert.ok(inked > 5000 && wrong < 0.01 * inked, `${text}: ${wrong} of ${inked} values differ`);
  }

  const mask = new Surface(shot.width, shot.height, { format: 'alpha' });
  mask.drawText(font.with({ size: WORD.size, weight: 800 }), WORD.text, WORD.x, WORD.y);
  const [front, walls] = [[], []];
  for (let i = shot.width * (WORD.y - 0.8 * WORD.size); i < mask.data.length; i++) {
    const [red, green] = shot.data.subarray(4 * i, 4 * i + 2);
    if (mask.data[i] === 255) front.push(green);
    else if (mask.data[i] === 0 && red < 40) walls.push(green);
  }
  const lit = front.filter((green) => Math.abs(green - 173) < 6).length;
  assert.ok(lit > 10_000 && lit > 0.98 * front.length, `${lit} of ${front.length} pixels show the front face`);
  assert.ok(walls.filter((green) => green < 140).length > 5000, 'the walls are in shade');
});
