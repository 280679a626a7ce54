/**
 * Whether an exception is a mistake in our code. Code that meets damaged input throws a RangeError, as a DataView does,
 * or an Error of another kind that names the cause. It never lets a TypeError stand for damage.
 */
export function isOwnFault(error: unknown): boolean {
  return [TypeError, ReferenceError, WebAssembly.RuntimeError].some((kind) => error instanceof kind);
}

/** For a `catch` that passes over damage and has no warnings to add to. An outer one reports the fault. */
export function rethrowOwnFault(error: unknown): void {
  if (isOwnFault(error)) throw error;
}

/** Tests and scoreboards set this variable, which workers inherit, so that a fault of ours fails the job. */
export function failsOnOwnFault(): boolean {
  return Boolean(globalThis.process?.env?.WHITEPRINT_FAIL_ON_FAULT);
}

/** Runs a library on a file. Libraries meet damage with exceptions of any kind, and none of those is ours. */
export function inLibrary<T>(run: () => T): T {
  try {
    return run();
  } catch (cause) {
    throw isOwnFault(cause) ? new RangeError('it is damaged', { cause }) : cause;
  }
}
