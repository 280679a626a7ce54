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
