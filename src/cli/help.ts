import type { Command, Flags } from './command';
import { table } from './table';

const indented = (rows: string[][]): string => table(rows.map((row) => ['', ...row]));

export const overview = (commands: [name: string, command: Command][]): string =>
  `Usage: punchcut COMMAND [flags]\n\n${indented(commands.map(([name, { summary }]) => [name, summary]))}
"punchcut COMMAND --help" lists a command's flags; "punchcut --version" prints the version.
The exit status is 0 on success, 1 when a job fails, and 2 on wrong usage.\n`;

export function commandHelp(name: string, { summary, usage }: Command, flags: Flags): string {
  const forms = usage.map((form) => `punchcut ${name} ${form}`).join('\n       ');
  const rows = Object.entries(flags).map(([flag, { short, value, help }]) => [
    `${short ? `-${short}, ` : '    '}--${flag}${value ? ` ${value}` : ''}`,
    help,
  ]);
  return `${summary}.\n\nUsage: ${forms}\n\n${indented(rows)}`;
}
