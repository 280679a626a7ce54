/** The syntax of HP-GL: two letters, then numbers, with any separators or none. */
export const ESCAPE = 0x1b;
export const SEMICOLON = 0x3b;
const QUOTE = 0x22;
const [PLUS, COMMA, MINUS, POINT, ZERO] = [0x2b, 0x2c, 0x2d, 0x2e, 0x30];
/** A plotter clamps its parameters to this. */
const MAX_VALUE = 2 ** 30;
/** Those device-control sequences that have parameters, and so end with a colon. */
const DEVICE_CONTROL = '@HIMNPQST';

/** 0 to 25 for a letter of either case, otherwise -1. */
function letterOf(byte: number): number {
  const letter = (byte | 0x20) - 0x61;
  return letter >= 0 && letter < 26 ? letter : -1;
}

/** A mnemonic as a number, to index a table with. */
export function codeOf(mnemonic: string): number {
  return 26 * letterOf(mnemonic.charCodeAt(0)) + letterOf(mnemonic.charCodeAt(1));
}

export function mnemonicOf(code: number): string {
  return String.fromCharCode(0x41 + Math.floor(code / 26), 0x41 + (code % 26));
}

export function latin1(bytes: Uint8Array): string {
  return String.fromCharCode(...bytes);
}

export class Scanner {
  at = 0;
  /** What `number` read last. */
  value = 0;

  constructor(readonly bytes: Uint8Array) {}

  get ended(): boolean {
    return this.at >= this.bytes.length;
  }

  /** The code of the next command; -1 at an escape character or the end. Whatever else comes first is passed over. */
  mnemonic(): number {
    const { bytes } = this;
    let { at } = this;
    for (; at < bytes.length && bytes[at] !== ESCAPE; at++) {
      const first = letterOf(bytes[at]);
      const second = first < 0 || at + 1 === bytes.length ? -1 : letterOf(bytes[at + 1]);
      if (second < 0) continue;
      this.at = at + 2;
      return 26 * first + second;
    }
    this.at = at;
    return -1;
  }

  /** Reads the command's next number into `value`. False if it has no more. */
  number(): boolean {
    const { bytes } = this;
    const end = bytes.length;
    let at = this.skipSeparators();
    const negative = at < end && bytes[at] === MINUS;
    if (negative || (at < end && bytes[at] === PLUS)) at++;
    const start = at;
    let value = 0;
    for (; at < end && isDigit(bytes[at]); at++) value = 10 * value + (bytes[at] - ZERO);
    if (at < end && bytes[at] === POINT) {
      let divisor = 1;
      for (at++; at < end && isDigit(bytes[at]); at++) {
        if (divisor > 1e15) continue;
        value = 10 * value + (bytes[at] - ZERO);
        divisor *= 10;
      }
      value /= divisor;
    }
    if (at === start) return false;
    this.at = at;
    if (at + 1 < end && (bytes[at] | 0x20) === 0x65) value = value * this.exponent() || 0;
    this.value = negative ? 0 - Math.min(value, MAX_VALUE) : Math.min(value, MAX_VALUE);
    return true;
  }

  numbers(): number[] {
    const values: number[] = [];
    while (this.number()) values.push(this.value);
    return values;
  }

  /** Passes over a string in quotes, if one comes next. */
  skipString(): boolean {
    if (this.bytes[this.skipSeparators()] !== QUOTE) return false;
    this.at++;
    this.until(QUOTE);
    return true;
  }

  /** The bytes before `terminator`, which is passed over too. If there is none, `at` ends up beyond the end. */
  until(terminator: number): Uint8Array {
    const found = this.bytes.indexOf(terminator, this.at);
    const end = found < 0 ? this.bytes.length : found;
    const bytes = this.bytes.subarray(this.at, end);
    this.at = end + 1;
    return bytes;
  }

  /** The byte right after a mnemonic, unless the command ends there. */
  character(): number | undefined {
    const byte = this.bytes[this.at];
    if (this.ended || [SEMICOLON, ESCAPE, 0, 0x0a].includes(byte)) return undefined;
    this.at++;
    return byte;
  }

  /** At an escape character: passes over an instruction to a serial interface, such as `ESC.I81;;17:`. */
  skipDeviceControl(): boolean {
    const { bytes } = this;
    if (bytes[this.at + 1] !== POINT) return false;
    const hasParameters = DEVICE_CONTROL.includes(String.fromCharCode(bytes[this.at + 2]));
    this.at = Math.min(this.at + 3, bytes.length);
    while (hasParameters && bytes[this.at] >= 0x20 && bytes[this.at] <= SEMICOLON) this.at++;
    return true;
  }

  private skipSeparators(): number {
    const { bytes } = this;
    let { at } = this;
    while (at < bytes.length && (bytes[at] === COMMA || (bytes[at] <= 0x20 && bytes[at] !== ESCAPE))) at++;
    return (this.at = at);
  }

  /** HP-GL has no exponents, but programs that print their numbers carelessly write them. */
  private exponent(): number {
    const digits = /^e([+-]?\d{1,3})/i.exec(latin1(this.bytes.subarray(this.at, this.at + 5)));
    this.at += digits?.[0].length ?? 0;
    return digits ? 10 ** Number(digits[1]) : 1;
  }
}

function isDigit(byte: number): boolean {
  return byte >= ZERO && byte <= ZERO + 9;
}
