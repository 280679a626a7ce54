/** W2D's fonts and texts. */
import { multiply, placement } from '../../../base/geometry/matrix.js';
import type { Painter } from '../painter.js';
import { type List, numbersOf, optionOf, type Reader } from './reader.js';
import type { Rendition } from './rendition.js';
import { RADIANS } from './shapes.js';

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
      font.style =
        (/bold/i.test(style) ? BOLD : 0) |
        (/italic/i.test(style) ? ITALIC : 0) |
        (/under/i.test(style) ? UNDERLINED : 0);
    const fields = {
      height: 'Height',
      rotation: 'Rotation',
      width: 'Widthscale',
      spacing: 'Spacing',
      slant: 'Oblique',
    } as const;
    for (const field of Object.keys(fields) as (keyof typeof fields)[])
      font[field] = numbersOf(optionOf(options, fields[field]))[0] ?? font[field];
  }

  /** `bounds` has four corners. The text is made as long as they are, whatever font stands in. */
  draw(text: string, x: number, y: number, bounds: readonly number[] = [], underlined = false): void {
    const { painter, rendition, font } = this;
    if (font.height <= 0) return;
    const rotation = font.rotation * RADIANS;
    const along = [0, 2, 4, 6].map(
      (i) => (bounds[i] - x) * Math.cos(rotation) + (bounds[i + 1] - y) * Math.sin(rotation),
    );
    const label = {
      text,
      family: font.name,
      em: font.height,
      bold: (font.style & BOLD) !== 0,
      italic: (font.style & ITALIC) !== 0,
      underlined: underlined || (font.style & UNDERLINED) !== 0,
      widthFactor: font.width / NORMAL,
      oblique: ((font.slant << 16) >> 16) * RADIANS,
      length: Math.max(...along),
    };
    painter.text(label, rendition.current(), multiply(rendition.matrix, placement(x, y, rotation, 1)));
  }
}
