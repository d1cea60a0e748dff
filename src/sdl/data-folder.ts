import { join } from 'node:path';
import { makeFolder } from '../core/files';
import { argument, reject, string } from '../core/options';
import { whyNotAFileName } from '../platform/file-names';
import { userDataRoot } from '../platform/user-folders';

/** The folder for this user's saved games and settings, made if it is not there. It needs no SDL. */
export function dataFolder(application: string): string {
  const name = argument('application');
  if (/^\.*$|[/\\:*?"<>|\p{Cc}]/u.test(string(application, name)) || whyNotAFileName(application))
    reject(name, 'a name that a folder can have', application);
  const folder = join(userDataRoot(), application);
  makeFolder(folder);
  return folder;
}
