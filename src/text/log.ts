/** Notes each text that is drawn, as a reader sees it. A `TextContext` that has one of these fills it. */
import { TOLERANCE_SIGNS } from '../assets/fonts/builtin/lookalikes.js';
import { plainTextLine } from '../assets/fonts/control-codes.js';
import type { FontRequest } from '../assets/fonts/font-set.js';
import { standInFor } from '../assets/fonts/stand-ins.js';
import { textStyleOf } from '../assets/fonts/text-style.js';
import { type Matrix, multiply, placement } from '../base/geometry/matrix.js';
import { Warnings } from '../base/warnings.js';
import type { MTextBody, TextLine } from './layout/body.js';
import type { TextContext } from './layout/context.js';
import { repaired } from './layout/mojibake.js';
import { plainMText } from './layout/mtext/parse.js';
import { anchorOf } from './layout/text-line.js';
import type { TextMark, Texts } from './mark.js';

/** What `%%127` to `%%159` are in the usual shape fonts. Unicode lacks the others, such as the signs for rebar. */
const SIGNS: Readonly<Record<number, string>> = { 127: '°', 128: '±', 129: '⌀', 157: 'Ø' };

export class TextLog implements Texts {
  readonly marks: TextMark[] = [];
  private readonly toleranceFonts = new Map<string, boolean>();
  /** Drawing the text has reported its repair. */
  private readonly unheard = new Warnings();

  /** `letters` maps its text space to `plane`'s. */
  addLine(context: TextContext, line: TextLine, plane: Matrix, letters: Matrix, start: number): void {
    const text = this.spelled(
      context,
      plainTextLine(this.repaired(context, line.text)),
      textStyleOf(context, line.style),
    );
    const { x, y } = anchorOf(line);
    this.add(context, text, multiply(plane, [letters[0], letters[1], letters[2], letters[3], x, y]), start);
  }

  addParagraphs(context: TextContext, body: MTextBody, plane: Matrix, start: number): void {
    const style = textStyleOf(context, body.style);
    const text = plainMText(this.repaired(context, body.text), style, (letters, font) =>
      this.spelled(context, letters, font),
    );
    this.add(
      context,
      text,
      multiply(plane, placement(0, 0, 0, body.height > 0 ? body.height : style.height || 1)),
      start,
    );
  }

  /** Makes one text of the marks from this index on. */
  joinFrom(index: number): void {
    const parts = this.marks.splice(index);
    const text = parts.map((part) => part.text).join('');
    parts.forEach((part, i) => this.marks.push({ ...part, text, continues: i > 0 }));
  }

  private add({ scene }: TextContext, text: string, matrix: Matrix, start: number): void {
    const signed = text.replace(/[\x7f-\x9f]/g, (sign) => SIGNS[sign.charCodeAt(0)] ?? '\ufffd');
    this.marks.push({ text: signed, matrix, start, end: scene.offset });
  }

  private repaired({ fonts, textStyles }: TextContext, text: string): string {
    return repaired({ fonts, textStyles, warnings: this.unheard }, text);
  }

  /** The fonts for geometric tolerances have their signs in place of the small letters. */
  private spelled({ fonts }: TextContext, text: string, request: FontRequest): string {
    const name = request.font || request.family;
    if (!this.toleranceFonts.has(name)) this.toleranceFonts.set(name, 'toleranceSigns' in standInFor(name, false));
    if (!this.toleranceFonts.get(name)) return fonts.font(request).spelled(text);
    return text.replace(/[a-z]/g, (letter) => String.fromCodePoint(TOLERANCE_SIGNS.get(letter.charCodeAt(0))!));
  }
}
