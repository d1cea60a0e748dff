// An empty project outside the checkout, into which punchcut is installed as a user would.
import { spawnSync } from 'node:child_process';
import { copyFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { unpackedPackage } from '../../scripts/setup/debian.mjs';
import { root } from '../support/process.mjs';

/** Without what `npm run` hands down, which would point a nested npm at the checkout. */
export const userEnv = Object.fromEntries(
  Object.entries(process.env).filter(([name]) => !/^npm_(?!config_(registry|userconfig))/.test(name)),
);

/** Returns what the command printed. It must succeed; with `quiet`, it must leave standard error empty too. */
export function execute(cwd, [command, ...args], { quiet = true, env = userEnv } = {}) {
  const { status, stdout, stderr, error } = spawnSync(command, args, { cwd, env, encoding: 'utf8' });
  if (status !== 0 || (quiet && stderr))
    throw new Error(`${command} ${args.join(' ')} gave ${error ?? status}: ${stdout}${stderr}`);
  return stdout.trim();
}

export const npm = (cwd, ...args) => execute(cwd, ['npm', ...args], { quiet: false });

export function makeProject(folder) {
  writeFileSync(join(folder, 'package.json'), '{ "private": true }\n');
  copyFileSync(join(root, 'test/package/smoke.cjs'), join(folder, 'smoke.cjs'));
  const fonts = join(unpackedPackage('fonts-dejavu-core'), 'usr/share/fonts/truetype/dejavu');
  copyFileSync(join(fonts, 'DejaVuSans.ttf'), join(folder, 'DejaVuSans.ttf'));
  return folder;
}
