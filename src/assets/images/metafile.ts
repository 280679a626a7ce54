/** Plays a Windows metafile (WMF): the picture that spreadsheets and word processors leave in an OLE object. */
import { viewOf } from '../../base/bytes.js';
import { encodingOf } from '../../base/code-pages.js';
import type { PixelBudget } from './budget.js';
import { decodeDib } from './decode.js';
import type { Pixels } from './picture.js';

/** Coordinates are shares of the frame, y down. Colours are 0xRRGGBB. */
export type MetafileMark =
  | { readonly kind: 'fill'; readonly color: number; readonly loops: number[][]; readonly nonzero: boolean }
  | { readonly kind: 'stroke'; readonly color: number; readonly points: number[]; readonly width: number }
  | { readonly kind: 'bitmap'; readonly pixels: Pixels; readonly corners: number[] }
  | MetafileText;

export interface MetafileText {
  readonly kind: 'text';
  readonly color: number;
  readonly text: string;
  readonly font: Font;
  /** Of the start of the baseline, or its middle or end, as `align` says: 0, 1 or 2. */
  readonly point: number[];
  readonly align: number;
  /** Of a capital, as a share of the frame's height. */
  readonly height: number;
  /** As a share of the frame's width; 0 if the file leaves it to the font. */
  readonly width: number;
}

interface Font {
  readonly family: string;
  readonly em: number;
  /** Radians. */
  readonly rotation: number;
  readonly bold: boolean;
  readonly italic: boolean;
  readonly codePage: number;
}

/** What a created object sets when it is selected. An undefined colour draws nothing. */
interface Tools {
  pen: { readonly color: number | undefined; readonly width: number };
  brush: number | undefined;
  font: Font;
}

interface Context extends Tools {
  origin: number[];
  extent: number[];
  position: number[];
  textColor: number;
  textAlign: number;
  nonzero: boolean;
}

export interface Metafile {
  readonly marks: readonly MetafileMark[];
  /** It has drawing records that we leave out. */
  readonly incomplete: boolean;
}

const HEADER_BYTES = 18;
/** Arc, Pie, Chord, RoundRect, and the bitmap records of Windows 2. */
const NOT_DRAWN = [0x0817, 0x081a, 0x0830, 0x061c, 0x0922, 0x0b23];
/** Palettes, pattern brushes and regions take a slot too. */
const OTHER_OBJECTS = [0x00f7, 0x0142, 0x01f9, 0x06ff];
/** By a font's character set. */
const CODE_PAGES: Record<number, number> = {
  128: 932,
  129: 949,
  134: 936,
  136: 950,
  161: 1253,
  162: 1254,
  177: 1255,
  178: 1256,
  186: 1257,
  204: 1251,
  238: 1250,
};
/** Of Arial, in ems. */
const [CAPITAL, ASCENT, DESCENT] = [0.716, 0.905, 0.212];

/** Undefined unless a metafile starts within the first bytes, behind the header of its container. */
export function readMetafile(stream: Uint8Array, budget: PixelBudget): Metafile | undefined {
  const view = viewOf(stream);
  const starts = (at: number): boolean =>
    view.getUint32(at, true) === 0x00090001 && view.getUint16(at + 4, true) === 0x0300;
  let at = 0;
  while (at + HEADER_BYTES < Math.min(stream.length, 128) && !starts(at)) at++;
  if (at + HEADER_BYTES >= Math.min(stream.length, 128)) return undefined;

  const player = new Player(budget);
  for (at += HEADER_BYTES; at + 6 <= stream.length;) {
    const size = 2 * view.getUint32(at, true);
    if (size < 6 || at + size > stream.length) break;
    player.play(view.getUint16(at + 4, true), stream.subarray(at + 6, at + size));
    at += size;
  }
  return player;
}

class Player implements Metafile {
  readonly marks: MetafileMark[] = [];
  incomplete = false;
  private readonly objects: (Partial<Tools> | undefined)[] = [];
  private readonly saved: Context[] = [];
  private context: Context = {
    pen: { color: 0, width: 0 },
    brush: 0xffffff,
    font: { family: 'Arial', em: 12, rotation: 0, bold: false, italic: false, codePage: 1252 },
    origin: [0, 0],
    extent: [1, 1],
    position: [0, 0],
    textColor: 0,
    textAlign: 0,
    nonzero: false,
  };

  constructor(private readonly budget: PixelBudget) {}

  play(type: number, bytes: Uint8Array): void {
    const { context } = this;
    const view = viewOf(bytes);
    const word = (index: number): number => view.getInt16(2 * index, true);
    const words = (first: number, count: number): number[] => Array.from({ length: count }, (_, i) => word(first + i));
    // Most records list their arguments last to first.
    const reversed = (first: number, count: number): number[] => words(first, count).reverse();
    const color = (index: number): number => view.getUint32(2 * index) >>> 8;
    switch (type) {
      case 0x020b: // SetWindowOrg
        return void (context.origin = reversed(0, 2));
      case 0x020c: // SetWindowExt
        return void (context.extent = reversed(0, 2));
      case 0x0209: // SetTextColor
        return void (context.textColor = color(0));
      case 0x012e: // SetTextAlign
        return void (context.textAlign = word(0));
      case 0x0106: // SetPolyFillMode
        return void (context.nonzero = word(0) === 2);
      case 0x001e: // SaveDC
        return void this.saved.push({ ...context });
      case 0x0127: // RestoreDC
        return void (this.context = this.saved.splice(word(0) < 0 ? word(0) : word(0) - 1)[0] ?? context);
      case 0x02fa: // CreatePenIndirect
        return this.create({ pen: { color: (word(0) & 15) === 5 ? undefined : color(3), width: word(1) } });
      case 0x02fc: // CreateBrushIndirect
        return this.create({ brush: word(0) === 0 ? color(1) : undefined });
      case 0x02fb: // CreateFontIndirect
        return this.create({ font: fontOf(bytes) });
      case 0x012d: // SelectObject
        return void Object.assign(context, this.objects[word(0)]);
      case 0x01f0: // DeleteObject
        return void (this.objects[word(0)] = undefined);
      case 0x0214: // MoveTo
        return void (context.position = reversed(0, 2));
      case 0x0213: // LineTo
        return this.stroke([...context.position, ...(context.position = reversed(0, 2))]);
      case 0x0325: // Polyline
        return this.stroke(words(1, 2 * word(0)));
      case 0x0324: // Polygon
        return this.shape([words(1, 2 * word(0))]);
      case 0x0538: {
        // PolyPolygon
        let next = 1 + word(0);
        return this.shape(words(1, word(0)).map((count) => words((next += 2 * count) - 2 * count, 2 * count)));
      }
      case 0x041b: // Rectangle
        return this.shape([rectangle(reversed(0, 4))]);
      case 0x0418: // Ellipse
        return this.shape([ellipse(reversed(0, 4))]);
      case 0x061d: // PatBlt
        return this.fill([rectangle(fromSize(reversed(2, 4)))]);
      case 0x0940: // DibBitBlt, which without a bitmap is PatBlt
        if (bytes.length <= 18) return this.fill([rectangle(fromSize(reversed(5, 4)))]);
        return this.bitmap(bytes.subarray(16), reversed(4, 4));
      case 0x0b41: // DibStretchBlt
        return this.bitmap(bytes.subarray(20), reversed(6, 4));
      case 0x0f43: // StretchDib
        return this.bitmap(bytes.subarray(22), reversed(7, 4));
      case 0x0521: // TextOut
        return this.text(bytes.subarray(2, 2 + word(0)), reversed(1 + ((word(0) + 1) >> 1), 2), []);
      case 0x0a32: {
        // ExtTextOut: a rectangle comes first if it is opaque or clipped, and the advances may follow.
        const [length, first] = [word(2), word(3) & 6 ? 8 : 4];
        const advances = first + ((length + 1) >> 1);
        const given = bytes.length >= 2 * (advances + length) ? words(advances, length) : [];
        return this.text(bytes.subarray(2 * first, 2 * first + length), reversed(0, 2), given);
      }
      default:
        if (OTHER_OBJECTS.includes(type)) this.create(type === 0x0142 || type === 0x01f9 ? { brush: undefined } : {});
        this.incomplete ||= NOT_DRAWN.includes(type);
    }
  }

  /** An object takes the lowest free slot. */
  private create(object: Partial<Tools>): void {
    const free = this.objects.indexOf(undefined);
    this.objects[free < 0 ? this.objects.length : free] = object;
  }

  private inFrame(points: readonly number[]): number[] {
    const { origin, extent } = this.context;
    return points.map((value, i) => (value - origin[i % 2]) / extent[i % 2]);
  }

  private stroke(points: number[]): void {
    const { pen, extent } = this.context;
    if (pen.color === undefined) return;
    this.marks.push({
      kind: 'stroke',
      color: pen.color,
      points: this.inFrame(points),
      width: Math.abs(pen.width / extent[0]),
    });
  }

  private fill(loops: number[][]): void {
    const { brush: color, nonzero } = this.context;
    if (color !== undefined)
      this.marks.push({ kind: 'fill', color, loops: loops.map((loop) => this.inFrame(loop)), nonzero });
  }

  private shape(loops: number[][]): void {
    this.fill(loops);
    for (const loop of loops) this.stroke([...loop, ...loop.slice(0, 2)]);
  }

  private bitmap(dib: Uint8Array, place: number[]): void {
    const pixels = decodeDib(dib, this.budget);
    if (pixels) this.marks.push({ kind: 'bitmap', pixels, corners: this.inFrame(fromSize(place)) });
    else this.incomplete = true;
  }

  private text(bytes: Uint8Array, [x, y]: number[], advances: number[]): void {
    const { font, textColor, textAlign, extent } = this.context;
    const text = decode(bytes, font.codePage);
    if (text.trim() === '') return;
    // The point is at the top of the cell, unless it is on the baseline (24) or at the bottom (8).
    const drop = font.em * ((textAlign & 24) === 24 ? 0 : textAlign & 8 ? -DESCENT : ASCENT) * Math.sign(extent[1]);
    this.marks.push({
      kind: 'text',
      color: textColor,
      text,
      font,
      point: this.inFrame([x + drop * Math.sin(font.rotation), y + drop * Math.cos(font.rotation)]),
      align: (textAlign & 6) === 6 ? 1 : textAlign & 2,
      height: Math.abs((font.em * CAPITAL) / extent[1]),
      width: Math.abs(advances.reduce((sum, advance) => sum + advance, 0) / extent[0]),
    });
  }
}

function fontOf(bytes: Uint8Array): Font {
  const view = viewOf(bytes);
  const codePage = CODE_PAGES[bytes[13]] ?? 1252;
  // A negative height is the em, a positive one the whole cell.
  const height = view.getInt16(0, true);
  return {
    family: decode(bytes.subarray(18), codePage).split('\0')[0],
    em: height < 0 ? -height : height / (ASCENT + DESCENT),
    rotation: (view.getInt16(4, true) * Math.PI) / 1800,
    bold: view.getInt16(8, true) >= 600,
    italic: bytes[10] !== 0,
    codePage,
  };
}

function fromSize([x, y, width, height]: number[]): number[] {
  return [x, y, x + width, y + height];
}

function rectangle([left, top, right, bottom]: number[]): number[] {
  return [left, top, right, top, right, bottom, left, bottom];
}

function ellipse([left, top, right, bottom]: number[]): number[] {
  const steps = Array.from({ length: 72 }, (_, i) => (i * Math.PI) / 36);
  return steps.flatMap((t) => [
    left + ((right - left) * (1 + Math.cos(t))) / 2,
    top + ((bottom - top) * (1 + Math.sin(t))) / 2,
  ]);
}

function decode(bytes: Uint8Array, codePage: number): string {
  return (encodingOf(codePage) ?? new TextDecoder('windows-1252')).decode(bytes);
}
