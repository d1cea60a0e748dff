// Puts the self-contained addon in prebuilds/. From then on, `npm pack` keeps that variant up to date and packs it.
import { readFileSync } from 'node:fs';
import { packageSelfContained } from './setup/self-contained.mjs';
import { main, run, say } from './setup/shell.mjs';
import { provideNodeModules } from './setup/tools.mjs';

function describeProcess(id) {
  if (process.platform !== 'linux')
    return /(?<parent>\d+) (?<title>.*)/.exec(run('ps', ['-o', 'ppid=,args=', `${id}`])).groups;
  const [, parent] = /^PPid:\s*(\d+)/m.exec(readFileSync(`/proc/${id}/status`, 'utf8'));
  return { parent, title: readFileSync(`/proc/${id}/cmdline`, 'utf8').replaceAll('\0', ' ') };
}

/** npm takes a script named "prebuild" for a hook of "build". Only its process's title tells the two uses apart. */
function isHookOfBuild() {
  if (process.env.npm_lifecycle_event !== 'prebuild' || process.platform === 'win32') return false;
  const { parent, title } = describeProcess(process.ppid);
  const npmTitle = title.startsWith('npm ') ? title : describeProcess(parent).title;
  return /^npm \S+ build\b/.test(npmTitle);
}

await main(() => {
  if (isHookOfBuild()) return;
  provideNodeModules({ justInstalled: false });
  packageSelfContained();
  say(`the self-contained addon is in prebuilds/${process.platform}-${process.arch}; "npm pack" now packs it`);
});
