/** What an option's definition is, and the kinds of value that many options share. */

export interface Definition<T> {
  /** Completes "must be ...". */
  readonly expects: string;
  /** Undefined if the value is not allowed. */
  readonly read: (value: unknown) => T | undefined;
  /** For the CLI: the name of its value (empty for a switch) and what it does. Undefined if it is no flag. */
  readonly flag?: readonly [value: string, help: string];
  /** The flag may be given several times. */
  readonly repeats?: boolean;
  /** Its value can name a file or a folder. A service must not take it from a request. */
  readonly path?: boolean;
  /** The words that it takes, for suggesting the nearest. */
  readonly choices?: readonly string[];
}

export function toNumber(value: unknown): number {
  return typeof value === 'number' ? value : typeof value === 'string' && value.trim() ? Number(value) : NaN;
}

export function wholeNumber(least: number): Definition<number> {
  return {
    expects: `a whole number of ${least} or more`,
    read: (value) => (Number.isInteger(toNumber(value)) && toNumber(value) >= least ? toNumber(value) : undefined),
  };
}

export function fromText<T>(expects: string, parse: (text: string) => T | undefined): Definition<T> {
  return { expects, read: (value) => (typeof value === 'string' && value ? parse(value) : undefined) };
}

export function oneOf<const T extends string>(choices: readonly T[], aliases: Record<string, T> = {}): Definition<T> {
  const names = new Map<string, T>([...choices.map((name) => [name, name] as const), ...Object.entries(aliases)]);
  const expects = choices.join(', ').replace(/, (?=[^,]*$)/, ' or ');
  return { ...fromText(expects, (text) => names.get(text.toLowerCase())), choices };
}

export const SWITCH: Definition<boolean> = {
  expects: 'true or false',
  read: (value) => (typeof value === 'boolean' ? value : undefined),
};

export function numberFrom(least: number, most: number): Definition<number> {
  return {
    expects: `a number from ${least} to ${most}`,
    read: (value) => (toNumber(value) >= least && toNumber(value) <= most ? toNumber(value) : undefined),
  };
}

/** One number, a list, or text with `separator` between them. Undefined unless each passes `test`. */
export function toNumbers(value: unknown, separator: string, test: (n: number) => boolean): number[] | undefined {
  const numbers = (typeof value === 'string' ? value.toLowerCase().split(separator) : [value].flat()).map(toNumber);
  return numbers.length > 0 && numbers.every(test) ? numbers : undefined;
}

/** A layer's name cannot hold a comma or a semicolon. */
function readLayerNames(value: unknown): string[] | undefined {
  const lists: unknown[] = [value].flat();
  if (!lists.every((list) => typeof list === 'string')) return undefined;
  return lists.flatMap((list) => list.split(/[,;]/).map((name) => name.trim().toLowerCase())).filter(Boolean);
}

export const LAYERS: Definition<string[]> = { expects: 'a list of layer names', read: readLayerNames, repeats: true };

export type Definitions = Record<string, Definition<unknown>>;
export type Values<Table extends Definitions> = {
  [Name in keyof Table]?: NonNullable<ReturnType<Table[Name]['read']>>;
};
