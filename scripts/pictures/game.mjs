// Plays the game and the editor on a private screen, and saves docs/images/game-*.png from it.
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout } from 'node:timers/promises';
import { quantize } from 'punchcut';
import { eventually, startDisplay } from '../../test/support/display.mjs';
import { bundleExample } from '../setup/examples.mjs';
import { provideFonts } from '../setup/fonts.mjs';
import { root } from '../setup/shell.mjs';

const INK_IN_MANY_LANGUAGES = ['Ink 🖋️', 'インク', 'حبر', 'स्याही', 'Чернила', 'หมึก', '잉크', 'Μελάνι'];

process.env.FONTCONFIG_FILE = provideFonts();
const display = await startDisplay();

async function start(name, ...args) {
  const child = display.launch([...(await bundleExample(name)), ...args]);
  const window = await display.findWindow('Tofu Run');
  await eventually(async () => (await window.screenshot()).data[2] > 0);
  return { ...window, end: () => window.close().then(() => child.exited) };
}

async function shoot(window, name, seconds = 0.4) {
  await setTimeout(1000 * seconds);
  await quantize(await window.screenshot(), { colors: 256 }).save(join(root, `docs/images/game-${name}.png`));
}

async function hold(window, keys, seconds) {
  for (const key of keys) await window.keyDown(key);
  await setTimeout(1000 * seconds);
  for (const key of keys) await window.keyUp(key);
}

try {
  let game = await start('game');
  await shoot(game, 'title');
  await game.press('Return');
  await hold(game, ['Right'], 0.7);
  await hold(game, ['Right', 'space'], 0.45);
  await hold(game, ['Right'], 0.12);
  await game.keyDown('x');
  await game.keyDown('space');
  await shoot(game, 'play', 0.3);
  for (const key of ['x', 'space']) await game.keyUp(key);
  await game.end();

  const file = join(display.env.XDG_DATA_HOME, 'tofu-run/progress.json');
  const highscores = INK_IN_MANY_LANGUAGES.map((name, place) => ({ name, score: 12400 - 1350 * place }));
  writeFileSync(file, JSON.stringify({ ...JSON.parse(readFileSync(file, 'utf8')), highscores }));
  game = await start('game');
  for (const [i, name] of ['highscores', 'statistics', 'options'].entries()) {
    await game.press(...new Array(i + 1).fill('Down'), 'Return');
    await shoot(game, name);
    await game.press('Escape');
  }
  await game.end();

  const editor = await start('editor', 'examples/game/maps/2-loose-type.map');
  await editor.click(174, 580);
  await editor.move(560, 230);
  await shoot(editor, 'editor');
} finally {
  await display.stop();
}
