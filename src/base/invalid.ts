import { WhiteprintError } from './errors.js';

/** The error for an option that cannot be followed. */
export function invalid(message: string): WhiteprintError {
  return new WhiteprintError('invalid-option', message);
}
