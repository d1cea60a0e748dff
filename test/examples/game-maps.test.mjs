// Tries the player's own moves from every place that they lead to, with no power-up and no harm taken.
import assert from 'node:assert/strict';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { test } from 'vitest';
import { Gate, Letter, PowerUp } from '../../examples/game/items.ts';
import { loadLevel } from '../../examples/game/level.ts';
import { FULL_HEALTH, Player } from '../../examples/game/player.ts';
import { STEP_SECONDS, World } from '../../examples/game/world.ts';
import { root } from '../support/process.mjs';

const FOLDER = join(root, 'examples/game/maps');

/** A direction is held between two times, from a standing start, with a jump or without. */
const MOVES = ['left', 'right'].flatMap((direction) =>
  [false, true].flatMap((jumps) =>
    [
      [0, 0.1],
      [0, 0.3],
      [0, 0.5],
      [0, 2],
      [0.2, 0.5],
      [0.2, 2],
    ].map(([from, until]) => ({ direction, jumps, from, until })),
  ),
);

function outOfReach(map) {
  let isHeld;
  const world = new World(map, { isHeld: (action) => isHeld(action), count() {} });
  const left = new Set(
    world.entities.filter((entity) => [Gate, Letter, PowerUp].some((kind) => entity instanceof kind)),
  );
  const places = new Map([['start', world.player]]);
  for (const { x, y } of places.values()) {
    for (const { direction, jumps, from, until } of MOVES) {
      const player = new Player(x, y);
      isHeld = (action) =>
        action === 'jump' ? jumps : action === direction && player.age >= from && player.age < until;
      if (jumps) player.askToJump();
      for (let still = 0; still < 2 && player.health === FULL_HEALTH; ) {
        player.age += STEP_SECONDS;
        player.update(world, STEP_SECONDS);
        for (const item of left) if (item.touches(player)) left.delete(item);
        still = player.speedY === 0 && player.age > 0.1 ? still + 1 : 0;
      }
      const key = `${Math.round(player.x / 18)},${player.y}`;
      if (player.health === FULL_HEALTH && !places.has(key)) places.set(key, player);
    }
  }
  return [...left].map((item) => `${item.constructor.name} at column ${Math.ceil(item.x / 36)}, line ${item.y / 36}`);
}

test.each(readdirSync(FOLDER))('the gate and every item of %s can be reached', (name) => {
  assert.deepEqual(outOfReach(loadLevel(join(FOLDER, name)).map), []);
});

test('a wall of four tiles is too high to jump', () => {
  const { map } = loadLevel(join(FOLDER, readdirSync(FOLDER)[0]));
  for (let row = 9; row < 13; row++) map.set({ column: 5, row }, 'block');
  assert.ok(outOfReach(map).some((item) => item.startsWith('Gate')));
});
