/** The Type 3 fonts of a page. The vector kernel draws their glyphs, and this gives each a font and a code. */
import { type Bounds, union } from '../../base/geometry/bounds.js';
import type { Type3Font } from '../../kernel/plot.js';
import { GLYPH_UNITS } from '../../kernel/vector-layout.js';
import { VectorPage } from '../vector-page.js';
import { deflated } from '../zlib.js';

/**
 * Poppler judges gaps by the size of a font, which it guesses from the width of the glyph named `m`, or else of any other.
 * So each font has one of the usual width, which is never shown.
 */
const GAUGE = { code: 31, width: 600 };
/** The least box of a font. Readers take the height of a line from it. */
const USUAL_BOX: Bounds = [0, -250, 1000, 900];
const LAST_CODE = 255;

interface Font {
  readonly number: number;
  box: Bounds;
  /** By code. A program is a range of the kernel's output, which is empty if the glyph draws nothing. */
  readonly glyphs: { text: string; width: number; start: number; end: number }[];
}

export class Type3Fonts {
  private readonly fonts: Font[] = [];
  /** For each family of fonts, the one that has room. */
  private readonly families: Font[] = [];
  /** The programs of the glyphs that draw nothing, by their width. */
  private readonly blanks = new Map<number, Uint8Array>();
  private programsEnd = 0;

  constructor(private readonly page: VectorPage) {
    page.host.addGlyph = (family, character, width, start, box) => this.add(family, character, width, start, box);
  }

  list(): Type3Font[] {
    const programs = this.page.outputFrom(0).slice(0, this.programsEnd);
    return this.fonts.map(({ glyphs, box }) => ({
      glyphs: glyphs.map(({ text, width, start, end }) => ({
        text,
        width,
        program: end > start ? programs.subarray(start, end) : this.blank(width),
      })),
      box,
    }));
  }

  private add(family: number, character: number, width: number, start: number, box: number): number {
    let font = (this.families[family] ??= this.newFont());
    // Some readers go by the code, so ASCII keeps its own.
    let code = character < 0x7f && !font.glyphs[character] ? character : LAST_CODE;
    while (code > 0 && font.glyphs[code]) code--;
    if (code === 0) {
      font = this.families[family] = this.newFont();
      code = LAST_CODE;
    }
    if (box !== 0) {
      this.programsEnd = this.page.kernel.outputSize();
      font.box = union(font.box, this.page.boxAt(box));
    }
    font.glyphs[code] = { text: String.fromCodePoint(character), width, start, end: box ? this.programsEnd : start };
    return (font.number << 8) | code;
  }

  /** PDFium passes over text whose box is empty. */
  private blank(width: number): Uint8Array {
    if (!this.blanks.has(width))
      this.blanks.set(width, deflated(`${width} 0 0 0 ${Math.min(width, USUAL_BOX[2])} ${Math.round(GLYPH_UNITS)} d1`));
    return this.blanks.get(width)!;
  }

  private newFont(): Font {
    const font: Font = { number: this.fonts.length, glyphs: [], box: USUAL_BOX };
    font.glyphs[GAUGE.code] = { text: 'm', width: GAUGE.width, start: 0, end: 0 };
    this.fonts.push(font);
    return font;
  }
}
