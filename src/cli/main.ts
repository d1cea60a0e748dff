#!/usr/bin/env node
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { suggestion } from '../core/wording';
import { inCommandWords } from './advice';
import { type Command, parseFlags, usageError } from './command';
import { commandHelp, overview } from './help';
import { packageVersion } from './version';

const SUFFIX = '.command.js';
const names = readdirSync(__dirname).flatMap((file) => (file.endsWith(SUFFIX) ? [file.slice(0, -SUFFIX.length)] : []));
const load = (name: string): Command => require(join(__dirname, name + SUFFIX)).command;

function print(text: string): undefined {
  process.stdout.write(text);
}

async function dispatch([name, ...args]: string[]): Promise<number | undefined> {
  if (name === 'help' && args.length > 0) return dispatch([args[0], '--help']);
  if (name === '--help' || name === '-h' || name === 'help')
    return print(overview(names.map((each) => [each, load(each)])));
  const version = (): undefined => print(`${packageVersion()}\n`);
  if (name === '--version' || name === '-v') return version();
  if (name === undefined) throw usageError(`Give a command: ${names.join(', ')}.`);
  if (!names.includes(name)) throw usageError(`Unknown command '${name}'.${suggestion(name, names)}`);

  const command = load(name);
  const flags = {
    ...command.flags,
    help: { short: 'h', help: 'Show this help' },
    version: { help: 'Print the version' },
  };
  const { operands, values } = parseFlags(args, flags);
  if (values.help) return print(commandHelp(name, command, flags));
  return values.version ? version() : command.run(operands, values as Parameters<Command['run']>[1]);
}

function report(error: NodeJS.ErrnoException): number {
  const wrongUsage = error.name === 'UsageError' || error.code === 'INVALID_ARGUMENT';
  const name = names.find((each) => each === process.argv[2]);
  const help = `punchcut ${name ? `${name} ` : ''}--help`;
  const message = inCommandWords(error.message, name ? Object.keys(load(name).flags) : []);
  process.stderr.write(`punchcut: ${message}\n${wrongUsage ? `See "${help}".\n` : ''}`);
  return wrongUsage ? 2 : 1;
}

// A reader that stops early, such as `head`, is no failure.
process.stdout.on('error', (error: NodeJS.ErrnoException) => process.exit(error.code === 'EPIPE' ? 0 : report(error)));

dispatch(process.argv.slice(2))
  .catch(report)
  .then((status) => {
    process.exitCode = status;
  });
