// All that the game remembers between runs, as one JSON file.
import { existsSync, renameSync } from 'node:fs';
import { basename } from 'node:path';
import { readText, writeWhole } from '../common/files';
import { messageOf, Problem } from '../common/program';

export interface Highscore {
  name: string;
  score: number;
}

const freshProgress = () => ({
  /** Where "Continue" starts: the number of levels done, and the score after them. */
  checkpoint: { level: 0, score: 0 },
  speedPercent: 100,
  keys: { left: 'Left', right: 'Right', jump: 'Space', fire: 'X' },
  statistics: { seconds: 0, jumps: 0, shots: 0, letters: 0, enemies: 0, powerUps: 0, levels: 0, defeats: 0 },
  medals: [] as string[],
  highscores: [] as Highscore[],
});

export type Progress = ReturnType<typeof freshProgress>;
export type Action = keyof Progress['keys'];
export type Statistic = keyof Progress['statistics'];

export const SPEED_PERCENT = { least: 50, most: 150, step: 10 };
export const MOST_HIGHSCORES = 8;

/** A list in the model holds one item, which stands for all of them. */
const MODEL: Progress = { ...freshProgress(), medals: [''], highscores: [{ name: '', score: 0 }] };

function requireLike(model: unknown, value: unknown, path: string): void {
  if (Array.isArray(model)) {
    if (!Array.isArray(value)) throw new Error(`${path} is not a list`);
    for (const [i, item] of value.entries()) requireLike(model[0], item, `${path}[${i}]`);
  } else if (typeof value !== typeof model || value === null) {
    throw new Error(`${path} is missing or of the wrong type`);
  } else if (typeof value === 'number' && !(value >= 0 && value <= Number.MAX_SAFE_INTEGER)) {
    throw new Error(`${path} is out of range`);
  } else if (typeof model === 'object') {
    for (const [key, part] of Object.entries(model as object))
      requireLike(part, (value as Record<string, unknown>)[key], `${path}.${key}`);
  }
}

function readProgress(file: string): Progress {
  const progress: Progress = JSON.parse(readText(file));
  requireLike(MODEL, progress, 'progress');
  if (progress.speedPercent < SPEED_PERCENT.least || progress.speedPercent > SPEED_PERCENT.most)
    throw new Error('progress.speedPercent is out of range');
  return progress;
}

/** Returns its new name, which no earlier damaged file has. */
function setAside(file: string): string {
  for (let number = 1; ; number++) {
    const aside = `${file}.damaged-${number}`;
    if (existsSync(aside)) continue;
    try {
      renameSync(file, aside);
    } catch (error) {
      throw new Problem(`"${file}" is damaged, and cannot be set aside: ${messageOf(error)}`);
    }
    return aside;
  }
}

export function loadProgress(file: string): { progress: Progress; warning?: string } {
  try {
    return { progress: existsSync(file) ? readProgress(file) : freshProgress() };
  } catch (error) {
    const warning = `The saved game is damaged, and was set aside as ${basename(setAside(file))}: ${messageOf(error)}`;
    return { progress: freshProgress(), warning };
  }
}

export function saveProgress(file: string, progress: Progress): void {
  writeWhole(file, `${JSON.stringify(progress, null, 2)}\n`);
}

export function isHighscore({ highscores }: Progress, score: number): boolean {
  return score > (highscores[MOST_HIGHSCORES - 1]?.score ?? 0);
}

export function addHighscore(progress: Progress, entry: Highscore): void {
  progress.highscores = [...progress.highscores, entry].sort((a, b) => b.score - a.score).slice(0, MOST_HIGHSCORES);
}
