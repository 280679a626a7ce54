/** Notes each text that is drawn, as a reader sees it. A `TextContext` that has one of these fills it. */
import { TOLERANCE_SIGNS } from '../assets/fonts/builtin/lookalikes.js';
import { plainTextLine } from '../assets/fonts/control-codes.js';
import type { FontRequest } from '../assets/fonts/font-set.js';
import { standInFor } from '../assets/fonts/stand-ins.js';
import { textStyleOf } from '../assets/fonts/text-style.js';
import { IDENTITY, type Matrix, multiply, placement } from '../base/geometry/matrix.js';
import { Warnings } from '../base/warnings.js';
import type { LineBreak } from '../scene/scene.js';
import type { MTextBody, TextLine } from './layout/body.js';
import type { TextContext } from './layout/context.js';
import { repaired } from './layout/mojibake.js';
import type { MTextLayout } from './layout/mtext/layout.js';
import { plainParagraph } from './layout/mtext/parse.js';
import { anchorOf } from './layout/text-line.js';
import type { TextMark, Texts } from './mark.js';
import { indexInPlain } from './plain-index.js';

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

  /** `offsets` says where each piece of the layout starts in the Scene. */
  addParagraphs(
    context: TextContext,
    body: MTextBody,
    layout: MTextLayout,
    plane: Matrix,
    offsets: readonly number[],
  ): void {
    const spell = (letters: string, font: FontRequest): string => this.spelled(context, letters, font);
    const { lineStarts } = layout;
    const breaks: LineBreak[] = [];
    let text = '';
    let line = 0;
    layout.paragraphs.forEach((written, i) => {
      const plain = plainParagraph(written, spell);
      const { paragraph } = lineStarts[line];
      if (i > 0) text += '\n';
      for (let item = 0; lineStarts[line]?.paragraph === paragraph; line++) {
        const { atom, piece } = lineStarts[line];
        if (!atom || piece === 0) continue;
        item = paragraph.items.indexOf(atom.item, item);
        const words = plain.text.slice(plain.starts[item], plain.starts[item + 1]);
        const within = atom.item.kind === 'stack' ? 0 : indexInPlain(atom.item.text, atom.start, words);
        breaks.push({ index: text.length + plain.starts[item] + within, start: offsets[piece] });
      }
      text += plain.text;
    });
    const height = body.height > 0 ? body.height : textStyleOf(context, body.style).height || 1;
    this.add(context, text, multiply(plane, placement(0, 0, 0, height)), offsets[0], breaks);
  }

  /** Makes one text of the marks from this index on. */
  joinFrom(index: number): void {
    const parts = this.marks.splice(index);
    const text = parts.map((part) => part.text).join('');
    parts.forEach((part, i) => this.marks.push({ ...part, text, continues: i > 0, breaks: undefined }));
  }

  /** Notes a text that the kernel has set. It does not tell where that is. */
  addWords(text: string, start: number, end: number, breaks: LineBreak[]): void {
    this.marks.push({ text: withSigns(text), matrix: IDENTITY, start, end, breaks });
  }

  /** The fonts for geometric tolerances have their signs in place of the small letters. */
  hasToleranceSigns(request: FontRequest): boolean {
    const name = request.font || request.family;
    if (!this.toleranceFonts.has(name)) this.toleranceFonts.set(name, 'toleranceSigns' in standInFor(name, false));
    return this.toleranceFonts.get(name)!;
  }

  private add({ scene }: TextContext, text: string, matrix: Matrix, start: number, breaks?: LineBreak[]): void {
    this.marks.push({ text: withSigns(text), matrix, start, end: scene.offset, breaks });
  }

  private repaired({ fonts, textStyles }: TextContext, text: string): string {
    return repaired({ fonts, textStyles, warnings: this.unheard }, text);
  }

  private spelled({ fonts }: TextContext, text: string, request: FontRequest): string {
    if (!this.hasToleranceSigns(request)) return fonts.font(request).spelled(text);
    return text.replace(/[a-z]/g, (letter) => String.fromCodePoint(TOLERANCE_SIGNS.get(letter.charCodeAt(0))!));
  }
}

function withSigns(text: string): string {
  return text.replace(/[\x7f-\x9f]/g, (sign) => SIGNS[sign.charCodeAt(0)] ?? '\ufffd');
}
