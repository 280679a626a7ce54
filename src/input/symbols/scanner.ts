/** From a script's text to tokens. */
import { checkLength, COSTS } from './budget.js';
import type { Machine } from './machine.js';
import { Fault, finite } from './values.js';

export interface Token {
  readonly kind: 'number' | 'string' | 'name' | 'sign' | 'end';
  /** What grammars compare: a name in lower case, a sign, `\n` for a line's end. Empty for a literal. */
  readonly key: string;
  /** As it was written. */
  readonly text: string;
  readonly value: number | string;
  readonly line: number;
}

/** The patterns have no capturing groups, and see only `\n` for a line's end. */
export interface Lexicon {
  /** Spaces and comments. */
  readonly skip: RegExp;
  readonly number: RegExp;
  /** With its quotes. */
  readonly string: RegExp;
  readonly name: RegExp;
  /** Those of several characters. Any other character is a sign too. */
  readonly sign: RegExp;
  /** `quoted` has its quotes. */
  unquote(quoted: string): string;
  numberOf?(text: string): number;
}

export const DECIMAL = /(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][-+]?\d+)?/;

const MAX_TOKENS = 750_000;
const KINDS = [undefined, 'number', 'string', 'name', 'sign'] as const;

/** A line that ends in a comma goes on in the next. The last token is of the kind `end`. */
export function scan(machine: Machine, file: string, source: string, lexicon: Lexicon): Token[] {
  const { skip, number, string, name, sign } = lexicon;
  const groups = [skip.source, number.source, string.source, name.source, `${sign.source}|[^]`];
  const pattern = new RegExp(groups.map((group) => `(${group})`).join('|'), 'uy');
  // eslint-disable-next-line no-control-regex -- old editors end a file with Ctrl+Z
  const plain = source.replace(/\r\n?/g, '\n').replace(/[\ufeff\x1a]/g, ' ');
  const tokens: Token[] = [];
  const position = (machine.position = { file, line: 1 });
  for (let match; (match = pattern.exec(plain));) {
    const [text] = match;
    const kind = KINDS[match.indexOf(text, 1) - 1];
    machine.budget.spend(kind ? COSTS.element : 1);
    if (kind) checkLength(text.length);
    if (tokens.length > MAX_TOKENS) throw new Fault(`the script has more than ${MAX_TOKENS} tokens`, 'limit');
    if (kind && !(text === '\n' && tokens.at(-1)?.key === ',')) {
      const key = kind === 'name' || kind === 'sign' ? text.toLowerCase() : '';
      const value =
        kind === 'number'
          ? finite((lexicon.numberOf ?? Number)(text), 'the number')
          : kind === 'string'
            ? lexicon.unquote(text)
            : '';
      tokens.push({ kind, key, text, value, line: position.line });
    }
    for (let at = -1; (at = text.indexOf('\n', at + 1)) >= 0;) position.line++;
  }
  tokens.push({ kind: 'end', key: '', text: '', value: '', line: tokens.at(-1)?.line ?? 1 });
  return tokens;
}
