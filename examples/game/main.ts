// Tofu Run, a small platformer: `node scripts/example.mjs game [MAP…]`.
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { Window } from 'punchcut/sdl';
import { runProgram } from '../common/program';
import { SCREEN } from '../common/theme';
import { Game } from './game';
import { loadLevel } from './level';
import { loadProgress } from './progress';
import { TitleScene } from './scenes/title';

function ownMaps(): string[] {
  const folder = fileURLToPath(new URL('maps', import.meta.url));
  const names = readdirSync(folder).filter((name) => name.endsWith('.map'));
  return names.sort(new Intl.Collator('en', { numeric: true }).compare).map((name) => join(folder, name));
}

await runProgram('game', async (folder) => {
  const given = process.argv.slice(2);
  const levels = (given.length > 0 ? given : ownMaps()).map(loadLevel);
  using window = new Window({ title: 'Tofu Run', logicalSize: SCREEN });
  const progressFile = join(folder, 'progress.json');
  const { progress, warning } = loadProgress(progressFile);
  const game = new Game(window, levels, progress, progressFile);
  if (warning) game.warn(warning);
  await game.run(new TitleScene(game));
});
