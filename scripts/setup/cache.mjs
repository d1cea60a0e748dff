// The private cache. It lies outside the clone, so that clones share it.
import { createHash } from 'node:crypto';
import { existsSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { say } from './shell.mjs';

export const cache = resolve(
  process.env.PUNCHCUT_CACHE ?? join(process.env.XDG_CACHE_HOME ?? join(homedir(), '.cache'), 'punchcut'),
);

const heldLocks = new Set();

function isStale(lockFile) {
  try {
    const owner = Number(readFileSync(lockFile, 'utf8'));
    if (owner > 0) process.kill(owner, 0);
    return false;
  } catch (error) {
    return error.code === 'ESRCH';
  }
}

function takeLock(lockFile) {
  mkdirSync(dirname(lockFile), { recursive: true });
  for (let attempt = 0; ; attempt++) {
    try {
      return writeFileSync(lockFile, String(process.pid), { flag: 'wx' });
    } catch (error) {
      if (error.code !== 'EEXIST') throw error;
    }
    if (isStale(lockFile)) rmSync(lockFile, { force: true });
    else if (attempt === 20) say(`waiting for another set-up; if there is none, run: rm ${lockFile}`);
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 500);
  }
}

/** Waits until no other process that shares the cache holds the lock of this name. Returns what gives it back. */
export function lock(name) {
  if (heldLocks.has(name)) return () => undefined;
  const lockFile = join(cache, 'locks', name);
  takeLock(lockFile);
  heldLocks.add(name);
  return () => {
    heldLocks.delete(name);
    rmSync(lockFile, { force: true });
  };
}

export function withLock(name, body) {
  const unlock = lock(name);
  try {
    return body();
  } finally {
    unlock();
  }
}

export const sha256 = (bytes) => createHash('sha256').update(bytes).digest('hex');

/** A short name for the things that a result depends on. */
export const keyOf = (...parts) => sha256(JSON.stringify(parts)).slice(0, 12);

const stampFile = (name) => join(cache, 'done', name);

const isDone = (name, recipe = '') => existsSync(stampFile(name)) && readFileSync(stampFile(name), 'utf8') === recipe;

/** Runs `make` unless it has already finished under this name and recipe. An interrupted step starts again. */
export function once(name, recipe, make) {
  if (isDone(name, recipe)) return;
  withLock(name, () => {
    if (isDone(name, recipe)) return;
    make();
    mkdirSync(dirname(stampFile(name)), { recursive: true });
    writeFileSync(stampFile(name), recipe);
  });
}

export function emptyFolder(path) {
  rmSync(path, { recursive: true, force: true });
  mkdirSync(path, { recursive: true });
  return path;
}
