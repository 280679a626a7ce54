/** Compiles expressions and the bones of control flow. A grammar supplies the words, and its statements. */
import { checkDepth, checkElements } from './budget.js';
import { Cursor } from './cursor.js';
import type { Frame, Instruction, Machine, Target } from './machine.js';
import type { Builtin, Operator } from './operators.js';
import { type Lexicon, scan } from './scanner.js';
import { Fault, finite, isTrue, type Value } from './values.js';
import { type Expression, Reference } from './variables.js';

export interface Grammar<F extends Frame> extends Lexicon {
  /** The keys of the tokens that end a statement. */
  readonly separators: readonly string[];
  /** From the loosest to the tightest. All group to the left. */
  readonly binary: readonly ReadonlyMap<string, Operator>[];
  /** With the level in `binary` of their operand. */
  readonly prefix: ReadonlyMap<string, readonly [level: number, apply: (value: Value) => Value]>;
  readonly functions: ReadonlyMap<string, Builtin<F>>;
  /** Functions that take no brackets. */
  readonly constants: ReadonlyMap<string, Expression<F>>;
  /** Functions that stand for several values in a list. */
  readonly spreading?: readonly string[];
  readonly firstIndex: number;
  /** An operand of the language's own, if one starts here. */
  operand?(parser: Parser<F>): Expression<F> | undefined;
  statement(parser: Parser<F>): void;
}

export class Parser<F extends Frame> extends Cursor {
  readonly instructions: Instruction<F>[] = [];
  readonly labels = new Map<Value, number>();
  /** The variables that are read, with their spelling, and those that are assigned. */
  readonly read = new Map<string, string>();
  readonly written = new Set<string>();
  private paidUpTo = 0;
  private depth = 0;

  constructor(
    machine: Machine,
    private readonly grammar: Grammar<F>,
  ) {
    super(machine, grammar.separators);
  }

  /** A further script goes on where the last one ends. */
  compile(file: string, source: string): this {
    this.machine.reading(() => {
      this.tokens = scan(this.machine, file, source, this.grammar);
      this.file = file;
      this.at = this.paidUpTo = 0;
      this.block();
    });
    return this;
  }

  /** Statements up to one of `closers`, which is returned, or without any to the end of the file. */
  block(closers: readonly string[] = [], closes = (): boolean => this.sees(...closers)): string {
    const { line } = this.machine.position;
    for (;;) {
      while (this.accept(...this.grammar.separators));
      if (closes()) return this.begin().take().key;
      if (this.peek().kind === 'end') {
        if (closers.length === 0) return '';
        this.machine.position = { file: this.file, line };
        throw new Fault(`the block that starts here has no ${closers.at(-1)!.toUpperCase()}`);
      }
      this.statement();
      if (!this.ends() && !this.sees(...closers)) this.fail('the end of the statement');
    }
  }

  statement(compile = this.grammar.statement): void {
    this.begin().nested(() => compile(this));
  }

  emit(run: (frame: F) => unknown, otherwise?: Target): void {
    const { file, line } = this.machine.position;
    this.instructions.push({ file, line, cost: Math.max(0, this.at - this.paidUpTo) + 2, run, otherwise });
    this.paidUpTo = this.at;
  }

  /** Sets the target to the next instruction. */
  land(target: Target = { at: 0 }): Target {
    target.at = this.instructions.length;
    return target;
  }

  jump(target: Target = { at: 0 }): Target {
    this.emit((frame) => (frame.next = target.at));
    return target;
  }

  jumpUnless(condition: Expression<F>, target: Target = { at: 0 }): Target {
    this.emit((frame) => isTrue(condition(frame)) || (frame.next = target.at), target);
    return target;
  }

  expression(level = 0): Expression<F> {
    const operators = this.grammar.binary[level];
    if (!operators) return this.nested(() => this.operand());
    const first = this.expression(level + 1);
    // A list, not a tree, so that a long sum takes no stack.
    const rest: { apply: Operator; operand: Expression<F> }[] = [];
    for (let apply; (apply = operators.get(this.peek().key));) {
      this.take();
      rest.push({ apply, operand: this.expression(level + 1) });
    }
    if (rest.length === 0) return first;
    return (frame) => {
      let value = first(frame);
      for (let i = 0; i < rest.length; i++) value = rest[i].apply(value, rest[i].operand(frame), frame);
      return value;
    };
  }

  /** One or more, with commas between them. `stops` tells a comma that belongs to what follows. */
  separated<Item>(item: () => Item, stops = (): boolean => false): Item[] {
    const items = [item()];
    while (this.accept(',') && !stops() && !this.ends()) items.push(item());
    return items;
  }

  /** Expressions up to `closer`, or without one to the end of the statement. There may be none. */
  list(closer?: string, stops = (): boolean => false): (frame: F) => Value[] {
    const item = (): { spreads: boolean; value: Expression<F> } => ({
      spreads: this.grammar.spreading?.includes(this.peek().key) ?? false,
      value: this.expression(),
    });
    const items = (closer ? this.sees(closer) : this.ends() || stops()) ? [] : this.separated(item, stops);
    if (closer) this.expect(closer);
    return (frame) => {
      const values: Value[] = [];
      for (const item of items) {
        const value = item.value(frame);
        if (!item.spreads || !Array.isArray(value)) values.push(value);
        else for (const element of value) values.push(element);
      }
      checkElements(values.length, 'the list');
      return values;
    };
  }

  reference(assigned: boolean): Reference<F> {
    const { key: name, text } = this.name();
    if (assigned) this.written.add(name);
    else if (!this.read.has(name)) this.read.set(name, text);
    const keys: Expression<F>[] = [];
    while (this.sees('[', '.')) {
      if (this.take().key === '.') {
        const { key } = this.name();
        keys.push(() => key);
      } else {
        keys.push(this.expression());
        this.expect(']');
      }
    }
    return new Reference(name, keys, this.grammar.firstIndex);
  }

  private operand(): Expression<F> {
    const { grammar } = this;
    const own = grammar.operand?.(this);
    if (own) return own;
    const { kind, key, text, value } = this.peek();
    const isCall = kind === 'name' && this.peek(1).key === '(';
    if (kind === 'number' || kind === 'string') return (this.take(), () => value);
    if (this.accept('(')) {
      const inner = this.expression();
      return (this.expect(')'), inner);
    }
    if (grammar.prefix.has(key)) {
      const [level, apply] = grammar.prefix.get(this.take().key)!;
      const operand = this.expression(level);
      return (frame) => apply(operand(frame));
    }
    if (isCall && (grammar.functions.has(key) || !(this.written.has(key) || grammar.constants.has(key)))) {
      this.at += 2;
      return this.call(grammar.functions.get(key), text);
    }
    if (grammar.constants.has(key)) return grammar.constants.get(this.take().key)!;
    if (kind !== 'name') this.fail('a value');
    const reference = this.reference(false);
    return (frame) => reference.read(frame);
  }

  private call(builtin: Builtin<F> | undefined, name: string): Expression<F> {
    const values = this.list(')');
    if (!builtin) return ({ machine }) => (machine.deprive('unsupported-feature', `the function ${name}`), 0);
    return (frame) => {
      frame.machine.budget.spend(4);
      const result = builtin(values(frame), frame);
      if (typeof result === 'string') return frame.machine.budget.text(result);
      return typeof result === 'number' ? finite(result, name) : result;
    };
  }

  /** Instructions and faults are from this token's line. */
  private begin(): this {
    this.machine.position = { file: this.file, line: this.peek().line };
    return this;
  }

  private nested<Result>(parse: () => Result): Result {
    checkDepth(this.depth + 1, 'brackets and blocks');
    this.depth++;
    try {
      return parse();
    } finally {
      this.depth--;
    }
  }
}
