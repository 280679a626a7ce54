/** Plays a Windows metafile (WMF): the picture that spreadsheets and word processors leave in an OLE object. */
import { CheckedView } from '../../../base/checked-view.js';
import { encodingOf } from '../../../base/code-pages.js';
import type { Matrix } from '../../../base/geometry/matrix.js';
import type { PixelBudget } from '../budget.js';
import { decodeDib } from '../decode.js';
import { Device, ellipse, emOf, fromSize, penOf, rectangle, type Tools } from './device.js';
import type { Font, Metafile } from './marks.js';
import { MetafileRecord } from './record.js';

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

/** Undefined unless a metafile starts within the first bytes, behind the header of its container. */
export function readWmf(stream: Uint8Array, budget: PixelBudget): Metafile | undefined {
  const view = new CheckedView(stream);
  const starts = (at: number): boolean =>
    view.getUint32(at, true) === 0x00090001 && view.getUint16(at + 4, true) === 0x0300;
  let at = 0;
  while (at + HEADER_BYTES < Math.min(stream.length, 128) && !starts(at)) at++;
  if (at + HEADER_BYTES >= Math.min(stream.length, 128)) return undefined;

  const player = new Player(budget);
  const record = new MetafileRecord(stream);
  for (at += HEADER_BYTES; at + 6 <= stream.length;) {
    const size = 2 * view.getUint32(at, true);
    if (size < 6 || at + size > stream.length) break;
    player.play(view.getUint16(at + 4, true), record.select(at + 6, size - 6));
    at += size;
  }
  return player;
}

class Player extends Device {
  constructor(private readonly budget: PixelBudget) {
    super({});
  }

  protected toFrame(): Matrix {
    const { origin, extent } = this.context;
    return [1 / extent[0], 0, 0, 1 / extent[1], -origin[0] / extent[0], -origin[1] / extent[1]];
  }

  play(type: number, record: MetafileRecord): void {
    const { context } = this;
    const word = (index: number): number => record.int16(2 * index);
    const words = (first: number, count: number): number[] => record.integers(2 * first, count, 2);
    // Most records list their arguments last to first.
    const reversed = (first: number, count: number): number[] => words(first, count).reverse();
    const color = (index: number): number => record.color(2 * index);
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
        return this.save();
      case 0x0127: // RestoreDC
        return this.restore(word(0));
      case 0x02fa: // CreatePenIndirect
        return this.create(penOf(word(0), word(1), color(3)));
      case 0x02fc: // CreateBrushIndirect
        return this.create({ brush: word(0) === 0 ? color(1) : undefined });
      case 0x02fb: // CreateFontIndirect
        return this.create({ font: fontOf(record) });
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
        if (record.length <= 18) return this.fill([rectangle(fromSize(reversed(5, 4)))]);
        return this.bitmap(decodeDib(record.bytes(16), this.budget), reversed(4, 4));
      case 0x0b41: // DibStretchBlt
        return this.bitmap(decodeDib(record.bytes(20), this.budget), reversed(6, 4));
      case 0x0f43: // StretchDib
        return this.bitmap(decodeDib(record.bytes(22), this.budget), reversed(7, 4));
      case 0x0521: // TextOut
        return this.text(
          decode(record.bytes(2, 2 + word(0)), context.font.codePage),
          reversed(1 + ((word(0) + 1) >> 1), 2),
          [],
        );
      case 0x0a32: {
        // ExtTextOut: a rectangle comes first if it is opaque or clipped, and the advances may follow.
        const [length, first] = [word(2), word(3) & 6 ? 8 : 4];
        const advances = first + ((length + 1) >> 1);
        const given = record.length >= 2 * (advances + length) ? words(advances, length) : [];
        return this.text(
          decode(record.bytes(2 * first, 2 * first + length), context.font.codePage),
          reversed(0, 2),
          given,
        );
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
}

function fontOf(record: MetafileRecord): Font {
  const bytes = record.bytes();
  const codePage = CODE_PAGES[bytes[13]] ?? 1252;
  return {
    family: decode(bytes.subarray(18), codePage).split('\0')[0],
    em: emOf(record.int16(0)),
    rotation: (record.int16(4) * Math.PI) / 1800,
    bold: record.int16(8) >= 600,
    italic: bytes[10] !== 0,
    codePage,
  };
}

function decode(bytes: Uint8Array, codePage: number): string {
  return (encodingOf(codePage) ?? new TextDecoder('windows-1252')).decode(bytes);
}
