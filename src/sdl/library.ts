import { join, resolve } from 'node:path';
import { isMainThread } from 'node:worker_threads';
import { PunchcutError } from '../core/errors';
import { filePath } from '../core/files';
import { invalid, readOptions } from '../core/options';
import type { FilePath } from '../index';
import { SDL_PLACES } from '../platform/sdl';
import { sdl } from './binding';

export interface SdlOptions {
  /** The library's file. Nothing else is tried. */
  path?: FilePath;
  /** A folder that is searched for the usual names, ahead of the system's. */
  folder?: FilePath;
}

export interface SdlInfo {
  /** The name or path by which it was loaded. */
  readonly path: string;
  readonly version: { readonly major: number; readonly minor: number; readonly patch: number };
}

let loaded: SdlInfo | undefined;

/** Loads SDL2, once for the process. `new Window` does so too, so call this only to say where, or to ask the version. */
export function loadSdl(options?: SdlOptions): SdlInfo {
  const { path, folder } = readOptions({ path: filePath, folder: filePath }, options);
  if (path && folder) throw invalid('Give option "path" or option "folder", not both.');
  if (!isMainThread) throw new PunchcutError('SDL_WRONG_THREAD', 'SDL works only on the main thread, not in a worker.');
  if (loaded) {
    if (path && resolve(path) !== loaded.path) throw invalid(`SDL2 is already loaded, from "${loaded.path}".`);
    return loaded;
  }

  const { names, folders, remedy } = SDL_PLACES;
  const within = (place: string): string[] => names.map((name) => join(resolve(place), name));
  const candidates = path ? [resolve(path)] : [...(folder ? within(folder) : []), ...names, ...folders.flatMap(within)];
  try {
    const [found, major, minor, patch] = sdl.sdlLoad(candidates.length, ...candidates);
    loaded = Object.freeze({ path: found, version: Object.freeze({ major, minor, patch }) });
    return loaded;
  } catch (error) {
    throw error instanceof PunchcutError ? new PunchcutError(error.code, `${error.message} ${remedy}`) : error;
  }
}
