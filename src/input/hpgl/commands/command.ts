import { DamageError } from '../../../base/damage.js';
import type { Plotter } from '../plotter.js';
import type { Scanner } from '../scanner.js';

/** It reads its own parameters. */
export type Command = (plotter: Plotter, scanner: Scanner) => void;
export type Commands = Readonly<Record<string, Command>>;

/** The commands that take only integers, and the places of the integers in the others. A plotter rounds them. */
const ALL_INTEGERS = new Set('CA CF CM CS CT DV FP LM LO MC NP PM RF RO SB SP TD TR WU'.split(' '));
const SOME_INTEGERS: Readonly<Record<string, readonly number[] | undefined>> = {
  FT: [0],
  LA: [0, 1, 2, 3, 4, 5],
  LT: [0, 2],
  PC: [0],
  PW: [1],
  SC: [4],
  SV: [0, 2],
  UL: [0],
};

function rounded(mnemonic: string, values: number[]): number[] {
  if (ALL_INTEGERS.has(mnemonic)) return values.map(Math.round);
  for (const place of SOME_INTEGERS[mnemonic] ?? [])
    if (place < values.length) values[place] = Math.round(values[place]);
  return values;
}

/** For commands whose parameters are all numbers. */
export function numeric(commands: Readonly<Record<string, (plotter: Plotter, values: number[]) => void>>): Commands {
  return Object.fromEntries(
    Object.entries(commands).map(([mnemonic, run]): [string, Command] => [
      mnemonic,
      (plotter, scanner) => run(plotter, rounded(mnemonic, scanner.numbers())),
    ]),
  );
}

/** A plotter passes over a command whose parameters are out of range. So do we, with a warning. */
export function demand(condition: boolean): asserts condition {
  if (!condition) throw new DamageError('bad parameters');
}

export function isOneOf(value: number, from: number, to: number): boolean {
  return Number.isInteger(value) && value >= from && value <= to;
}
