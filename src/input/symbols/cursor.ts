import type { Machine } from './machine.js';
import type { Token } from './scanner.js';
import { Fault, shortened } from './values.js';

/** A place in a script's tokens. */
export class Cursor {
  /** The next token. */
  at = 0;
  protected tokens: Token[] = [];
  protected file = '';

  constructor(
    readonly machine: Machine,
    private readonly separators: readonly string[],
  ) {}

  peek(ahead = 0): Token {
    return this.tokens[Math.min(this.at + ahead, this.tokens.length - 1)];
  }

  take(): Token {
    const token = this.peek();
    if (token.kind !== 'end') this.at++;
    return token;
  }

  sees(...keys: string[]): boolean {
    return keys.includes(this.peek().key);
  }

  accept(...keys: string[]): boolean {
    return this.sees(...keys) && ++this.at > 0;
  }

  expect(key: string): void {
    if (!this.accept(key)) this.fail(key.toUpperCase());
  }

  name(): Token {
    return this.peek().kind === 'name' ? this.take() : this.fail('a name');
  }

  /** Whether the statement ends this many tokens on. */
  ends(ahead = 0): boolean {
    const { kind, key } = this.peek(ahead);
    return kind === 'end' || this.separators.includes(key);
  }

  fail(expected: string): never {
    const { kind, text, line } = this.peek();
    this.machine.position = { file: this.file, line };
    const found = kind === 'end' ? 'the end of the file' : text === '\n' ? 'the end of the line' : shortened(text);
    throw new Fault(`expected ${expected}, but found ${found}`);
  }
}
