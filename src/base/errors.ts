import { WhiteprintError } from './whiteprint-error.js';

export { type ErrorCode } from './whiteprint-error.js';
export { WhiteprintError };

/**
 * A part of the input that cannot be used: an entity, a record, a glyph or an image. The message names the cause.
 * `damage.ts` says how code recovers from it.
 */
export class DamageError extends Error {
  override readonly name = 'DamageError';
}

export function isOutOfMemory(error: unknown): boolean {
  return error instanceof RangeError && /allocation failed|memory/i.test(error.message);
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
  if (error instanceof DamageError)
    return new WhiteprintError('damaged-file', `the file is damaged: ${error.message}`, { cause: error });
  return new WhiteprintError(isOutOfMemory(error) ? 'limit' : 'internal', messageOf(error), { cause: error });
}
