import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { PunchcutError } from './errors';

/** The number by which the addon knows a native object. */
export type Handle = number;

interface CoreBinding {
  setErrorClass(errorClass: typeof PunchcutError): void;
  watchHandle(handle: Handle, owner: object): void;
  releaseHandle(handle: Handle): void;
  detachBuffer(buffer: ArrayBufferLike): void;
  abortJob(handle: Handle): void;
  getLimit(limit: number): number;
  setLimit(limit: number, value: number): void;
  checkLimit(limit: number, amount: number): void;
  checkImageSize(width: number, height: number): void;
  simdTargets(): string[];
  simdTarget(): string;
  forceSimdTarget(name: string): void;
}

/** Looking in the two usual places first saves node-gyp-build's two milliseconds. */
function usualBinary(root: string): string | undefined {
  const places = ['build/Release', `prebuilds/${process.platform}-${process.arch}`];
  return process.env.PUNCHCUT_PREBUILD
    ? undefined
    : places.map((place) => join(root, place, 'punchcut.node')).find(existsSync);
}

function load(): CoreBinding {
  try {
    const binary = usualBinary(dirname(__dirname));
    return binary ? require(binary) : require('node-gyp-build')(dirname(__dirname));
  } catch (cause) {
    const reason = String((cause as Error).message).split('\n')[0];
    const remedy =
      'Install a package that was built for this platform, or build one with "npm pack" in a clone of punchcut. ' +
      'With a bundler, mark "punchcut" as external.';
    const platform = `${process.platform}-${process.arch}`;
    throw new PunchcutError('NO_NATIVE_BINARY', `No native binary loads on ${platform} (${reason}). ${remedy}`, {
      cause,
    });
  }
}

export const addon: CoreBinding = load();
addon.setErrorClass(PunchcutError);

/** The addon, as the functions of one file of binding/. */
export const bindingOf = <Functions>(): Functions => addon as Functions;
