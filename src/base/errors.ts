import { printable } from './wording.js';

/** Why a job failed. The codes are stable; the messages are not. */
export type ErrorCode =
  | 'aborted'
  | 'closed'
  | 'damaged-file'
  | 'empty-file'
  | 'file-access'
  | 'internal'
  | 'invalid-option'
  | 'limit'
  | 'nothing-to-draw'
  | 'password-protected'
  | 'script-error'
  | 'strict'
  | 'truncated-file'
  | 'unknown-format'
  | 'unknown-layout'
  | 'unsupported-version'
  | 'worker-failed';

/** Every failure that whiteprint reports. The message is one line and names the cause. */
export class WhiteprintError extends Error {
  override readonly name = 'WhiteprintError';

  constructor(
    readonly code: ErrorCode,
    message: string,
    options?: ErrorOptions,
  ) {
    super(printable(message), options);
  }
}

export function closedError(): WhiteprintError {
  return new WhiteprintError('closed', 'the drawing has been closed');
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Gives a code to an error that has none. */
export function asWhiteprintError(error: unknown): WhiteprintError {
  if (error instanceof WhiteprintError) return error;
  // In a browser, the engine has a copy of this class.
  if (error instanceof Error && error.name === 'WhiteprintError') {
    return new WhiteprintError((error as WhiteprintError).code, error.message, { cause: error.cause });
  }
  const code = error instanceof RangeError && /allocation failed|memory/i.test(error.message) ? 'limit' : 'internal';
  return new WhiteprintError(code, messageOf(error), { cause: error });
}
