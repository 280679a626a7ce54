/** W2D's fonts and texts. */
import { DEFAULT_TEXT_STYLE } from '../../../assets/fonts/text-style.js';
import { multiply, translation } from '../../../base/geometry/matrix.js';
import { ORIGIN, Z_AXIS } from '../../../base/geometry/vector.js';
import type { TextLine } from '../../../text/layout/body.js';
import { drawTextLine, layOutTextLine } from '../../../text/layout/text-line.js';
import type { Painter } from '../painter.js';
import { type List, numbersOf, optionOf, type Reader } from './reader.js';
import type { Rendition } from './rendition.js';
import { RADIANS } from './shapes.js';

/** The stored height is the em, and this much of it is a capital in the usual fonts. */
const CAPITAL = 0.716;
const [BOLD, ITALIC, UNDERLINED] = [1, 2, 4];
/** A width or spacing of 1. */
const NORMAL = 1024;

export class Lettering {
  private readonly font = { name: 'Arial', style: 0, height: 0, rotation: 0, width: NORMAL, spacing: NORMAL, slant: 0 };

  constructor(
    private readonly painter: Painter,
    private readonly rendition: Rendition,
  ) {}

  /** The fields follow in the order of the bits of a mask. */
  readFont(reader: Reader): void {
    const { font } = this;
    const mask = reader.u16();
    if (mask & 1) font.name = reader.string();
    // The character set, the pitch and the family.
    for (const bit of [2, 4, 8]) if (mask & bit) reader.u8();
    if (mask & 0x10) font.style = reader.u8();
    if (mask & 0x20) font.height = reader.i32();
    if (mask & 0x40) font.rotation = reader.u16();
    if (mask & 0x80) font.width = reader.u16();
    if (mask & 0x100) font.spacing = reader.u16();
    if (mask & 0x200) font.slant = reader.u16();
    if (mask & 0x400) reader.i32();
  }

  setFont(options: List): void {
    const { font } = this;
    font.name = String(optionOf(options, 'Name')?.[0] ?? font.name);
    const style = optionOf(options, 'Style')?.join();
    if (style !== undefined)
      font.style = (/bold/i.test(style) ? BOLD : 0) | (/italic/i.test(style) ? ITALIC : 0) | (/under/i.test(style) ? UNDERLINED : 0);
    const fields = { height: 'Height', rotation: 'Rotation', width: 'Widthscale', spacing: 'Spacing', slant: 'Oblique' } as const;
    for (const field of Object.keys(fields) as (keyof typeof fields)[])
      font[field] = numbersOf(optionOf(options, fields[field]))[0] ?? font[field];
  }

  /** `bounds` has four corners. The text is made as long as they are, whatever font stands in. */
  draw(text: string, x: number, y: number, bounds: readonly number[] = [], underlined = false): void {
    const { painter, rendition, font } = this;
    if (font.height <= 0) return;
    const name = `${font.name} ${font.style & (BOLD | ITALIC)}`;
    const face = { family: font.name, bold: (font.style & BOLD) !== 0, italic: (font.style & ITALIC) !== 0 };
    if (!painter.textStyles.get(name)) painter.textStyles.add({ ...DEFAULT_TEXT_STYLE, name, ...face });
    const rotation = font.rotation * RADIANS;
    // Here the codes of DXF text are plain characters.
    const plain = text.replace(/%{2,}/g, (signs) => '%%%'.repeat(signs.length)).replaceAll('^', '^ ');
    let line: TextLine = {
      text: underlined || font.style & UNDERLINED ? `%%u${plain}` : plain,
      style: name,
      position: ORIGIN,
      alignmentPoint: undefined,
      height: CAPITAL * font.height,
      rotation,
      widthFactor: font.width / NORMAL,
      oblique: ((font.slant << 16) >> 16) * RADIANS,
      backward: false,
      upsideDown: false,
      horizontalAlignment: 0,
      verticalAlignment: 0,
      normal: Z_AXIS,
    };
    const along = [0, 2, 4, 6].map((i) => (bounds[i] - x) * Math.cos(rotation) + (bounds[i + 1] - y) * Math.sin(rotation));
    const length = Math.max(...along);
    if (length > 0) {
      const natural = layOutTextLine({ ...painter, warnings: painter.unheard }, line).run.right * line.height;
      if (natural > 0) line = { ...line, widthFactor: Math.min(length / natural, 1.5 * line.widthFactor * (font.spacing / NORMAL)) };
    }
    drawTextLine(painter, line, rendition.current(), multiply(rendition.matrix, translation(x, y)));
  }
}
