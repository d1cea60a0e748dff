import type { FontOptions, TextOptions } from '../index';
import { usageError } from './command';
import { TEXT_SETTINGS } from './text-settings';

export interface TextJob {
  source?: string;
  font: FontOptions & { index?: number };
  text: TextOptions;
  colors?: number;
}

type Tree = Record<string, unknown>;

/** `values` holds settings by their flags' names, without the dashes before; the library checks what they mean. */
export function toTextJob(values: Record<string, string | boolean | undefined>): TextJob {
  const job: Tree = { font: {}, text: {} };
  for (const [flag, { to, parse }] of Object.entries(TEXT_SETTINGS)) {
    if (values[flag] === undefined) continue;
    const steps = to.split('.');
    const key = steps.pop() as string;
    let parent = job;
    for (const step of steps) {
      parent[step] ??= {};
      parent = parent[step] as Tree;
    }
    if (parent[key] !== undefined) throw usageError(`--${flag} cannot be combined with the flags that set its parts.`);
    parent[key] = parse(String(values[flag]), flag);
  }
  return job as unknown as TextJob;
}
