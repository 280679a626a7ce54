import type { Plotter } from '../plotter.js';
import type { Scanner } from '../scanner.js';

/** It reads its own parameters. */
export type Command = (plotter: Plotter, scanner: Scanner) => void;
export type Commands = Readonly<Record<string, Command>>;

/** For commands whose parameters are all numbers. */
export function numeric(commands: Readonly<Record<string, (plotter: Plotter, values: number[]) => void>>): Commands {
  return Object.fromEntries(
    Object.entries(commands).map(([mnemonic, run]): [string, Command] => [
      mnemonic,
      (plotter, scanner) => run(plotter, scanner.numbers()),
    ]),
  );
}

/** A plotter passes over a command whose parameters are out of range. So do we, with a warning. */
export function demand(condition: boolean): asserts condition {
  if (!condition) throw new RangeError('bad parameters');
}

export function isOneOf(value: number, from: number, to: number): boolean {
  return Number.isInteger(value) && value >= from && value <= to;
}
