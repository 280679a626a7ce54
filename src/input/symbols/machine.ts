/** The evaluator of all three languages. A script is compiled to a list of closures, which jump to each other. */
import { WhiteprintError } from '../../base/errors.js';
import { type WarningCode, Warnings } from '../../base/warnings.js';
import { Budget, COSTS } from './budget.js';
import { Pen } from './pen.js';
import { Fault, shortened, type Value } from './values.js';

export interface Position {
  readonly file: string;
  readonly line: number;
}

/** A place in the instructions. That of a forward jump is filled in later. */
export interface Target {
  at: number;
}

export interface Instruction<F extends Frame> extends Position {
  /** In steps. */
  readonly cost: number;
  /** Only a call, which may have to read a file, gives a promise. */
  readonly run: (frame: F) => unknown;
  /** Where to go on if it is left out. Default: the next. */
  readonly otherwise?: Target;
}

const MAX_WARNINGS = 200;
const MAX_PRINTED = 1000;

/** One call of a script. */
export class Frame {
  readonly variables = new Map<string, Value>();
  /** The instruction to run next. */
  next = 0;
  /** What it hands back to its caller. */
  results: Value[] = [];

  constructor(
    readonly machine: Machine,
    /** The variables that outlast it, or that the scripts it calls can see. */
    readonly globals: Map<string, Value>,
    readonly depth: number,
  ) {}

  /** Undefined if it has not been set. */
  get(name: string): Value | undefined {
    return this.variables.get(name) ?? this.globals.get(name);
  }

  set(name: string, value: Value): void {
    (!this.variables.has(name) && this.globals.has(name) ? this.globals : this.variables).set(name, value);
  }

  end(results: Value[]): void {
    this.results = results;
    this.next = Infinity;
  }
}

/** All that lasts while one symbol is drawn. */
export class Machine {
  readonly budget = new Budget();
  readonly pen = new Pen(this.budget);
  readonly warnings = new Warnings();
  readonly printed: string[] = [];
  /** Of the statement that is being compiled or run. */
  position: Position = { file: '', line: 0 };
  /** The script went without a macro or an answer that its host would have had, so a fault may not be its own. */
  deprived = false;
  private readonly warned = new Set<string>();

  async run<F extends Frame>(instructions: readonly Instruction<F>[], frame: F): Promise<void> {
    for (let call; (call = this.runToCall(instructions, frame));) {
      const caller = this.position as Instruction<F>;
      await call.catch((error: unknown) => this.recover(error, caller, frame));
    }
  }

  warn(code: WarningCode, what: string): void {
    this.budget.spend(COSTS.call);
    const subject = `${what} at ${this.position.file}:${this.position.line}`;
    if (this.warned.size < MAX_WARNINGS) this.warned.add(subject);
    this.warnings.add(code, this.warned.has(subject) ? subject : 'more of the same kind');
  }

  /** For something whose results the script may go on to use. */
  deprive(code: WarningCode, what: string): void {
    this.deprived = true;
    this.warn(code, shortened(what));
  }

  print(line: string): void {
    this.budget.spend(COSTS.container);
    if (this.printed.length < MAX_PRINTED) this.printed.push(this.budget.text(line));
    else this.printed[MAX_PRINTED] = `(the script printed more than ${MAX_PRINTED} lines; the rest are left out)`;
  }

  /** A fault in a file is at its own line, not at the call that needed the file. */
  reading<Result>(read: () => Result): Result {
    try {
      return read();
    } catch (error) {
      throw this.located(error);
    }
  }

  /** Gives a Fault its file and line. */
  located(error: unknown, { file, line }: Position = this.position): unknown {
    return error instanceof Fault ? new WhiteprintError(error.code, `${file}:${line}: ${error.message}`) : error;
  }

  /** Returns the call that it has begun, or nothing at the script's end. */
  private runToCall<F extends Frame>(instructions: readonly Instruction<F>[], frame: F): Promise<unknown> | undefined {
    while (frame.next < instructions.length) {
      const instruction = (this.position = instructions[frame.next++]);
      try {
        this.budget.spend(instruction.cost);
        const result = instruction.run(frame);
        if (!(result instanceof Promise)) continue;
        this.position = instruction;
        return result;
      } catch (error) {
        this.recover(error, instruction, frame);
      }
    }
    return undefined;
  }

  private recover<F extends Frame>(error: unknown, instruction: Instruction<F>, frame: F): void {
    if (!(error instanceof Fault && error.code !== 'limit' && this.deprived)) throw this.located(error, instruction);
    this.position = instruction;
    this.budget.spend(COSTS.fault);
    this.warn('bad-statement', `(${error.message})`);
    frame.next = instruction.otherwise?.at ?? frame.next;
  }
}
