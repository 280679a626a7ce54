/**
 * What an exception costs. There are three kinds:
 *
 * - Damage is input that cannot be used. It costs the part that holds it, and gives a warning.
 * - A refusal, such as a limit, ends the job wherever it is thrown.
 * - Anything else is a fault of ours. It costs the part too, but is reported as a fault, and fails a test.
 *
 * A `catch` in a reader hands its exception to `Warnings.recover` or, if it has another way to try, to
 * `rethrowUnlessDamage`.
 */
import { DamageError, type ErrorCode, isOutOfMemory, messageOf, WhiteprintError } from './errors.js';

export { DamageError };

/** These refuse a whole file. For a job that only refers to that file, such as an xref or a font, they are damage. */
const UNUSABLE_FILE: readonly ErrorCode[] = [
  'damaged-file',
  'empty-file',
  'file-access',
  'nothing-to-draw',
  'password-protected',
  'truncated-file',
  'unknown-format',
  'unknown-layout',
  'unsupported-version',
];

export function isDamage(error: unknown): error is DamageError | WhiteprintError {
  return error instanceof DamageError || (error instanceof WhiteprintError && UNUSABLE_FILE.includes(error.code));
}

/** For a `catch` that has another way to try. An outer `catch` deals with refusals and faults. */
export function rethrowUnlessDamage(error: unknown): asserts error is DamageError | WhiteprintError {
  if (!isDamage(error)) throw error;
}

/** The result of `read`, or undefined if its input is damaged. */
export function unlessDamaged<T>(read: () => T): T | undefined {
  try {
    return read();
  } catch (error) {
    rethrowUnlessDamage(error);
    return undefined;
  }
}

/**
 * Throws `error` again if the job cannot go on after it. Tests and scoreboards set `WHITEPRINT_FAIL_ON_FAULT`, which
 * workers inherit, so that no job goes on after a fault of ours.
 */
export function rethrowIfFatal(error: unknown): void {
  if (isDamage(error)) return;
  if (error instanceof WhiteprintError || isOutOfMemory(error) || globalThis.process?.env?.WHITEPRINT_FAIL_ON_FAULT)
    throw error;
}

/** Runs a library on a file. Libraries meet damage with exceptions of any kind, and none of those is a fault of ours. */
export function inLibrary<T>(run: () => T): T {
  try {
    return run();
  } catch (cause) {
    return rethrowAsDamage(cause);
  }
}

/** As `inLibrary`, for the `catch` of a library's promise. */
export function rethrowAsDamage(cause: unknown): never {
  if (cause instanceof DamageError || cause instanceof WhiteprintError) throw cause;
  // A library's own message names the cause. One from the JavaScript engine speaks only of the library's variables.
  const isFromEngine = [TypeError, ReferenceError, RangeError].some((kind) => cause instanceof kind);
  throw new DamageError(isFromEngine ? 'it is damaged' : messageOf(cause), { cause });
}
