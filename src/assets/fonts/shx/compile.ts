/** Compiles shape definitions (SHP) to SHX. */
import { WhiteprintError } from '../../../base/errors.js';
import { sourceLines } from '../../../base/text-file.js';
import type { LeadRange, ShapeFileKind } from './shape-file.js';
import { type ShapeDefinition, writeShx } from './write.js';

interface Token {
  readonly text: string;
  readonly line: number;
}

interface Source {
  readonly header: Token;
  readonly tokens: Token[];
}

/** AutoCAD stops at 2,000. This is what the file format holds. */
const MAX_RECORD_LENGTH = 0xffff;

/** Fails with the number of the line at fault. */
export function compileShp(bytes: Uint8Array): Uint8Array {
  const sources = split(bytes);
  const first = sources[0].header;
  const kind = /^\*\s*BIGFONT/i.test(first.text) ? 'bigfont' : /^\*\s*UNIFONT/i.test(first.text) ? 'unifont' : 'shapes';
  const leadRanges = kind === 'bigfont' ? rangesOf(sources.shift()!.header) : [];
  if (sources.length === 0) fail(first, 'the file defines no shapes');
  const definitions = new Map<number, ShapeDefinition>();
  for (const source of sources) {
    const definition = define(source, kind);
    if (definitions.has(definition.number)) fail(source.header, `shape ${definition.number} is defined twice`);
    definitions.set(definition.number, definition);
  }
  return writeShx(kind, [...definitions.values()], leadRanges);
}

function split(bytes: Uint8Array): Source[] {
  const sources: Source[] = [];
  for (const { number: line, text: whole } of sourceLines(bytes, '1252')) {
    const [text] = whole.split(';');
    if (text.startsWith('*')) sources.push({ header: { text, line }, tokens: [] });
    else if (sources.length === 0) fail({ text, line }, 'expected a header such as *1,4,NAME');
    else for (const word of text.match(/[^\s,()]+/g) ?? []) sources.at(-1)!.tokens.push({ text: word, line });
  }
  if (sources.length === 0) throw new WhiteprintError('empty-file', 'the file defines no shapes');
  return sources;
}

function rangesOf(header: Token): LeadRange[] {
  const words = header.text.replace(/^\*\s*BIGFONT/i, '').match(/[^\s,]+/g) ?? [];
  const [, count, ...ends] = words.map((text) => valueOf({ text, line: header.line }, 0, 0xffff));
  if (ends.length !== 2 * count) fail(header, 'expected *BIGFONT characters,ranges and the two ends of each range');
  return Array.from({ length: count }, (_, i) => [ends[2 * i], ends[2 * i + 1]]);
}

function define({ header, tokens }: Source, kind: ShapeFileKind): ShapeDefinition {
  const [id, length = '', ...rest] = header.text.slice(1).split(',');
  const field = (text: string): number => valueOf({ text: text.trim(), line: header.line }, 0, 0xffff);
  const number = id.trim().toUpperCase() === 'UNIFONT' ? 0 : field(id);
  const declared = field(length);
  const bytes =
    number === 0 ? tokens.map((token) => valueOf(token, 0, 255)) : new Assembler(header, tokens, kind).run();
  // Tools differ on whether a two-byte subshape number counts as one.
  if (declared !== bytes.length && declared !== tokens.length && number !== 0) {
    fail(header, `shape ${number} declares ${declared} bytes but has ${bytes.length}`);
  }
  const label = rest
    .join(',')
    .trim()
    .replace(/[^ -\xff]/g, '?');
  // A name with small letters is only a comment.
  const name = number === 0 || !/[a-z]/.test(label) ? label : '';
  if (name.length + bytes.length >= MAX_RECORD_LENGTH) fail(header, `shape ${number} is too long`);
  return { number, name, bytes };
}

/** Walks the commands, because how a number becomes bytes depends on the command that it belongs to. */
class Assembler {
  private readonly bytes: number[] = [];
  private at = 0;

  constructor(
    private readonly header: Token,
    private readonly tokens: readonly Token[],
    private readonly kind: ShapeFileKind,
  ) {}

  run(): number[] {
    let code = -1;
    while (this.at < this.tokens.length) this.operands((code = this.byte()));
    if (code !== 0) fail(this.tokens.at(-1) ?? this.header, 'a shape must end with 0');
    return this.bytes;
  }

  private operands(code: number): void {
    if (code === 3 || code === 4) this.byte(1);
    else if (code === 7) this.subshape();
    else if (code === 8 || code === 12) this.signedBytes(code === 8 ? 2 : 3);
    else if (code === 9 || code === 13) while (this.signedBytes(2)) this.signedBytes(code === 13 ? 1 : 0);
    else if (code === 10 || code === 11) this.arc(code === 10 ? 1 : 4);
  }

  private subshape(): void {
    if (this.kind === 'unifont') return this.word();
    if (this.byte() !== 0 || this.kind !== 'bigfont') return;
    this.word();
    this.signedBytes(4);
  }

  /** The octants are stored as sign and magnitude, because -000 is a clockwise circle. */
  private arc(measures: number): void {
    for (let i = 0; i < measures; i++) this.byte();
    const token = this.next();
    this.bytes.push(Math.abs(valueOf(token, -0x7f, 0xff)) | (token.text.startsWith('-') ? 0x80 : 0));
  }

  /** Returns whether any is not zero. */
  private signedBytes(count: number): boolean {
    let any = 0;
    for (let i = 0; i < count; i++) any |= this.byte(-128);
    return any !== 0;
  }

  private byte(lowest = 0): number {
    const value = valueOf(this.next(), lowest, 255);
    this.bytes.push(value & 0xff);
    return value;
  }

  private word(): void {
    const value = valueOf(this.next(), 0, 0xffff);
    this.bytes.push(value >> 8, value & 0xff);
  }

  private next(): Token {
    return this.tokens[this.at++] ?? fail(this.tokens.at(-1)!, 'the shape ends in the middle of a command');
  }
}

/** A leading zero makes a number hexadecimal. */
function valueOf(token: Token, lowest: number, highest: number): number {
  const match =
    /^([+-]?)(?:0([\da-f]+)|(\d+))$/i.exec(token.text) ?? fail(token, `"${token.text.slice(0, 20)}" is not a number`);
  const value = (match[2] ? parseInt(match[2], 16) : Number(match[3])) * (match[1] === '-' ? -1 : 1);
  return value >= lowest && value <= highest ? value : fail(token, `${token.text} is not from ${lowest} to ${highest}`);
}

function fail({ line }: Token, reason: string): never {
  throw new WhiteprintError('damaged-file', `line ${line}: ${reason}`);
}
