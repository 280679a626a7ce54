/** Interprets MTEXT's inline codes. Nothing here measures or draws. */
import {
  expandCarets,
  expandSigns,
  OVERLINE,
  parseTextLine,
  STRIKETHROUGH,
  UNDERLINE,
} from '../../../assets/fonts/control-codes.js';
import type { FontRequest } from '../../../assets/fonts/font-set.js';
import { DEFAULT_TEXT_STYLE, type TextStyle } from '../../../assets/fonts/text-style.js';
import { RADIANS_PER_DEGREE } from '../../../base/geometry/vector.js';
import { COLOR_BY_LAYER, TRUE_COLOR } from '../../../scene/aci.js';
import { type CharacterFormat, type Paragraph, PLAIN_PARAGRAPH, type Span, type Stack } from './content.js';
import { afterParagraphCodes, FIRST_PARAGRAPH } from './paragraph-codes.js';

const SPECIAL = /[\\{}\n\r^%]/;
const PLAIN = /[^\\{}\n\r]+/y;
/** The semicolon after a number may be left out. */
const NUMBER = /([+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?)(x?);?|;/iy;
const MAX_KNOWN_FONTS = 256;
const RULES: Readonly<Record<string, number>> = { l: UNDERLINE, o: OVERLINE, k: STRIKETHROUGH };

export function parseMText(text: string, style: TextStyle, height: number): Paragraph[] {
  const format: CharacterFormat = {
    font: style,
    height,
    widthFactor: style.widthFactor > 0 ? style.widthFactor : 1,
    oblique: style.oblique,
    tracking: 1,
    lift: 0,
    color: undefined,
    rules: 0,
  };
  if (SPECIAL.test(text)) return new Parser(text, format).parse();
  return [{ format: PLAIN_PARAGRAPH, items: [{ kind: 'text', format, text }], height, endsColumn: false }];
}

/** Knows the fonts that have other letters than Unicode at their codes. */
type Speller = (letters: string, font: FontRequest) => string;

/** What a reader of the drawing sees: a line for each paragraph, and stacks written out. */
export function plainMText(text: string): string {
  return parseMText(text, DEFAULT_TEXT_STYLE, 1)
    .map((paragraph) => plainParagraph(paragraph, (letters) => letters).text)
    .join('\n');
}

/** `starts` says where each item begins in the text. */
export function plainParagraph({ items }: Paragraph, spell: Speller): { text: string; starts: number[] } {
  const starts: number[] = [];
  let text = '';
  let last = '';
  let afterPair = false;
  for (const item of items) {
    const isPair = item.kind === 'stack' && item.upper !== '' && item.lower !== '';
    const part = spell(item.kind === 'text' ? item.text : plainStack(item), item.format.font);
    // Without the space, two and a half would read as twenty-one halves.
    if (/\d/.test(last) && (isPair || (afterPair && /^\d/.test(part)))) text += ' ';
    starts.push(text.length);
    text += part;
    last = part.at(-1) ?? last;
    afterPair = isPair;
  }
  return { text, starts };
}

/** Digits alone are an exponent or an index, and stay one: ten cubed is not 103. */
function plainStack({ upper, lower }: Stack): string {
  if (upper !== '' && lower !== '') return `${upper}/${lower}`;
  const [part, digits] = upper ? [upper, '⁰¹²³⁴⁵⁶⁷⁸⁹'] : [lower, '₀₁₂₃₄₅₆₇₈₉'];
  return /^\d+$/.test(part) ? part.replace(/\d/g, (digit) => digits[+digit]) : part;
}

class Parser {
  private at = 0;
  private semicolon: number | undefined = undefined;
  private readonly paragraphs: Paragraph[] = [];
  private items: (Span | Stack)[] = [];
  private readonly outer: CharacterFormat[] = [];
  private format: CharacterFormat;
  private paragraph = FIRST_PARAGRAPH;

  constructor(
    private readonly source: string,
    private readonly initial: CharacterFormat,
  ) {
    this.format = initial;
  }

  parse(): Paragraph[] {
    const { source } = this;
    while (this.at < source.length) {
      const plain = this.match(PLAIN);
      if (plain) {
        this.addPlain(plain[0]);
        continue;
      }
      const character = source[this.at++];
      if (character === '\\') this.command(source.charAt(this.at++));
      else if (character === '{') this.outer.push(this.format);
      else if (character === '}') this.format = this.outer.pop() ?? this.format;
      else if (character === '\n') this.endParagraph();
    }
    // A break at the very end starts no line.
    if (this.items.length > 0 || this.paragraphs.length === 0) this.endParagraph();
    return this.paragraphs;
  }

  private command(code: string): void {
    switch (code) {
      case 'P':
      case 'X':
      case 'N':
        return this.endParagraph(code === 'N');
      case '~':
        return this.add('\u00a0');
      case '\\':
      case '{':
      case '}':
        return this.add(code);
      case 'L':
      case 'O':
      case 'K':
        return this.change({ rules: this.format.rules | RULES[code.toLowerCase()] });
      case 'l':
      case 'o':
      case 'k':
        return this.change({ rules: this.format.rules & ~RULES[code] });
      case 'H':
        return this.change({ height: this.measure(this.format.height) });
      case 'W':
        return this.change({ widthFactor: this.measure(this.format.widthFactor) });
      case 'T':
        return this.change({ tracking: this.measure(this.format.tracking) });
      case 'Q':
        return this.change({ oblique: (this.number() || 0) * RADIANS_PER_DEGREE });
      case 'A':
        return this.change({ lift: [0, 0.5, 1][this.number()] ?? 0 });
      case 'C':
        return this.indexedColor(this.number());
      case 'c':
        return this.trueColor(this.number());
      case 'f':
      case 'F':
        if (this.at > this.lastSemicolon) break;
        return this.change({ font: fontOfCode(code + this.argument(), this.initial.font) });
      case 'p':
        if (this.at > this.lastSemicolon) break;
        return this.paragraphCodes(this.argument());
      case 'S':
        return this.stack();
    }
    // Not a code, so it is shown: most often a path written by a program that did not escape it.
    this.at--;
    this.add('\\');
  }

  private addPlain(text: string): void {
    if (!text.includes('^') && !text.includes('%%')) return this.add(text);
    expandCarets(text)
      .split('\n')
      .forEach((line, i) => {
        if (i > 0) this.endParagraph();
        // Text converted from TEXT may still switch its underline the old way.
        const { format } = this;
        for (const part of parseTextLine(line.replaceAll('^', '^ '))) {
          this.format = part.rules ? { ...format, rules: format.rules ^ part.rules } : format;
          this.add(part.text);
        }
      });
  }

  private add(text: string): void {
    const { format, items } = this;
    const last = items.at(-1);
    if (last?.kind === 'text' && last.format === format)
      items[items.length - 1] = { kind: 'text', format, text: last.text + text };
    else items.push({ kind: 'text', format, text });
  }

  private endParagraph(endsColumn = false): void {
    this.paragraphs.push({ format: this.paragraph.format, items: this.items, height: this.format.height, endsColumn });
    this.items = [];
  }

  private change(changes: Partial<CharacterFormat>): void {
    this.format = { ...this.format, ...changes };
  }

  private indexedColor(index: number): void {
    if (Number.isInteger(index) && index >= 0 && index <= COLOR_BY_LAYER) this.change({ color: index });
  }

  /** Red is the low byte here, unlike everywhere else in a drawing. */
  private trueColor(bgr: number): void {
    if (!Number.isNaN(bgr))
      this.change({ color: TRUE_COLOR | ((bgr & 0xff) << 16) | (bgr & 0xff00) | ((bgr >> 16) & 0xff) });
  }

  private paragraphCodes(codes: string): void {
    this.paragraph = afterParagraphCodes(this.paragraph, codes, this.initial.height);
  }

  /** Within a stack a backslash makes the next character plain. */
  private stack(): void {
    const { source, format } = this;
    const parts = ['', ''];
    let divider: Stack['divider'] | undefined;
    for (; this.at < source.length && source[this.at] !== ';'; this.at++) {
      const character = source[this.at];
      if (!divider && (character === '/' || character === '#' || character === '^' || character === '~')) {
        divider = character;
        // DXF follows a caret with a space; a decimal stack names its separator.
        if (character === '~' || (character === '^' && source[this.at + 1] === ' ')) this.at++;
      } else parts[divider ? 1 : 0] += character === '\\' ? source.charAt(++this.at) : character;
    }
    this.at++;
    const [upper, lower] = parts.map(expandSigns);
    if (divider) this.items.push({ kind: 'stack', format, upper, lower, divider });
    else this.add(upper);
  }

  /** A positive size, or with `x` a factor on the current one. */
  private measure(current: number): number {
    const [, digits, relative] = this.match(NUMBER) ?? [];
    const value = Math.abs(Number(digits)) * (relative ? current : 1);
    return value > 0 && value < Infinity ? value : current;
  }

  private number(): number {
    return Number(this.match(NUMBER)?.[1]);
  }

  /** A code whose argument never ends is none. */
  private get lastSemicolon(): number {
    return (this.semicolon ??= this.source.lastIndexOf(';'));
  }

  private argument(): string {
    const end = this.source.indexOf(';', this.at);
    const text = this.source.slice(this.at, end < 0 ? undefined : end);
    this.at += text.length + 1;
    return text;
  }

  private match(pattern: RegExp): RegExpExecArray | null {
    pattern.lastIndex = this.at;
    const match = pattern.exec(this.source);
    if (match) this.at = pattern.lastIndex;
    return match;
  }
}

/** A drawing's texts name the same few fonts over and over, and a FontSet knows a request by its identity. */
const fontsByCode = new WeakMap<FontRequest, Map<string, FontRequest>>();

/** `code` is an `f` or an `F` with its argument. */
export function fontOfCode(code: string, initial: FontRequest): FontRequest {
  let fonts = fontsByCode.get(initial);
  if (!fonts || fonts.size === MAX_KNOWN_FONTS) fontsByCode.set(initial, (fonts = new Map()));
  if (!fonts.has(code)) fonts.set(code, fontOf(code.slice(1), code[0] === 'F', initial));
  return fonts.get(code)!;
}

/** `\fArial|b1|i0|c0|p34;` names a family, and `\Ftxt,gbcbig|c0;` files. */
function fontOf(argument: string, namesFiles: boolean, initial: FontRequest): FontRequest {
  const [names, ...flags] = argument.split('|');
  const [name, bigFont = initial.bigFont] = names.split(',').map((part) => part.trim());
  if (name === '') return { ...initial, bigFont };
  const isFile = namesFiles || /\.(sh[xp]|tt[fc]|otf)$/i.test(name);
  return {
    font: isFile ? name : '',
    bigFont: isFile ? bigFont : '',
    family: isFile ? '' : name,
    bold: flags.includes('b1'),
    italic: flags.includes('i1'),
    vertical: initial.vertical,
  };
}
