/** Reads the values of a PDF one after another (ISO 32000, section 7.3). */

export interface Reference {
  readonly objectNumber: number;
}

export type Dictionary = ReadonlyMap<string, Value>;

/** A string is a name with its slash, or a keyword. PDF's own strings are of no use here, and read as `null`. */
export type Value = number | string | null | Reference | Value[] | Dictionary;

const WHITE_SPACE = '\0\t\n\f\r ';
const DELIMITERS = '()<>[]{}/%';
/** No name or number of a valid file is longer. */
const MAX_TOKEN_LENGTH = 384;
/** What lies deeper is read as a flat list of tokens, so that no file can exhaust the stack. */
const MAX_DEPTH = 32;

export class PdfLexer {
  constructor(
    readonly bytes: Uint8Array,
    public position = 0,
  ) {}

  /** Undefined at the end of the bytes. */
  value(depth = 0): Value | undefined {
    const token = this.token();
    if ((token !== '[' && token !== '<<') || depth > MAX_DEPTH) return token;
    const items: Value[] = [];
    const closing = token === '[' ? ']' : '>>';
    for (let item; (item = this.value(depth + 1)) !== undefined && item !== closing && item !== 'endobj';)
      items.push(item === 'R' ? { objectNumber: Number(items.splice(-2)[0]) } : item);
    if (token === '[') return items;
    const dictionary = new Map<string, Value>();
    for (let i = 0; i + 1 < items.length; i += 2) dictionary.set(String(items[i]), items[i + 1]);
    return dictionary;
  }

  /** The data of the stream whose keyword was just read. If `length` is wrong or unknown, its end is searched for. */
  stream(length: Value | undefined): Uint8Array {
    if (this.peek() === '\r') this.position++;
    if (this.peek() === '\n') this.position++;
    const start = this.position;
    const isRight = typeof length === 'number' && length >= 0 && this.endsStreamAt(start + Math.floor(length));
    if (isRight) this.position += Math.floor(length);
    else while (this.position < this.bytes.length && !this.hasAt(this.position, 'endstream')) this.position++;
    return this.bytes.subarray(start, this.position);
  }

  private endsStreamAt(position: number): boolean {
    return [0, 1, 2].some((lineEnd) => this.hasAt(position + lineEnd, 'endstream'));
  }

  private hasAt(position: number, word: string): boolean {
    for (let i = 0; i < word.length; i++) if (this.bytes[position + i] !== word.charCodeAt(i)) return false;
    return true;
  }

  private token(): number | string | null | undefined {
    for (;;) {
      this.skipWhile((character) => WHITE_SPACE.includes(character));
      if (this.peek() !== '%') break;
      this.skipWhile((character) => character !== '\r' && character !== '\n');
    }
    const first = this.peek();
    if (first === undefined) return undefined;
    const start = this.position++;
    if ((first === '<' || first === '>') && this.peek() === first) {
      this.position++;
      return first + first;
    }
    if (first === '(' || first === '<') return this.skipString(first);
    if (first !== '/' && DELIMITERS.includes(first)) return first;
    this.skipWhile((character) => !WHITE_SPACE.includes(character) && !DELIMITERS.includes(character));
    const word = String.fromCharCode(...this.bytes.subarray(start, Math.min(this.position, start + MAX_TOKEN_LENGTH)));
    if (/^[-+]?[\d.]+$/.test(word)) return Number(word);
    return word.replace(/#([\da-f]{2})/gi, (_, hex: string) => String.fromCharCode(parseInt(hex, 16)));
  }

  private skipString(opening: string): null {
    const closing = opening === '(' ? ')' : '>';
    for (let depth = 1; depth > 0 && this.position < this.bytes.length; this.position++) {
      const character = this.peek();
      if (character === '\\') this.position++;
      else if (character === opening) depth++;
      else if (character === closing) depth--;
    }
    return null;
  }

  private skipWhile(test: (character: string) => boolean): void {
    while (this.position < this.bytes.length && test(this.peek()!)) this.position++;
  }

  private peek(): string | undefined {
    return this.position < this.bytes.length ? String.fromCharCode(this.bytes[this.position]) : undefined;
  }
}
