/** How much one job may ask for. Each limit is an option of the same name. */
import { WhiteprintError } from './errors.js';

export const DEFAULT_LIMITS = {
  maxInputBytes: 2e9,
  maxUnpackedBytes: 2 ** 30,
  maxNesting: 100,
  maxExpansion: 1e8,
  maxImagePixels: 3e8,
  maxFaces: 5e6,
  maxPagePixels: 1e12,
};

/** The most that `maxNesting` may be set to, since deeper nesting would overflow the stack. */
export const DEEPEST_NESTING = 250;

export type Limits = Readonly<typeof DEFAULT_LIMITS>;

/** What `settings` say, and the defaults for the rest. */
export function limitsOf(settings: object): Limits {
  const given = settings as Record<string, number | undefined>;
  return Object.fromEntries(
    Object.entries(DEFAULT_LIMITS).map(([name, most]) => [name, given[name] ?? most]),
  ) as Limits;
}

/** `cause` says what is too large, as in "the file has 300 bytes". */
export function limitError(limits: Limits, name: keyof Limits, cause: string): WhiteprintError {
  const flag = name.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
  return new WhiteprintError('limit', `${cause}; the limit is ${limits[name]} (${name}, --${flag})`);
}

/** A file that is past a limit fails the job even where a damaged one would only be left out. */
export function rethrowLimit(error: unknown): void {
  if (error instanceof WhiteprintError && error.code === 'limit') throw error;
}

export function checkInputSize(limits: Limits, size: number, name = 'the file'): void {
  if (size > limits.maxInputBytes) throw limitError(limits, 'maxInputBytes', `${name} has ${size} bytes`);
}

export function checkUnpackedSize(limits: Limits, size: number): void {
  if (size > limits.maxUnpackedBytes)
    throw limitError(limits, 'maxUnpackedBytes', `the file unpacks to ${size} bytes or more`);
}

export function checkNesting(limits: Limits, depth: number, block: string): void {
  if (depth > limits.maxNesting) throw limitError(limits, 'maxNesting', `blocks are nested ${depth} deep, at ${block}`);
}

/** `size` is in the measure of `SceneBuilder.expansionOf`, where a line is 4. */
export function checkExpansion(limits: Limits, size: number, block: string): void {
  if (size / 4 > limits.maxExpansion)
    throw limitError(limits, 'maxExpansion', `blocks expand to ${Math.ceil(size / 4)} lines or more, at ${block}`);
}

export function checkFaces(limits: Limits, count: number): void {
  if (count > limits.maxFaces) throw limitError(limits, 'maxFaces', `the view has ${count} faces or more`);
}
