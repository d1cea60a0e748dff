import { loadBinary } from '../platform/binary';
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
  checkWork(steps: number): void;
  simdTargets(): string[];
  simdTarget(): string;
  forceSimdTarget(name: string): void;
}

export const addon = loadBinary() as CoreBinding;
addon.setErrorClass(PunchcutError);

/** The addon, as the functions of one file of binding/. */
export const bindingOf = <Functions>(): Functions => addon as Functions;
