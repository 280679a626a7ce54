/** The limits that are kept by stopping a worker. */
import { WhiteprintError } from '../base/errors.js';
import { AMOUNT } from './limit-options.js';
import { type Definition, toNumber } from './readers.js';

/** Seconds. */
export const DEFAULT_TIMEOUT = 300;
/** A timer cannot wait much longer. */
const LONGEST = 2e6;
/** Node itself takes half of this. */
const LEAST_MEMORY = 128e6;

export const TIMEOUT: Definition<number> = {
  expects: 'a number of seconds, or 0 for no limit',
  read(value) {
    const seconds = toNumber(value);
    return seconds === 0 || seconds > LONGEST ? Infinity : seconds > 0 ? seconds : undefined;
  },
  flag: ['SECONDS', `the most work for one drawing (default ${DEFAULT_TIMEOUT}; 0 for no limit)`],
};

export const MAX_MEMORY: Definition<number> = {
  expects: 'a number of bytes from 128M up, such as 2G',
  read: (value) => ((AMOUNT.read(value) ?? 0) >= LEAST_MEMORY ? AMOUNT.read(value) : undefined),
  flag: ['N', 'the most bytes for one worker, which is then a process'],
};

export function timeoutError(seconds: number): WhiteprintError {
  return new WhiteprintError('limit', `the job takes too long; the limit is ${seconds} s (timeout, --timeout)`);
}

export function memoryError(bytes: number): WhiteprintError {
  return new WhiteprintError('limit', `the job takes too much memory; the limit is ${bytes} (maxMemory, --max-memory)`);
}
