import { parseArgs } from 'node:util';
import { adviceForFlag } from './advice';

export interface Flag {
  /** What the help calls the flag's value; a flag without one is a switch. */
  value?: string;
  short?: string;
  /** Whether it may be given several times. */
  multiple?: boolean;
  help: string;
}

export type Flags = Record<string, Flag>;

export type FlagValues<F extends Flags> = {
  [Name in keyof F]?: F[Name] extends { multiple: true }
    ? string[]
    : F[Name] extends { value: string }
      ? string
      : boolean;
};

/** What each file of commands/ exports as `command`; the file's name is the command's. */
export interface Command<F extends Flags = Flags> {
  summary: string;
  /** The forms of the call, after "punchcut NAME". */
  usage: string[];
  flags: F;
  /** Returns the exit status, or nothing for 0. */
  run(operands: string[], flags: FlagValues<F>): Promise<number | undefined>;
}

export const defineCommand = <const F extends Flags>(command: Command<F>): Command<F> => command;

/** Wrong usage, which exits with status 2. Told by its name, since each command is bundled apart. */
export const usageError = (message: string): Error => Object.assign(new Error(message), { name: 'UsageError' });

/** A value may start with a minus sign, which Node's strict parser refuses; so its checks are made here. */
export function parseFlags(args: string[], flags: Flags): { operands: string[]; values: Record<string, unknown> } {
  const specifications = Object.entries(flags).map(([name, { value, short, multiple = false }]) => [
    name,
    { type: value ? 'string' : 'boolean', multiple, ...(short && { short }) },
  ]);
  const options = Object.fromEntries(specifications);
  const { values, positionals, tokens } = parseArgs({ args, options, strict: false, tokens: true });
  for (const token of tokens) {
    if (token.kind !== 'option') continue;
    if (!Object.hasOwn(flags, token.name))
      throw usageError(`Unknown flag ${token.rawName}.${adviceForFlag(token.rawName, Object.keys(flags))}`);
    const tookFlag = !token.inlineValue && token.value?.startsWith('--');
    if (flags[token.name].value && (token.value === undefined || tookFlag))
      throw usageError(`${token.rawName} needs a value.`);
    if (!flags[token.name].value && token.value !== undefined) throw usageError(`${token.rawName} takes no value.`);
  }
  return { operands: positionals, values };
}
