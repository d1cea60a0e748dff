export type ErrorCode =
  | 'ABORTED'
  | 'BAD_FONT'
  | 'BAD_IMAGE'
  | 'FILE_ERROR'
  | 'FILE_NOT_FOUND'
  | 'FONT_NOT_FOUND'
  | 'INTERNAL_ERROR'
  | 'INVALID_ARGUMENT'
  | 'LIMIT_EXCEEDED'
  | 'NO_NATIVE_BINARY'
  | 'OUT_OF_MEMORY'
  | 'USE_AFTER_FREE'
  | `LSS16_${string}`
  | `SDL_${string}`;

/** Every failure of punchcut. `code` is stable; the message names the cause. */
export class PunchcutError extends Error {
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.code = code;
  }

  static {
    PunchcutError.prototype.name = 'PunchcutError';
  }
}
