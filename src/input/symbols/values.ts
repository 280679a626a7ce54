/** What scripts compute with. Names and keys live in Maps, so no script can reach a prototype. */

export type Value = number | string | Value[] | Dictionary;
/** Its keys are in lower case. */
export type Dictionary = Map<string, Value>;

/** What is wrong with the statement at hand. The machine adds the file and the line. */
export class Fault {
  constructor(
    readonly message: string,
    readonly code: 'limit' | 'script-error' = 'script-error',
  ) {}
}

export function kindOf(value: Value | undefined): string {
  if (value === undefined) return 'nothing';
  if (typeof value === 'number') return `the number ${textOf(value)}`;
  if (typeof value === 'string') return `the text "${shortened(value)}"`;
  return Array.isArray(value) ? 'an array' : 'a dictionary';
}

/** For a message, which is one short line. */
export function shortened(text: string): string {
  return text.slice(0, 60).replace(/\p{Cc}/gu, ' ');
}

export function asNumber(value: Value | undefined): number {
  if (typeof value !== 'number') throw new Fault(`expected a number, but got ${kindOf(value)}`);
  return value;
}

export function asString(value: Value | undefined): string {
  if (typeof value !== 'string') throw new Fault(`expected text, but got ${kindOf(value)}`);
  return value;
}

/** A number or a string as it is printed. */
export function textOf(value: Value | undefined): string {
  return typeof value === 'number' ? String(Number(value.toPrecision(10))) : asString(value);
}

export function isTrue(value: Value): boolean {
  return value !== 0 && value !== '';
}

export function finite(result: number, operation: string): number {
  if (!Number.isFinite(result)) throw new Fault(`${operation} has no finite result here`);
  return result;
}

export function clamp(value: number, least: number, most: number): number {
  return Math.min(Math.max(value, least), most);
}

/** The arguments of a statement that takes only numbers, and one of these counts of them. */
export function numbersOf(values: readonly Value[], name: string, ...counts: number[]): number[] {
  if (!counts.includes(values.length)) {
    throw new Fault(
      `${name} takes ${counts.join(' or ')} value${counts.at(-1) === 1 ? '' : 's'}, not ${values.length}`,
    );
  }
  return values.map(asNumber);
}

/** A table that scripts look names up in. One key may hold several names, with spaces between them. */
export function tableOf<Entry>(entries: Readonly<Record<string, Entry>>): Map<string, Entry> {
  return new Map(Object.entries(entries).flatMap(([names, entry]) => names.split(' ').map((name) => [name, entry])));
}
