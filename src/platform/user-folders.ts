import { homedir } from 'node:os';
import { isAbsolute, join } from 'node:path';

/** Where programs keep this user's settings and saved files. */
export function userDataRoot(): string {
  if (process.platform === 'darwin') return join(homedir(), 'Library/Application Support');
  const [given, usual] =
    process.platform === 'win32'
      ? [process.env.APPDATA, 'AppData/Roaming']
      : [process.env.XDG_DATA_HOME, '.local/share'];
  return given && isAbsolute(given) ? given : join(homedir(), usual);
}
