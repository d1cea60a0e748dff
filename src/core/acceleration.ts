import { addon } from './addon';
import { argument, oneOf } from './options';

/** The SIMD instruction set that the kernels use. Every target gives the same bytes. */
export const acceleration = Object.freeze({
  /** The target in use, such as `'AVX2'` or `'NEON'`. */
  get target(): string {
    return addon.simdTarget();
  },

  /** The targets that this CPU can run, best first. */
  get available(): string[] {
    return addon.simdTargets();
  },

  /** Makes the whole process use one of `available`; with none, or null, the best again. */
  force(target?: string | null): void {
    addon.forceSimdTarget(
      target === undefined || target === null ? '' : oneOf(addon.simdTargets())(target, argument('target')),
    );
  },
});
