/** The kernel's rows of formats and of letters, and the fonts and glyphs that they stand for. */
import { isAccent } from '../../../../assets/fonts/accents.js';
import type { Font } from '../../../../assets/fonts/font.js';
import type { Letter as FontLetter, Note } from '../../../../assets/fonts/letter.js';
import { slantOf, spacingOf } from '../../../../assets/fonts/run.js';
import { COMPLEX } from '../../../../assets/fonts/shaping/scripts.js';
import { type TextMeasures, textStyleOf } from '../../../../assets/fonts/text-style.js';
import { Format, Letter, LetterFlag, NONE, UNKNOWN } from '../../../../kernel/drawing/compose-layout.js';
import { MTextField, TextField } from '../../../../kernel/drawing/entity-layout.js';
import { Slots } from '../../../../kernel/drawing/slots.js';
import { type Color, COLOR_BY_BLOCK } from '../../../../scene/aci.js';
import { mayNeedRepair } from '../../../../text/layout/mojibake.js';
import { breaksFreely, NEVER_FIRST, NEVER_LAST } from '../../../../text/layout/mtext/atoms.js';
import type { CharacterFormat, ParagraphFormat } from '../../../../text/layout/mtext/content.js';
import { directedStyle } from '../../../../text/layout/mtext/layout.js';
import { parseMText } from '../../../../text/layout/mtext/parse.js';
import { SHARES } from '../../../../text/layout/mtext/placer.js';
import type { EntityReader } from '../../read/entity-reader.js';
import { styleNameOf } from '../../read/records/text.js';
import type { Handover } from './handover.js';

/** A font's own encoding may change these by what stands beside them. It leaves CJK characters alone. */
const RECODED_IN_CONTEXT = /[\x80-\u2e7f]/;
/** Control characters, and the halves of a character that UTF-16 has in two. */
const NO_LETTER = /[^ -\ud7ff\ue000-\uffff]/;

export class Fonts {
  /** These two are in the order of their rows. */
  readonly letters: (FontLetter | undefined)[] = [];
  readonly colors: (Color | undefined)[] = [];
  private readonly fonts: Font[] = [];
  private readonly known = new Map<Font, { readonly number: number; readonly warnings: number }>();

  constructor(
    private readonly measures: TextMeasures,
    private readonly reader: EntityReader,
    private readonly handover: Handover,
  ) {}

  describeTextFormat(): number {
    const style = textStyleOf(this.measures, styleNameOf(this.reader.record, TextField.Style));
    this.addFormat(this.measures.fonts.font(style), style.height || 1);
    return this.colors.push(undefined) - 1;
  }

  describeMTextFormat(codeLength: number): number {
    const { measures } = this;
    const { kernel, record } = this.reader;
    const codes = this.stringAt(kernel.calls.charactersAddress(), codeLength);
    const flow = record.number(MTextField.Flow);
    const stated = record.number(MTextField.Height);
    const style = directedStyle(measures, { style: styleNameOf(record, MTextField.Style), flow });
    const textHeight = stated > 0 ? stated : style.height || 1;
    // The codes give one format if a letter after them is all that there is to draw.
    const [paragraph, next] = parseMText(`${codes}x`, style, textHeight);
    const [item] = paragraph.items;
    const isOneFormat = !next && paragraph.items.length === 1 && item.kind === 'text' && item.text === 'x';
    const isSpread = paragraph.format.alignment === 'justified' || paragraph.format.alignment === 'distributed';
    const isPlain = isOneFormat && !isSpread && !style.vertical && item.format.color !== COLOR_BY_BLOCK;
    if (!isPlain || mayNeedRepair(codes, measures.fonts.codePage)) {
      this.addFormat(undefined, textHeight);
      return this.colors.push(undefined) - 1;
    }
    setMTextFormat(this.addFormat(measures.fonts.font(item.format.font), textHeight), item.format, paragraph.format);
    return this.colors.push(item.format.color) - 1;
  }

  describeLetter(fontNumber: number, code: number, isRecoded: boolean): number {
    const font = this.fonts[fontNumber];
    const character = String.fromCharCode(code);
    const isComplex =
      NO_LETTER.test(character) ||
      isAccent(code) ||
      (font.isOutline && COMPLEX.test(character)) ||
      (!isRecoded && mayNeedRepair(character, this.measures.fonts.codePage));
    const needsRecoding =
      !isRecoded && font.recodes && (RECODED_IN_CONTEXT.test(character) || font.recoded(character) !== character);
    const letter = isComplex || needsRecoding ? undefined : font.letter(code);
    const row = new Slots(this.reader.kernel, this.reader.kernel.calls.addLetter());
    if (letter) this.setLetter(row, letter, character, font);
    else row.set(Letter.Flags, isComplex ? LetterFlag.IsComplex : LetterFlag.NeedsRecoding);
    return this.letters.push(letter) - 1;
  }

  recode(font: number, address: number, count: number): void {
    const { reader } = this;
    reader.putCharacters(this.fonts[font].recoded(this.stringAt(address, count)), reader.kernel.calls.reserveRecoded);
  }

  private stringAt(address: number, count: number): string {
    const units = this.reader.kernel.viewAt(Uint16Array, address >>> 0, count);
    return String.fromCharCode.apply(null, units as unknown as number[]);
  }

  private numberOfNotes(notes: readonly Note[]): number {
    return this.handover.numberOf(notes.map(([code, subject]) => ({ code, subject, count: 1 })));
  }

  /** Without a font, it is a format that the kernel cannot set. */
  private addFormat(font: Font | undefined, textHeight: number): Slots {
    const { kernel } = this.reader;
    const row = new Slots(kernel, kernel.calls.addFormat());
    row.set(Format.Font, NONE);
    if (!font || font.vertical || font.symbolFont) return row;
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
    row.set(Format.TextHeight, textHeight);
    return row;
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
    row.set(Letter.Advance, letter.advance);
    row.set(Letter.Left, letter.left);
    row.set(Letter.Right, letter.right);
    row.set(Letter.MinX, letter.bounds[0]);
    row.set(Letter.MinY, letter.bounds[1]);
    row.set(Letter.MaxX, letter.bounds[2]);
    row.set(Letter.MaxY, letter.bounds[3]);
    row.set(Letter.Top, font.topOf(letter));
    row.set(Letter.Warnings, letter.note ? this.numberOfNotes([letter.note]) : NONE);
    row.set(Letter.Offset, UNKNOWN);
  }
}

function setMTextFormat(row: Slots, characters: CharacterFormat, paragraph: ParagraphFormat): void {
  row.set(Format.Height, characters.height);
  row.set(Format.WidthFactor, characters.widthFactor);
  row.set(Format.Slant, slantOf(characters.oblique));
  row.set(Format.Spacing, spacingOf(characters.tracking));
  row.setFlag(Format.HasColor, characters.color !== undefined);
  row.set(Format.Alignment, SHARES[paragraph.alignment ?? ''] ?? NONE);
  row.set(Format.FirstIndent, paragraph.firstIndent);
  row.set(Format.LeftIndent, paragraph.leftIndent);
  row.set(Format.RightIndent, paragraph.rightIndent);
  row.set(Format.ParagraphGap, paragraph.spaceAfter + paragraph.spaceBefore);
  row.set(Format.LineSpacing, paragraph.spacing?.factor ?? NONE);
  row.setFlag(Format.HasExactSpacing, paragraph.spacing?.exact ?? false);
}
