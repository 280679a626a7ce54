import { WhiteprintError } from '../../base/errors.js';
import { PathWriter } from '../../scene/path.js';
import type { Resources } from '../resources.js';
import { type CjkCell, isCjk, sideways } from './cjk.js';
import type { RuledText } from './control-codes.js';
import { FIRST_REBAR_SIGN } from './encodings.js';
import { type Face, lazyFace, type Letter, makeLetter, type Note, transformLetter } from './letter.js';
import { type Pending, PENDING, variantOf } from './library.js';
import {
  COMPLEX,
  COMPLEX_WORD,
  orderOfLines,
  PLAIN_HEBREW,
  RIGHT_TO_LEFT,
  shaperOfWords,
  type VisualOrder,
} from './shaping/scripts.js';
import type { ShapeFont } from './shx/face.js';

/** What a font is made of. */
export interface FontParts {
  /** Asked in order. The last gives the font its descent. */
  readonly faces: readonly Face[];
  readonly outline: boolean;
  /** Windows' vertical form of a CJK font, whose name starts with `@`. */
  readonly sideways: boolean;
  readonly bigFont: ShapeFont | undefined;
  /** Faces for a character that the font lacks, best first. They are loaded only as far as they are needed. */
  readonly substitutes: (code: number) => Iterable<Face | Pending>;
  /** What taking a substitute for this character is to be reported as. */
  readonly substitutionNote: (code: number) => Note | undefined;
  readonly cjkCell: CjkCell;
  /** Due for every text in this font. */
  readonly notes: readonly Note[];
  readonly vertical: boolean;
  /** Its widths are a guess, so that text in it should be fitted to whatever measure the drawing stored. */
  readonly guessed: boolean;
  /** For a font with an encoding of its own: what to draw if it is a stand-in, and what its text says. */
  readonly recode?: (text: string) => string;
  readonly spell?: (text: string) => string;
  /** Its accents are glyphs of no width, which take no room above a line. */
  readonly hasLooseAccents?: boolean;
  /** For the code that orders and shapes scripts. */
  readonly resources?: Resources;
}

/** Between the letters of vertical text, as in simplex. */
const VERTICAL_GAP = 10 / 21;
/** Shaped words have their codes in a plane for private use. */
const [FIRST_WORD, MAX_WORDS] = [0xf0000, 0xfffe];
const MAX_OVERSHOOT = 1.04;
const NOTHING = makeLetter({});
/** Latin-1 is looked up in an array. */
const COMMON = 0x100;
/** Control codes, and the zero-width marks that fonts need not have. */
const INVISIBLE = /[\p{Cc}\p{Cf}\ufe00-\ufe0f]/u;

/** Characters that a font may well have only under another code. */
const ALTERNATES: ReadonlyMap<number, readonly number[]> = new Map([
  [0x09, [0x20]],

  [0x2300, [0x2205, 0xd8]],
  [0x2205, [0x2300, 0xd8]],
  // %%127 to %%129 are the dimension signs of the oldest fonts.
  [127, [0xb0]],
  [128, [0xb1]],
  [129, [0x2300, 0x2205, 0xd8]],
]);

/** A letter for every character: the font's own, another font's, or a box. */
export class Font {
  readonly descent: number;
  readonly vertical: boolean;
  readonly guessed: boolean;
  readonly notes: readonly Note[];
  /** Set only if it has escape characters. */
  readonly symbolFont: ShapeFont | undefined;
  private readonly common = new Array<Letter | undefined>(COMMON);
  /** The codes of shaped words, by their text. */
  private readonly words = new Map<string, string>();
  private readonly firsts = new Map<string, string>();
  private readonly rare = new Map<number, Letter>();
  /** The characters that wait for a font, each with how many loads had ended when it was last looked for. */
  private readonly awaited = new Map<number, number | undefined>();

  constructor(private readonly parts: FontParts) {
    this.descent = parts.faces.at(-1)?.descent ?? 0;
    this.vertical = parts.vertical;
    this.guessed = parts.guessed;
    this.notes = parts.notes;
    this.symbolFont = parts.bigFont?.file.leadRanges.some(([first]) => first < 0x80) ? parts.bigFont : undefined;
  }

  letter(code: number): Letter {
    return (code < COMMON ? this.common[code] : this.rare.get(code)) ?? this.learn(code);
  }

  get isOutline(): boolean {
    return this.parts.outline;
  }

  /** How high a letter counts for the pitch of lines. */
  topOf({ bounds, text = '' }: Letter): number {
    return this.parts.hasLooseAccents && !/[ÍÌỈĨ]/.test(text) ? Math.min(bounds[3], MAX_OVERSHOOT) : bounds[3];
  }

  /** As Unicode, in the order of reading. */
  spelled(text: string): string {
    return this.parts.spell?.(text) ?? text;
  }

  /** Whether it has an encoding of its own, by which `recoded` may change a text. */
  get recodes(): boolean {
    return this.parts.recode !== undefined;
  }

  recoded(text: string): string {
    return this.parts.recode?.(text) ?? text;
  }

  /** The codes of its letters, still in the order of reading. A shaped word is one letter. */
  encoded(text: string): string {
    const { outline, resources } = this.parts;
    const recoded = this.recoded(text);
    return outline && resources && COMPLEX.test(recoded)
      ? recoded.replace(COMPLEX_WORD, (word) => this.shaped(word, resources))
      : recoded;
  }

  /** The same for the parts of a line, from left to right. Text in a shape font keeps its order, as in AutoCAD. */
  line(parts: readonly RuledText[]): RuledText[] {
    const encoded = parts.map(({ text, rules }) => ({ text: this.encoded(text), rules }));
    const order = this.orderFor(parts.map(({ text }) => text).join(''));
    if (!order) return encoded;
    const characters = encoded.flatMap(({ text, rules }) => Array.from(text, (character) => ({ character, rules })));
    const ordered: typeof encoded = [];
    for (const { index, mirrored } of order([characters.map(({ character }) => this.firstOf(character))])[0]) {
      const { character, rules } = characters[index];
      if (ordered.at(-1)?.rules !== rules) ordered.push({ text: '', rules });
      ordered[ordered.length - 1].text += mirrored ?? character;
    }
    return ordered;
  }

  /** Undefined for text that runs from the left. */
  orderFor(text: string): VisualOrder | undefined {
    const { outline, resources } = this.parts;
    return outline && resources && RIGHT_TO_LEFT.test(text) ? orderOfLines(resources) : undefined;
  }

  /** For the code of a shaped word, its first character, which has the word's direction. */
  firstOf(character: string): string {
    return this.firsts.get(character) ?? character;
  }

  private shaped(word: string, resources: Resources): string {
    if (PLAIN_HEBREW.test(word)) return word;
    if (this.words.has(word)) return this.words.get(word)!;
    if (this.words.size === MAX_WORDS)
      throw new WhiteprintError('limit', `the text of one font has more than ${MAX_WORDS} different words to shape`);
    const codes = Array.from(word.replace(/[\u200c\u200d]/g, ''), (character) => character.charCodeAt(0));
    for (const faces of [this.parts.faces, this.parts.substitutes(codes[0])]) {
      for (const face of faces) {
        if (face === PENDING) return '';
        if (!face.shapeable || !codes.every((code) => face.letter(code))) continue;
        const letter = shaperOfWords(resources)?.(face.shapeable, word);
        if (!letter) return '';
        const code = String.fromCodePoint(FIRST_WORD + this.words.size);
        const note = faces === this.parts.faces ? undefined : this.parts.substitutionNote(codes[0]);
        const text = RIGHT_TO_LEFT.test(word) ? [...word].reverse().join('') : word;
        this.rare.set(code.codePointAt(0)!, makeLetter({ ...letter, note, text }));
        this.firsts.set(code, word[0]);
        return this.words.set(word, code).get(word)!;
      }
    }
    return word;
  }

  /** The letter for an escape character and the one after it, if the big font has one. */
  symbol(escape: number, code: number): Letter | undefined {
    const font = this.symbolFont;
    return font?.isEscape(escape) && code < 0x100 ? this.oriented(font.shapes).letter((escape << 8) | code) : undefined;
  }

  private learn(code: number): Letter {
    const arrivals = this.parts.resources?.arrivals;
    if (arrivals !== undefined && this.awaited.get(code) === arrivals) return NOTHING;
    const found = this.find(code);
    if (found === PENDING) {
      this.awaited.set(code, arrivals);
      return NOTHING;
    }
    const letter = labelled(this.parts.sideways && isCjk(code) ? sideways(found) : found, code);
    if (code < COMMON) this.common[code] = letter;
    else this.rare.set(code, letter);
    return letter;
  }

  private find(code: number): Letter | Pending {
    // Some shape fonts keep a sign of their own at the code of the no-break space.
    if (code === 0xa0) return this.find(0x20);
    const { faces, substitutes, substitutionNote, cjkCell } = this.parts;
    let fault: Note | undefined;
    for (const candidate of [code, ...(ALTERNATES.get(code) ?? [])]) {
      for (const face of faces) {
        // A font's line feed would move the pen, and an outline font's control codes may be boxes.
        const letter = candidate >= 0x20 || face === faces[0] ? this.oriented(face).letter(candidate) : undefined;
        if (letter?.note && letter.path.length === 0) fault = letter.note;
        else if (letter && (candidate >= 0x20 || (!letter.filled && candidate !== 0x0a))) return letter;
      }
    }
    const character = String.fromCodePoint(code);
    // In a shape font, the codes from 128 are signs such as those for rebar.
    if (INVISIBLE.test(character) && (this.parts.outline || code < 0x80 || code > 0x9f)) return NOTHING;
    for (const face of substitutes(code)) {
      if (face === PENDING) return PENDING;
      const letter = this.oriented(face).letter(code);
      if (letter && !(letter.note && letter.path.length === 0))
        return noted(letter, fault ?? letter.note ?? substitutionNote(code));
    }
    const cjk = isCjk(code);
    const box = boxOf(cjk ? cjkCell.advance : 0.9);
    const subject = `U+${code.toString(16).toUpperCase().padStart(4, '0')}`;
    const note: Note = cjk ? ['missing-cjk-font', 'Chinese, Japanese or Korean'] : ['missing-character', subject];
    return makeLetter({ ...(this.vertical ? stacked(box) : box), note });
  }

  private oriented(face: Face): Face {
    if (!this.vertical) return face;
    return (
      face.vertical ??
      variantOf(face, 'vertical', () =>
        lazyFace(face.descent, (code) => {
          const letter = face.letter(code);
          return letter && stacked(letter);
        }),
      )
    );
  }
}

/** The same object as the last time, if that had the same note. A face outlives the fonts that borrow from it. */
function noted(letter: Letter, note: Note | undefined): Letter {
  if (note === letter.note) return letter;
  const last = letter.noted;
  return last?.note?.[0] === note?.[0] && last?.note?.[1] === note?.[1]
    ? last!
    : (letter.noted = makeLetter({ ...letter, note }));
}

/** With its character. Fonts that share a face get the same object, so that a Scene stores it once. */
function labelled(letter: Letter, code: number): Letter {
  // AutoCAD's own PDFs spell the diameter sign as the empty set.
  const character = code === 0x2300 ? '∅' : String.fromCodePoint(code);
  const text = code >= FIRST_REBAR_SIGN && code < FIRST_REBAR_SIGN + 4 ? 'Φ' : character;
  return letter.labelled?.text === text ? letter.labelled : (letter.labelled = makeLetter({ ...letter, text }));
}

/** For vertical text: hangs below the pen, centred, and moves it down. */
function stacked(letter: Letter): Letter {
  const [left, bottom, right, top] = letter.bounds;
  const height = Math.max(top, 2 / 3);
  const rise = Math.min(bottom, 0) - height - VERTICAL_GAP;
  return transformLetter(letter, [1, 0, 0, 1, -(left + right) / 2, -height], 0, rise);
}

function boxOf(advance: number): Letter {
  const [left, right] = [0.1 * advance, 0.85 * advance];
  const path = new PathWriter();
  path.moveTo(left, 0);
  path.lineTo(right, 0);
  path.lineTo(right, 1);
  path.lineTo(left, 1);
  path.close();
  return makeLetter({ path: path.toArray(), bounds: [left, 0, right, 1], advance });
}
