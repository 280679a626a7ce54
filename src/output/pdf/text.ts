/**
 * Glyphs as text. Each is stored once, in a Type 3 font that draws it as the page does and tells its characters. So even
 * text in a shape font can be searched and copied.
 */
import type { Type3Font } from '../../kernel/plot.js';
import { decimal, type PathShape, type PlacedGlyph } from '../shapes.js';
import { deflated } from '../zlib.js';

/** Capital heights in an em, which has a thousand units. */
const EM = 1.4;
const UNITS = 1000 / EM;
const SPACE = 0x20;
/** In capital heights. A gap between these is one between words. */
const [NARROWEST_SPACE, WIDEST_SPACE] = [0.2, 4];

interface Font extends Type3Font {
  readonly number: number;
  readonly glyphs: Type3Font['glyphs'][number][];
}

export class TextWriter {
  readonly fonts: Font[] = [];
  /** By what is built into their glyphs: the one that has room, and where each glyph is. */
  private readonly families = new Map<string, { font: Font; places: Map<number, [Font, number]> }>();
  /** The text that is being shown: its matrix and font, the start of its line, and where the pen is along that. */
  private open: { axes: string; font: Font; x: number; y: number; pen: number } | undefined;

  /** An `invisible` layer lies over a picture of the same text. */
  constructor(
    private readonly write: (text: string) => void,
    private readonly invisible = false,
  ) {}

  add(shape: PathShape, glyph: PlacedGlyph): void {
    const [a, b, c, d] = glyph.axes;
    const [length, area] = [Math.hypot(a, b), a * d - b * c];
    const height = Math.abs(area) / length;
    if (!(height > 1e-3)) return;
    // A pen would be distorted with the letter, so the width and the slant of strokes go into their glyphs.
    const stroke = this.invisible ? undefined : shape.stroke;
    const [wide, lean] = stroke ? [length / height, (a * c + b * d) / length / height] : [1, 0];
    const matrix = [a / wide, b / wide, c - (a * lean) / wide, d - (b * lean) / wide];
    const pen = stroke ? Number(((stroke.width / height) * UNITS).toPrecision(2)) : 0;
    const [font, code] = this.placeOf(glyph, [wide, lean, pen], Boolean(stroke));
    const axes = matrix.map((value) => decimal(value * EM, 1e4)).join(' ');
    const gap = this.gapTo(glyph, axes, font, matrix);
    if (gap === undefined) {
      this.end();
      this.write(
        `BT${this.invisible ? ' 3 Tr' : ''}/F${font.number} 1 Tf ${axes} ${decimal(glyph.x)} ${decimal(glyph.y)} Tm[<`,
      );
      this.open = { axes, font, x: glyph.x, y: glyph.y, pen: 0 };
    } else if (Math.abs(gap) >= 1) {
      const isSpace = gap > NARROWEST_SPACE * UNITS * wide && gap < WIDEST_SPACE * UNITS;
      this.write(`${isSpace ? '20' : ''}>${(isSpace ? font.glyphs[SPACE].width : 0) - gap}<`);
      this.open!.pen += gap;
    }
    this.write(code.toString(16).padStart(2, '0'));
    this.open!.pen += font.glyphs[code].width;
  }

  /** Before anything else is written. */
  end(): void {
    if (this.open) this.write('>]TJ ET\n');
    this.open = undefined;
  }

  /** In whole units, from the pen. Undefined unless the glyph goes on with the same line. */
  private gapTo({ x, y }: PlacedGlyph, axes: string, font: Font, [a, b, c, d]: number[]): number | undefined {
    const { open } = this;
    if (open?.axes !== axes || open.font !== font) return undefined;
    const [dx, dy, area] = [x - open.x, y - open.y, (a * d - b * c) / UNITS];
    return Math.abs((a * dy - b * dx) / area) < 1 ? Math.round((d * dx - c * dy) / area - open.pen) : undefined;
  }

  private placeOf(glyph: PlacedGlyph, [wide, lean, pen]: number[], isStroked: boolean): [Font, number] {
    const key = isStroked ? `${wide.toFixed(3)} ${decimal(lean, 1e3)} ${pen}` : '';
    let family = this.families.get(key);
    if (!family) this.families.set(key, (family = { font: this.newFont(wide), places: new Map() }));
    let place = family.places.get(glyph.id);
    if (place) return place;
    // Some readers go by the code, so ASCII keeps its own.
    const own = glyph.text.length === 1 && glyph.text < '\x7f' && !family.font.glyphs[glyph.text.charCodeAt(0)];
    let code = own ? glyph.text.charCodeAt(0) : 255;
    while (code > 0 && family.font.glyphs[code]) code--;
    if (code === 0) [family.font, code] = [this.newFont(wide), 255];
    const width = Math.round(glyph.advance * wide * UNITS);
    const { path, bounds } = glyph.pathUnder([wide * UNITS, 0, lean * UNITS, UNITS]);
    const box = bounds.map((side, i) => Math.round(side + (i < 2 ? -1 : 1) * (pen / 2 + 1))).join(' ');
    const painted = this.invisible ? '' : isStroked ? `${pen} w 1 J 1 j ${path}S` : `${path}f`;
    const program = deflated(`${width} 0 ${path ? box : '0 0 0 0'} d1 ${path && painted}`);
    family.font.glyphs[code] = { text: glyph.text, width, program };
    family.places.set(glyph.id, (place = [family.font, code]));
    return place;
  }

  private newFont(wide: number): Font {
    const font: Font = { number: this.fonts.length, glyphs: [] };
    const width = Math.round(0.3 * wide * UNITS);
    const program = deflated(`${width} 0 0 0 0 0 d1`);
    font.glyphs[SPACE] = { text: ' ', width, program };
    this.fonts.push(font);
    return font;
  }
}
