// `npm run test:browser`: opens the WebGL example and the manual's PixiJS page in headless Chromium, and compares them
// with what drawText draws.
import assert from 'node:assert/strict';
import { execFile, execFileSync } from 'node:child_process';
import { EventEmitter, once } from 'node:events';
import { mkdirSync, mkdtempSync, readFileSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { tmpdir } from 'node:os';
import { extname, join } from 'node:path';
import { test } from 'node:test';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { promisify } from 'node:util';
import { Font, Surface } from 'punchcut';
import { LINES, WORD } from '../../examples/webgl/content.mjs';
import { provideFonts } from '../../scripts/setup/fonts.mjs';
import { codeBlocksOf } from '../docs/pages.mjs';
import { inkBox } from '../support/ink.mjs';

process.env.FONTCONFIG_FILE = provideFonts();

const root = fileURLToPath(new URL('../..', import.meta.url));

function folderFor(context) {
  const folder = mkdtempSync(join(tmpdir(), 'punchcut-'));
  context.after(() => rmSync(folder, { recursive: true, force: true }));
  return folder;
}

async function screenshot(address, folder, ...moreFlags) {
  const picture = join(folder, 'page.png');
  const flags = [
    '--headless',
    '--use-angle=swiftshader',
    '--enable-unsafe-swiftshader',
    '--disable-background-networking',
    '--disable-component-update',
    '--disable-sync',
    '--disable-quic',
    '--no-first-run',
    '--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1',
    '--window-size=900,700',
    ...moreFlags,
    `--user-data-dir=${join(folder, 'profile')}`,
    `--screenshot=${picture}`,
    // Chromium refuses to start as root with its sandbox on.
    ...(process.getuid?.() === 0 ? ['--no-sandbox'] : []),
  ];
  await promisify(execFile)(process.env.CHROMIUM ?? 'chromium', [...flags, address], { timeout: 120_000 }).catch(
    (error) => {
      assert.notEqual(error.code, 'ENOENT', 'Run "apt-get install chromium", or set CHROMIUM to its path.');
      throw error;
    },
  );
  return Surface.load(picture);
}

/** Chromium takes its picture once a page has loaded, so an image is held back until the script has drawn. */
const loadingUntilDrawn = (page) =>
  page.replace('</script>', `app.render(); await fetch('/drawn');</script><img hidden src="/held">`);

/** Serves a folder on the loopback address, since PixiJS fetches its files. */
async function serve(folder, context) {
  const types = { '.html': 'text/html', '.mjs': 'text/javascript', '.png': 'image/png', '.xml': 'text/xml' };
  const page = new EventEmitter();
  const drawn = once(page, 'drawn');
  const server = createServer(async ({ url }, response) => {
    if (url === '/drawn') page.emit('drawn');
    if (url === '/held') await drawn;
    try {
      const file = readFileSync(join(folder, new URL(url, 'http://127.0.0.1').pathname));
      response.writeHead(200, { 'content-type': types[extname(url)] ?? 'text/plain' }).end(file);
    } catch {
      response.writeHead(404).end();
    }
  });
  await once(server.listen(0, '127.0.0.1'), 'listening');
  context.after(() => server.close());
  return `http://127.0.0.1:${server.address().port}`;
}

test("PixiJS draws the manual's MSDF atlas by the manual's page", async (context) => {
  const folder = folderFor(context);
  const block = (wanted) => codeBlocksOf('docs/atlases.md').find(({ language }) => language === wanted).code;
  mkdirSync(join(folder, 'node_modules'));
  symlinkSync(root, join(folder, 'node_modules/punchcut'), 'junction');
  symlinkSync(join(root, 'node_modules/pixi.js'), join(folder, 'node_modules/pixi.js'), 'junction');
  writeFileSync(join(folder, 'build.mjs'), block('js'));
  writeFileSync(join(folder, 'index.html'), loadingUntilDrawn(block('html')));
  execFileSync(process.execPath, ['build.mjs'], { cwd: folder });
  const shot = await screenshot(`${await serve(folder, context)}/index.html`, folder);

  // BMFont rounds advances, so each letter is compared by itself.
  const isDark = ([red]) => red < 128;
  const lettersOf = (image) => {
    const { x, y, width, height } = inkBox(image, isDark);
    const hasInk = (column) => inkBox(image.crop({ x: column, y, width: 1, height }), isDark) !== undefined;
    const letters = [];
    for (let start = x, end = x; start < x + width; start = ++end) {
      while (hasInk(end)) end++;
      if (end > start) letters.push(image.crop({ x: start, y, width: end - start, height }));
    }
    return letters;
  };
  const font = Font.default({ size: 126, hinting: 'none', subpixelPositioning: false });
  const expected = new Surface(800, 200).fill('white');
  expected.drawText(font, 'Game over', 20, 140, { letterSpacing: 4, color: 'navy' });
  const [want, got] = [lettersOf(expected), lettersOf(shot)];
  assert.deepEqual([want.length, got.length], [8, 8]);
  for (const [i, letter] of want.entries()) {
    const [width, height] = ['width', 'height'].map((side) => Math.min(letter[side], got[i][side]));
    assert.ok(letter.width + got[i].width - 2 * width <= 1 && letter.height + got[i].height - 2 * height <= 1);
    const wrongAt = (shift) => {
      const a = letter.crop({ x: Math.max(shift, 0), y: 0, width: width - 1, height }).data;
      const b = got[i].crop({ x: Math.max(-shift, 0), y: 0, width: width - 1, height }).data;
      return a.filter((value, at) => Math.abs(value - b[at]) > 200).length;
    };
    const wrong = Math.min(...[-1, 0, 1].map(wrongAt));
    assert.ok(wrong < 0.01 * letter.data.filter((value) => value < 128).length, `letter ${i}: ${wrong} values differ`);
  }
});

test('the page shows both lines as drawText draws them, and a solid word', async (context) => {
  const folder = folderFor(context);
  const page = join(folder, 'page.html');
  execFileSync(process.execPath, [join(root, 'examples/webgl/build.mjs'), page]);
  const shot = await screenshot(pathToFileURL(page).href, folder, '--virtual-time-budget=5000');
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
