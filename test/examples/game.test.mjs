import assert from 'node:assert/strict';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'vitest';
import { colorAt, eventually } from '../support/display.mjs';
import { BODY, hasText, SMALL, useExample } from './playing.mjs';

const newUser = useExample('game', '^Tofu Run$');

const saved = ({ folder }) => JSON.parse(readFileSync(join(folder, 'progress.json'), 'utf8'));

function mapFile({ folder }, name, text) {
  const file = join(folder, `${name}.map`);
  writeFileSync(file, text);
  return file;
}

async function holdUntil(game, key, line) {
  await game.keyDown(key);
  await game.logs(line).finally(() => game.keyUp(key));
}

test('a name in several scripts is on the highscore table after a restart', async () => {
  const user = newUser();
  const map = mapFile(user, 'stroll', '\ufeffPoo G  \r\n#####\r\n');
  const game = await user.start([map]);
  await game.sees(BODY, 'Highscores');
  await game.press('Return');
  await game.sees(SMALL, 'Pick up letters');
  const showsMedal = (shot) => ['Initial', 'First impression'].some((medal) => hasText(shot, BODY, medal));
  await Promise.all([
    holdUntil(game, 'Right', 'scene: the letters are home'),
    eventually(() => game.screenshot().then(showsMedal)),
  ]);
  await game.press('Return');
  await game.sees(SMALL, 'Type your name in any script, then press Return');
  await game.type('Ink Ж字👍');
  await game.press('BackSpace', 'Return');
  await game.logs('scene: highscores');
  await game.close();
  assert.equal(await game.child.exited, 0);
  assert.deepEqual(game.child.output, { stdout: '', stderr: '' });
  assert.deepEqual(saved(user).highscores, [{ name: 'Ink Ж字', score: 1200 }]);
  assert.deepEqual(saved(user).medals, ['Initial', 'First impression']);

  const again = await user.start([map]);
  await again.press('Down', 'Return');
  await again.sees(BODY, 'Ink Ж字');
  assert.equal(hasText(await again.screenshot(), BODY, 'Ink Ж文'), false);
  await again.press('Escape', 'Down', 'Down', 'Return');
  await again.sees(BODY, 'Levels finished');
});

test('a dragged slider and a rebound key take effect, and a finished level is kept through a kill', async () => {
  const user = newUser();
  const maps = [mapFile(user, '1-there', 'P.G\n###'), mapFile(user, '2-and-back', 'G.P\n###')];
  const game = await user.start(maps);
  await game.press('Return', 'Escape');
  await game.logs('scene: paused');
  await game.click(480, 300);
  await game.logs('scene: options');
  await game.mouseDown(540, 155);
  await game.mouseUp(900, 200);
  await game.press('Down', 'Down', 'Return', 'd', 'Down', 'Return', 'x', 'Escape', 'Escape');
  await game.logs('scene: play');
  await holdUntil(game, 'd', 'scene: level complete');
  game.child.kill('SIGKILL');
  await game.child.exited;
  assert.equal(saved(user).speedPercent, 150);
  assert.deepEqual(saved(user).keys, { left: 'Left', right: 'D', jump: 'X', fire: 'Space' });
  assert.match(user.log(), /scene: level complete\n$/);

  const again = await user.start(maps);
  await again.sees(BODY, 'New game');
  await again.press('Return');
  await again.logs('level: And back');
});

test('a shot beats an enemy, a power-up gets a bar, the map scrolls, and spikes end the game', async () => {
  const user = newUser();
  const gap = '.'.repeat(12);
  const game = await user.start([mapFile(user, 'trap', `Pr.t${gap}^^^BG\n####${'#'.repeat(12)}${'#'.repeat(30)}`)]);
  // Held from before the level starts, so that the enemy has no time to walk off.
  await game.keyDown('x');
  await game.press('Return');
  await game.sees(SMALL, 'Reach the gate').finally(() => game.keyUp('x'));
  const before = await game.screenshot();
  await game.keyDown('Right');
  try {
    await game.sees(SMALL, 'Rapid fire');
    await game.logs('scene: game over');
  } finally {
    await game.keyUp('Right');
  }
  const { enemies, powerUps, defeats } = saved(user).statistics;
  assert.deepEqual({ enemies, powerUps, defeats }, { enemies: 1, powerUps: 1, defeats: 1 });

  // The gate is the one tall green thing, and has moved left with the camera.
  const gateX = (shot) =>
    Array.from({ length: 960 }, (_, x) => colorAt(shot, x, 490)).findLastIndex(([red, green]) => green > 2 * red);
  assert.ok(Math.abs(gateX(before) - 20.5 * 36) < 28);
  await eventually(async () => {
    const x = gateX(await game.screenshot());
    return x > 0 && x < gateX(before) - 72;
  });
});

test('a damaged saved game is set aside and reported, beside any earlier one', async () => {
  const user = newUser();
  const damaged = ['{"highscores": [{"name": "In', '{"checkpoint": null}'];
  for (const [i, text] of damaged.entries()) {
    writeFileSync(join(user.folder, 'progress.json'), text);
    const game = await user.start();
    await game.sees(SMALL, `The saved game is damaged, and was set aside as progress.json.damaged-${i + 1}`);
    await game.close();
    assert.equal(await game.child.exited, 0);
    assert.match(game.child.output.stderr, /^The saved game is damaged/);
  }
  const aside = readdirSync(user.folder).filter((name) => name.startsWith('progress.json.'));
  assert.deepEqual(
    aside.map((name) => readFileSync(join(user.folder, name), 'utf8')),
    damaged,
  );
  assert.deepEqual(saved(user).highscores, []);
});

test('a save that fails is reported, leaves the old file, and does not end the game', async () => {
  const user = newUser();
  const game = await user.start();
  await game.press('Return', 'Escape');
  await game.logs('scene: paused');
  const before = saved(user);
  mkdirSync(join(user.folder, `progress.json.${game.child.pid}.tmp`));
  await game.press('Escape', 'x', 'Escape');
  await game.sees(SMALL, 'The game could not be saved');
  assert.deepEqual(saved(user), before);
});

test('a crash leaves its stack in the log', async () => {
  const user = newUser();
  const fault = join(user.folder, 'fault.cjs');
  writeFileSync(fault, "process.on('SIGUSR2', () => { throw new Error('Out of ink'); });");
  const game = await user.start([], ['--require', fault]);
  await game.logs('scene: title');
  game.child.kill('SIGUSR2');
  assert.equal(await game.child.exited, 1);
  assert.match(user.log(), /scene: title\n.* crashed: Error: Out of ink\n +at .*fault\.cjs/);
});

test.each([
  ['P.G\n#?#', /line 2, column 2 has "\?"/],
  ['..G\n###', /needs one player \(P\); it has 0/],
  ['P..\n###', /needs a gate/],
  [Buffer.from('P.G\xe9', 'latin1'), /it is not UTF-8/],
])('bad map %# is refused in one line', async (text, message) => {
  const user = newUser();
  const child = user.launch([mapFile(user, 'bad', text)]);
  assert.equal(await child.exited, 1);
  assert.match(child.output.stderr, /^.*bad\.map.*\n$/);
  assert.match(child.output.stderr, message);
});
