/** The operands of W2D opcodes. Reading past the end throws a DamageError. */
import { CheckedView } from '../../../base/checked-view.js';
import { DamageError } from '../../../base/damage.js';
import { UNSTATED_ENCODING } from '../../../base/unstated-encoding.js';

/** What stands in parentheses: words and strings, and further lists. */
export type List = (string | List)[];

const [OPEN, CLOSE, BRACE, QUOTE, DOUBLE_QUOTE, BACKSLASH, COMMA] = [...'(){\'"\\,'].map((sign) => sign.charCodeAt(0));
const SPACE = 0x20;
const MAX_DEPTH = 32;

export class Reader {
  at = 0;
  /** The current point, from which the next point of a binary opcode is a step. */
  x = 0;
  y = 0;
  encoding = UNSTATED_ENCODING;
  private view: DataView;

  constructor(public bytes: Uint8Array) {
    this.view = new CheckedView(bytes);
  }

  /** Goes on in other bytes, with the same current point. */
  switchTo(bytes: Uint8Array, at: number): void {
    [this.bytes, this.view, this.at] = [bytes, new CheckedView(bytes), at];
  }

  u8(): number {
    return this.view.getUint8(this.at++);
  }

  u16(): number {
    return this.view.getUint16((this.at += 2) - 2, true);
  }

  i32(): number {
    return this.view.getInt32((this.at += 4) - 4, true);
  }

  count(): number {
    return this.u8() || 256 + this.u16();
  }

  take(length: number): Uint8Array {
    if (!(length >= 0 && this.at + length <= this.bytes.length)) throw new DamageError('past the end');
    return this.bytes.subarray(this.at, (this.at += length));
  }

  /** Moves the current point, by a step of 32 bits if `wide`, or else of 16. */
  step(wide: boolean): void {
    const { view, at } = this;
    this.x = (this.x + (wide ? view.getInt32(at, true) : view.getInt16(at, true))) | 0;
    this.y = (this.y + (wide ? view.getInt32(at + 4, true) : view.getInt16(at + 2, true))) | 0;
    this.at += wide ? 8 : 4;
  }

  /** x, y for each. */
  points(count: number, wide: boolean): number[] {
    const points: number[] = [];
    for (let i = 0; i < count; i++) {
      this.step(wide);
      points.push(this.x, this.y);
    }
    return points;
  }

  /** Numbers written as text. */
  numbers(count: number): number[] {
    const numbers: number[] = [];
    while (numbers.length < count) {
      this.skipSeparators();
      const start = this.at;
      while (/[-+\d]/.test(String.fromCharCode(this.bytes[this.at]))) this.at++;
      if (this.at === start) throw new DamageError('a number is missing');
      numbers.push(Number(this.encoding.decode(this.bytes.subarray(start, this.at))));
    }
    return numbers;
  }

  string(): string {
    while (this.bytes[this.at] <= SPACE) this.at++;
    const first = this.u8();
    if (first === BRACE) {
      const text = new TextDecoder('utf-16le').decode(this.take(2 * this.i32()));
      this.at++;
      return text;
    }
    const codes: number[] = [];
    if (first === QUOTE || first === DOUBLE_QUOTE) {
      for (let code; (code = this.u8()) !== first;) codes.push(code === BACKSLASH ? this.u8() : code);
    } else {
      const endsWord = (code: number): boolean => !(code > SPACE) || code === OPEN || code === CLOSE || code === COMMA;
      for (codes.push(first); !endsWord(this.bytes[this.at]);) codes.push(this.u8());
    }
    if (first !== DOUBLE_QUOTE && codes.length < 64 && codes.every((code) => code < 0x80))
      return String.fromCharCode(...codes);
    const text = this.encoding.decode(Uint8Array.from(codes));
    if (first !== DOUBLE_QUOTE || !/^([\da-f]{4})*$/i.test(text)) return text;
    return text.replace(/..../g, (hex) => String.fromCharCode(parseInt(hex, 16)));
  }

  /** From after an opening parenthesis to after its partner. */
  list(depth = 0): List {
    if (depth > MAX_DEPTH) throw new DamageError('lists are nested too deep');
    const list: List = [];
    for (this.skipSeparators(); this.bytes[this.at] !== CLOSE; this.skipSeparators()) {
      if (this.bytes[this.at] !== OPEN) list.push(this.string());
      else if (++this.at) list.push(this.list(depth + 1));
    }
    this.at++;
    return list;
  }

  private skipSeparators(): void {
    while (this.bytes[this.at] <= SPACE || this.bytes[this.at] === COMMA) this.at++;
  }
}

/** The operands of the list within `list` that has this name. */
export function optionOf(list: List, name: string): List | undefined {
  return list.find((item): item is List => item[0] === name && typeof item !== 'string')?.slice(1);
}

/** The numbers of a list, without those of the lists within it. */
export function numbersOf(list: List = []): number[] {
  return list
    .filter((item) => typeof item === 'string')
    .map(Number)
    .filter((value) => !Number.isNaN(value));
}

/** A matrix is a list of rows. */
export function matrixOf(list: List): number[][] | undefined {
  const rows = list.find((item) => typeof item !== 'string' && typeof item[0] === 'object');
  return (rows as List[] | undefined)?.map((row) => (typeof row === 'string' ? [] : numbersOf(row)));
}
