/** Plays an enhanced metafile (EMF), as pasting "as a picture" leaves it. Its EMF+ records have twins that we read. */
import { CheckedView } from '../../../base/checked-view.js';
import { IDENTITY, type Matrix, multiply } from '../../../base/geometry/matrix.js';
import type { PixelBudget } from '../budget.js';
import { decodeDib } from '../decode.js';
import { Device, ellipse, emOf, fromSize, penOf, rectangle, type Tools } from './device.js';
import type { Metafile } from './marks.js';
import { MetafileRecord } from './record.js';

const SIGNATURE = 0x464d4520;
const [SIGNATURE_AT, HEADER_BYTES] = [40, 88];
const STOCK = 0x80000000;
/** The stock brushes and pens, by their numbers. */
const STOCK_OBJECTS: Partial<Tools>[] = [
  ...[0xffffff, 0xc0c0c0, 0x808080, 0x404040, 0, undefined].map((brush) => ({ brush })),
  ...[0xffffff, 0, undefined].map((color) => ({ pen: { color, width: 0 } })),
];
/** The mapping modes in which the window and the viewport set the scale. */
const FIRST_SCALED_MODE = 7;
const GLYPH_INDICES = 0x10;
/** The raster operations that paint without a bitmap. The others of that kind leave the picture as it is. */
const [PATTERN_COPY, BLACKNESS, WHITENESS] = [0xf00021, 0x000042, 0xff0062];
/** AngleArc, RoundRect, Arc, Chord, Pie, ArcTo, FillRgn, PolyDraw, SmallTextOut, AlphaBlend, TransparentBlt, GradientFill. */
const NOT_DRAWN = [41, 44, 45, 46, 47, 55, 56, 71, 92, 108, 114, 116, 118];
/** The records from PolyBezier to PolyPolygon come again, with 16-bit points, this much later. */
const SHORT_FORMS = 83;
const BEZIER_STEPS = 12;
const UTF_16 = new TextDecoder('utf-16le');

interface Mapping {
  world: Matrix;
  scaled: boolean;
  viewportOrigin: number[];
  viewportExtent: number[];
}

/** Undefined unless one starts within the first bytes. A container may put a copy of the header before it. */
export function readEmf(stream: Uint8Array, budget: PixelBudget): Metafile | undefined {
  const view = new CheckedView(stream);
  let at = Math.min(128, stream.length - HEADER_BYTES);
  while (at >= 0 && !(view.getUint32(at, true) === 1 && view.getUint32(at + SIGNATURE_AT, true) === SIGNATURE)) at--;
  if (at < 0) return undefined;
  const long = (offset: number): number => view.getInt32(at + offset, true);
  // The frame is in hundredths of a millimetre, and the header gives the device's size in pixels and in millimetres.
  const [across, down] = [0, 4].map(
    (axis) => (100 * long(80 + axis)) / long(72 + axis) / (long(32 + axis) - long(24 + axis)),
  );
  const [left, top] = [0, 4].map((axis) => long(24 + axis) / (long(24 + axis) - long(32 + axis)));
  const player = new Player([across, 0, 0, down, left, top], budget);
  const record = new MetafileRecord(stream);
  for (let size; at + 8 <= stream.length && (size = long(4)) >= 8 && at + size <= stream.length; at += size)
    player.play(long(0), record.select(at, size));
  return player;
}

class Player extends Device<Mapping> {
  /** The figures since BeginPath. */
  private path: number[][] = [];
  private inPath = false;

  constructor(
    private readonly fromPixels: Matrix,
    private readonly budget: PixelBudget,
  ) {
    super({ world: IDENTITY, scaled: false, viewportOrigin: [0, 0], viewportExtent: [1, 1] });
  }

  protected toFrame(): Matrix {
    const { world, scaled, origin, extent, viewportOrigin, viewportExtent } = this.context;
    const x = scaled ? viewportExtent[0] / extent[0] : 1;
    const y = scaled ? viewportExtent[1] / extent[1] : 1;
    const toPixels: Matrix = [x, 0, 0, y, viewportOrigin[0] - x * origin[0], viewportOrigin[1] - y * origin[1]];
    return multiply(this.fromPixels, multiply(toPixels, world));
  }

  /** `record` starts with its type and size, so its own fields count from 2. */
  play(type: number, record: MetafileRecord): void {
    const { context, objects } = this;
    const long = (index: number): number => record.int32(4 * index);
    const longs = (first: number, count: number): number[] => record.integers(4 * first, count, 4);
    const color = (index: number): number => record.color(4 * index);
    const matrix = (): Matrix => [2, 3, 4, 5, 6, 7].map((index) => record.float32(4 * index)) as unknown as Matrix;
    const create = (object: Partial<Tools>): void => void (objects[long(2) & 0xffff] = object);
    const dib = (first: number): ReturnType<typeof decodeDib> =>
      decodeDib(record.bytes(long(first)), this.budget, long(first + 2) - long(first));
    if ((type >= 2 && type <= 8) || (type >= 85 && type <= 91))
      return this.playPoly(type % SHORT_FORMS, type > SHORT_FORMS, record);
    switch (type) {
      case 9: // SetWindowExtEx
        return void (context.extent = longs(2, 2));
      case 10: // SetWindowOrgEx
        return void (context.origin = longs(2, 2));
      case 11: // SetViewportExtEx
        return void (context.viewportExtent = longs(2, 2));
      case 12: // SetViewportOrgEx
        return void (context.viewportOrigin = longs(2, 2));
      case 17: // SetMapMode
        return void (context.scaled = long(2) >= FIRST_SCALED_MODE);
      case 19: // SetPolyFillMode
        return void (context.nonzero = long(2) === 2);
      case 22: // SetTextAlign
        return void (context.textAlign = long(2));
      case 24: // SetTextColor
        return void (context.textColor = color(2));
      case 27: // MoveToEx
        if (this.inPath) this.path.push(longs(2, 2));
        return void (context.position = longs(2, 2));
      case 33: // SaveDC
        return this.save();
      case 34: // RestoreDC
        return this.restore(long(2));
      case 35: // SetWorldTransform
        return void (context.world = matrix());
      case 36: // ModifyWorldTransform: reset, apply first, apply last, or set
        return void (context.world =
          [IDENTITY, multiply(context.world, matrix()), multiply(matrix(), context.world)][long(8) - 1] ?? matrix());
      case 37: // SelectObject
        return void Object.assign(context, long(2) & STOCK ? STOCK_OBJECTS[long(2) & 0xff] : objects[long(2)]);
      case 38: // CreatePen
        return create(penOf(long(3), long(4), color(6)));
      case 95: // ExtCreatePen
        return create(penOf(long(7), long(8), color(10)));
      case 39: // CreateBrushIndirect
        return create({ brush: long(3) === 0 ? color(4) : undefined });
      case 93: // CreateMonoBrush
      case 94: // CreateDibPatternBrushPt
        return create({ brush: undefined });
      case 82: {
        // ExtCreateFontIndirectW
        const style = { rotation: (long(5) * Math.PI) / 1800, bold: long(7) >= 600, italic: record.bytes()[32] !== 0 };
        return create({
          font: { family: utf16(record.bytes(40, 104)).split('\0')[0], em: emOf(long(3)), ...style, codePage: 1200 },
        });
      }
      case 42: // Ellipse
        return this.figures([ellipse(longs(2, 4))], true);
      case 43: // Rectangle
        return this.figures([rectangle(longs(2, 4))], true);
      case 54: // LineTo
        return this.goOn(longs(2, 2));
      case 59: // BeginPath
        return void ([this.path, this.inPath] = [[], true]);
      case 60: // EndPath
        return void (this.inPath = false);
      case 61: // CloseFigure
        return void this.path.at(-1)?.push(...this.path.at(-1)!.slice(0, 2));
      case 62: // FillPath
        return this.fill(this.path.splice(0));
      case 63: // StrokeAndFillPath
        return this.shape(this.path.splice(0));
      case 64: // StrokePath
        return this.path.splice(0).forEach((figure) => this.stroke(figure));
      case 76: // BitBlt
      case 77: {
        // StretchBlt
        if (long(22) > 0) return this.bitmap(dib(21), longs(6, 4));
        const paint = new Map([
          [PATTERN_COPY, context.brush],
          [BLACKNESS, 0],
          [WHITENESS, 0xffffff],
        ]).get(long(10));
        return paint === undefined ? undefined : this.fill([rectangle(fromSize(longs(6, 4)))], paint);
      }
      case 81: // StretchDIBits
        return this.bitmap(dib(12), [...longs(6, 2), ...longs(18, 2)]);
      case 84: {
        // ExtTextOutW
        const [count, start, advances] = [long(11), long(12), long(18)];
        if (long(13) & GLYPH_INDICES) return void (this.incomplete = true);
        const given =
          advances > 0 && count >= 0 && advances + 4 * count <= record.length ? longs(advances / 4, count) : [];
        return this.text(utf16(record.bytes(start, start + 2 * count)), longs(9, 2), given);
      }
      default:
        this.incomplete ||= NOT_DRAWN.includes(type);
    }
  }

  /** 2 to 8: PolyBezier, Polygon, Polyline, PolyBezierTo, PolylineTo, PolyPolyline and PolyPolygon. */
  private playPoly(type: number, isShort: boolean, record: MetafileRecord): void {
    const count = record.int32(24) >>> 0;
    const sizes = type < 7 ? [count] : record.integers(32, count, 4);
    const coordinateBytes = isShort ? 2 : 4;
    let at = type < 7 ? 28 : 32 + 4 * sizes.length;
    const figures = sizes.map((size) => {
      const figure = record.integers(at, 2 * (size >>> 0), coordinateBytes);
      at += figure.length * coordinateBytes;
      return figure;
    });
    if (type === 2) this.figures([flattened(figures[0])], false);
    else if (type === 5) this.goOn(flattened([...this.context.position, ...figures[0]]).slice(2));
    else if (type === 6) this.goOn(figures[0]);
    else this.figures(figures, type === 3 || type === 8);
  }

  private figures(figures: number[][], closed: boolean): void {
    if (this.inPath) for (const figure of figures) this.path.push(closed ? [...figure, ...figure.slice(0, 2)] : figure);
    else if (closed) this.shape(figures);
    else for (const figure of figures) this.stroke(figure);
  }

  /** From the current position through these points. */
  private goOn(points: number[]): void {
    const { context, path } = this;
    if (this.inPath && path.length === 0) path.push([...context.position]);
    if (this.inPath) for (const value of points) path[path.length - 1].push(value);
    else this.stroke([...context.position, ...points]);
    if (points.length > 0) context.position = points.slice(-2);
  }
}

/** Cubic Béziers that follow one another, as a polyline. */
function flattened(points: readonly number[]): number[] {
  const line = points.slice(0, 2);
  for (let at = 0; at + 8 <= points.length; at += 6) {
    for (let step = 1; step <= BEZIER_STEPS; step++) {
      const [t, s] = [step / BEZIER_STEPS, 1 - step / BEZIER_STEPS];
      for (let i = at; i < at + 2; i++)
        line.push(s ** 3 * points[i] + 3 * s * t * (s * points[i + 2] + t * points[i + 4]) + t ** 3 * points[i + 6]);
    }
  }
  return line;
}

function utf16(bytes: Uint8Array): string {
  return UTF_16.decode(bytes);
}
