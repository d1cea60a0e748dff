import { PunchcutError } from '../core/errors';
import type { Pixels } from '../image/pixels';

export type DrawText = (...args: unknown[]) => unknown;

export function drawText(_target: Pixels, ..._args: Parameters<DrawText>): ReturnType<DrawText> {
  throw new PunchcutError('INTERNAL_ERROR', 'Drawing text is not built yet.');
}
