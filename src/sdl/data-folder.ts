import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';
import { makeFolder } from '../core/files';
import { argument, reject, string } from '../core/options';

function userDataRoot(): string {
  if (process.platform === 'darwin') return join(homedir(), 'Library/Application Support');
  const [given, usual] =
    process.platform === 'win32'
      ? [process.env.APPDATA, 'AppData/Roaming']
      : [process.env.XDG_DATA_HOME, '.local/share'];
  return given && isAbsolute(given) ? given : join(homedir(), usual);
}

/** The folder for this user's saved games and settings, made if it is not there. It needs no SDL. */
export function dataFolder(application: string): string {
  const name = argument('application');
  if (/^\.*$|[/\\:*?"<>|\p{Cc}]/u.test(string(application, name)))
    reject(name, 'a name that a folder can have', application);
  const folder = join(userDataRoot(), application);
  makeFolder(folder);
  return folder;
}
