/** The kernel's rows of formats and of letters, and the fonts and glyphs that they stand for. */
import { isAccent } from '../../../../assets/fonts/accents.js';
import type { FontRequest } from '../../../../assets/fonts/font-set.js';
import type { Font } from '../../../../assets/fonts/font.js';
import type { Letter as FontLetter, Note } from '../../../../assets/fonts/letter.js';
import { COMPLEX } from '../../../../assets/fonts/shaping/scripts.js';
import { type TextMeasures, type TextStyle, textStyleOf } from '../../../../assets/fonts/text-style.js';
import {
  Format,
  Letter,
  LetterFlag,
  NONE,
  ParagraphField,
  UNKNOWN,
} from '../../../../kernel/drawing/compose-layout.js';
import { MTextField, TextField } from '../../../../kernel/drawing/entity-layout.js';
import { Slots } from '../../../../kernel/drawing/slots.js';
import { putString, stringAt } from '../../../../kernel/drawing/strings.js';
import { mayNeedRepair } from '../../../../text/layout/mojibake.js';
import { breaksFreely, NEVER_FIRST, NEVER_LAST } from '../../../../text/layout/mtext/atoms.js';
import { directedStyle } from '../../../../text/layout/mtext/layout.js';
import {
  afterParagraphCodes,
  FIRST_PARAGRAPH,
  type ParagraphState,
} from '../../../../text/layout/mtext/paragraph-codes.js';
import { fontOfCode } from '../../../../text/layout/mtext/parse.js';
import { SHARES } from '../../../../text/layout/mtext/placer.js';

import { TextLog } from '../../../../text/log.js';
import type { EntityReader } from '../../read/entity-reader.js';
import { styleNameOf } from '../../read/records/text.js';
import type { Handover } from './handover.js';

/** A font's own encoding may change these by what stands beside them. It leaves CJK characters alone. */
const RECODED_IN_CONTEXT = /[\x80-\u2e7f]/;
/** Control characters, and the halves of a character that UTF-16 has in two. */
const NO_LETTER = /[^ -\ud7ff\ue000-\uffff]/;

export class Fonts {
  /** These three are in the order of their rows. */
  readonly fonts: Font[] = [];
  readonly letters: (FontLetter | undefined)[] = [];
  private readonly paragraphs: ParagraphState[] = [];
  /** The style of the MTEXT in the record, while that is one that TypeScript has given. */
  givenStyle: TextStyle | undefined = undefined;
  private formatCount = 0;
  private lastNote: Note | undefined = undefined;
  private lastNoteNumber = NONE;

  private readonly lineFormats = new Map<TextStyle, number>();
  private readonly known = new Map<Font, { readonly number: number; readonly warnings: number }>();

  constructor(
    private readonly measures: TextMeasures,
    private readonly reader: EntityReader,
    private readonly handover: Handover,
    private readonly log: TextLog | undefined,
  ) {
    this.addParagraphFormat(FIRST_PARAGRAPH);
  }

  describeTextFormat(): number {
    return this.formatOf(textStyleOf(this.measures, styleNameOf(this.reader.record, TextField.Style)));
  }

  /** The number of the format for single lines in a style. */
  formatOf(style: TextStyle): number {
    let number = this.lineFormats.get(style);
    if (number === undefined) this.lineFormats.set(style, (number = this.addFormat(this.fontFor(style), style)));
    return number;
  }

  describeMTextFormat(start: number, end: number): number {
    const { measures } = this;
    const { record } = this.reader;
    const code = this.codeAt(start, end);
    const named = this.givenStyle ?? textStyleOf(measures, styleNameOf(record, MTextField.Style));
    const style = directedStyle(measures, named, record.number(MTextField.Flow));
    if (style.vertical || mayNeedRepair(code, measures.fonts.codePage)) return this.addFormat(undefined, style);
    return this.addFormat(this.fontFor(code === '' ? style : fontOfCode(code, style)), style);
  }

  describeParagraphFormat(previous: number, textHeight: number, start: number, end: number): number {
    return this.addParagraphFormat(afterParagraphCodes(this.paragraphs[previous], this.codeAt(start, end), textHeight));
  }

  describeLetter(fontNumber: number, code: number, isRecoded: boolean): number {
    const font = this.fonts[fontNumber];
    const character = String.fromCharCode(code);
    const isComplex = (code < 0x20 || code > 0x7f) && this.isComplex(character, font, isRecoded);
    const needsRecoding =
      !isRecoded && font.recodes && (RECODED_IN_CONTEXT.test(character) || font.recoded(character) !== character);
    const letter = isComplex || needsRecoding ? undefined : font.letter(code);
    const row = new Slots(this.reader.kernel, this.reader.kernel.calls.addLetter());
    if (letter) this.setLetter(row, letter, character, font);
    else row.set(Letter.Flags, isComplex ? LetterFlag.IsComplex : LetterFlag.NeedsRecoding);
    return this.letters.push(letter) - 1;
  }

  recode(font: number, address: number, count: number): void {
    const { kernel } = this.reader;
    putString(kernel, this.fonts[font].recoded(stringAt(kernel, address, count)), kernel.calls.reserveRecoded);
  }

  /** The words of a text in a font for geometric tolerances are left to the log itself. */
  private fontFor(request: FontRequest): Font | undefined {
    return this.log?.hasToleranceSigns(request) ? undefined : this.measures.fonts.font(request);
  }

  private isComplex(character: string, font: Font, isRecoded: boolean): boolean {
    return (
      NO_LETTER.test(character) ||
      isAccent(character.charCodeAt(0)) ||
      (font.isOutline && COMPLEX.test(character)) ||
      (!isRecoded && mayNeedRepair(character, this.measures.fonts.codePage))
    );
  }

  /** A range of the characters of the text that is being set. */
  private codeAt(start: number, end: number): string {
    const { kernel } = this.reader;
    return stringAt(kernel, kernel.calls.charactersAddress() + 2 * start, end - start);
  }

  /** Many letters of a font have the same note. */
  private numberOfNote(note: Note): number {
    if (this.lastNote?.[0] !== note[0] || this.lastNote[1] !== note[1]) {
      this.lastNote = note;
      this.lastNoteNumber = this.numberOfNotes([note]);
    }
    return this.lastNoteNumber;
  }

  private numberOfNotes(notes: readonly Note[]): number {
    return this.handover.numberOf(notes.map(([code, subject]) => ({ code, subject, count: 1 })));
  }

  /** Without a font, it is a format that the kernel cannot set. */
  private addFormat(font: Font | undefined, style: TextStyle): number {
    const { kernel } = this.reader;
    const row = new Slots(kernel, kernel.calls.addFormat());
    row.set(Format.Font, NONE);
    if (!font || font.vertical || font.symbolFont) return this.formatCount++;
    if (!this.known.has(font)) {
      kernel.calls.addFont();
      this.known.set(font, { number: this.fonts.push(font) - 1, warnings: this.numberOfNotes(font.notes) });
    }
    const { number, warnings } = this.known.get(font)!;
    row.set(Format.Font, number);
    row.set(Format.Warnings, warnings);
    row.set(Format.Descent, font.descent);
    row.setFlag(Format.IsGuessed, font.guessed);
    row.setFlag(Format.IsOutline, font.isOutline);
    row.set(Format.TextHeight, style.height || 1);
    row.set(Format.WidthFactor, style.widthFactor > 0 ? style.widthFactor : 1);
    row.set(Format.Oblique, style.oblique);
    return this.formatCount++;
  }

  private addParagraphFormat(state: ParagraphState): number {
    const { kernel } = this.reader;
    const { format } = state;
    const row = new Slots(kernel, kernel.calls.addParagraphFormat());
    row.set(ParagraphField.Alignment, SHARES[format.alignment ?? ''] ?? NONE);
    row.setFlag(ParagraphField.IsSpread, format.alignment === 'justified' || format.alignment === 'distributed');
    row.set(ParagraphField.FirstIndent, format.firstIndent);
    row.set(ParagraphField.LeftIndent, format.leftIndent);
    row.set(ParagraphField.RightIndent, format.rightIndent);
    row.set(ParagraphField.SpaceBefore, format.spaceBefore);
    row.set(ParagraphField.SpaceAfter, format.spaceAfter);
    row.set(ParagraphField.LineSpacing, format.spacing?.factor ?? NONE);
    row.setFlag(ParagraphField.HasExactSpacing, format.spacing?.exact ?? false);
    return this.paragraphs.push(state) - 1;
  }

  private setLetter(row: Slots, letter: FontLetter, character: string, font: Font): void {
    const flags =
      (letter.path.length > 0 ? LetterFlag.HasInk : 0) |
      (letter.filled ? LetterFlag.IsFilled : 0) |
      (letter.rise !== 0 || letter.scale !== 1 ? LetterFlag.IsComplex : 0) |
      (breaksFreely(character.charCodeAt(0)) ? LetterFlag.BreaksFreely : 0) |
      (NEVER_FIRST.includes(character) ? LetterFlag.NeverFirst : 0) |
      (NEVER_LAST.includes(character) ? LetterFlag.NeverLast : 0) |
      (character === ' ' ? LetterFlag.IsSpace : 0);
    row.set(Letter.Flags, flags);
    row.set(Letter.Code, character.charCodeAt(0));
    row.set(Letter.Advance, letter.advance);
    row.set(Letter.Left, letter.left);
    row.set(Letter.Right, letter.right);
    row.set(Letter.MinX, letter.bounds[0]);
    row.set(Letter.MinY, letter.bounds[1]);
    row.set(Letter.MaxX, letter.bounds[2]);
    row.set(Letter.MaxY, letter.bounds[3]);
    row.set(Letter.Top, font.topOf(letter));
    row.set(Letter.Warnings, letter.note ? this.numberOfNote(letter.note) : NONE);
    row.set(Letter.Offset, UNKNOWN);
  }
}
