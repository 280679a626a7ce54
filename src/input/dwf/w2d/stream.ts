/** Runs a stream of W2D opcodes: a whole classic DWF, or one sheet of a package. */
import { headOf } from '../../../base/bytes.js';
import { encodingOf } from '../../../base/code-pages.js';
import { DamageError } from '../../../base/damage.js';
import { messageOf, WhiteprintError } from '../../../base/errors.js';
import type { Bounds } from '../../../base/geometry/bounds.js';
import { type Matrix, multiply } from '../../../base/geometry/matrix.js';
import { checkUnpackedSize } from '../../../base/limits.js';
import { unzlib } from '../../../base/unzlib.js';
import { MM_PER_INCH } from '../../../page/paper.js';
import type { Cap, Join } from '../../../scene/scene.js';
import type { Painter } from '../painter.js';
import { colorOf, defaultMapOf, readColor, readColorMap } from './colors.js';
import { presetDictionary, unpackLz } from './compression.js';
import { decodeStoredImage, hasOwnColors, IMAGE_CODES } from './images.js';
import { type List, matrixOf, numbersOf, optionOf, Reader } from './reader.js';
import { LINE_PATTERNS, Rendition } from './rendition.js';
import { FILL_PATTERNS, Shapes } from './shapes.js';
import { Lettering } from './text.js';

const HEADER_BYTES = 12;
const [COLOR_MAP, LZ, ZLIB, OLD_LZ] = [0x01, 0x10, 0x11, 0x123];
/** Millimetres. A stream that names no paper gets a view of this width. */
const USUAL_WIDTH = 420;
const CAPS: Readonly<Record<string, Cap>> = { butt: 'butt', square: 'square', round: 'round', diamond: 'triangle' };
const JOINS: Readonly<Record<string, Join>> = { miter: 'miter', bevel: 'bevel', round: 'round', diamond: 'round' };
/** Named opcodes that would show something, and are not drawn. */
const UNSUPPORTED = /^(Bezier|Texture|Image|Group4PNGImage|Macro|Gouraud|GourLine)$/;

/** `matrix` maps logical units to millimetres. Without one, the stream's own paper is used and returned. */
export function drawStream(
  painter: Painter,
  bytes: Uint8Array,
  matrix?: Matrix,
  name = 'the sheet',
): Bounds | undefined {
  const [, major, minor] = /^\((?:DWF|W2D) V(\d\d)\.(\d\d)\)/.exec(headOf(bytes)) ?? [];
  if (!major) throw new WhiteprintError('damaged-file', `${name} is no W2D stream`);
  // A classic file inside a package was not made for the package's paper.
  if (major === '00') painter.paper = undefined;
  const stream = new Stream(painter, bytes, 100 * Number(major) + Number(minor), name, matrix);
  while (!stream.hasEnded) {
    const { clip } = stream;
    const trace = (): void => {
      const path = painter.scene.beginPath(stream.rendition.matrix);
      clip.forEach((ring) => path.polygon(ring));
    };
    if (clip.length > 0) painter.clipped(trace, () => stream.run());
    else stream.run();
  }
  return stream.paper;
}

class Stream {
  hasEnded = false;
  /** The rings of the current viewport. */
  clip: number[][] = [];
  paper: Bounds | undefined;
  readonly rendition: Rendition;
  private readonly reader: Reader;
  private readonly shapes: Shapes;
  private readonly lettering: Lettering;
  private readonly layers = new Map<number, string>();
  private colors: readonly number[];
  private color = 0xffffffff;
  private isPlaced: boolean;
  /** Where to go on when the opcodes that were unpacked run out. */
  private outer: readonly [bytes: Uint8Array, at: number] | undefined;
  private unpacked = 0;
  private images = 0;

  constructor(
    private readonly painter: Painter,
    bytes: Uint8Array,
    private readonly revision: number,
    private readonly name: string,
    matrix: Matrix | undefined,
  ) {
    const unit = USUAL_WIDTH / 2 ** 31;
    this.rendition = new Rendition(painter, matrix ?? [unit, 0, 0, unit, 0, 0]);
    this.isPlaced = matrix !== undefined;
    this.reader = new Reader(bytes);
    this.reader.at = HEADER_BYTES;
    this.shapes = new Shapes(painter, this.rendition);
    this.lettering = new Lettering(painter, this.rendition);
    this.colors = defaultMapOf(revision);
  }

  /** To the end, or to the next change of viewport. */
  run(): void {
    const { reader, clip } = this;
    try {
      while (this.clip === clip && !this.hasEnded) {
        if (this.outer && reader.at >= reader.bytes.length) {
          reader.switchTo(...this.outer);
          this.outer = undefined;
        }
        this.opcode(reader.u8());
      }
    } catch (error) {
      this.hasEnded = true;
      // Opcodes have no lengths, so nothing after a damaged one can be found.
      if (reader.at >= reader.bytes.length) this.painter.warnings.recover(error, 'truncated-file', this.name);
      else this.painter.warnings.recover(error, 'bad-object', `${this.name}: ${messageOf(error)}`);
    }
  }

  /** A control code is the opcode of the letter 0x60 above it, with shorter steps. */
  private opcode(code: number): unknown {
    const { reader, shapes, rendition } = this;
    const wide = code > 0x20 && code < 0x80;
    switch (String.fromCharCode(code)) {
      case ' ':
      case '\t':
      case '\n':
      case '\r':
      case '\x0e':
        return;
      case '(':
        return this.named(reader.list());
      case '{':
        return this.block();
      case 'l':
      case '\x0c':
        return shapes.line(reader.points(2, wide));
      case 'p':
      case '\x10':
        return shapes.polyline(reader.points(reader.count(), wide));
      case 't':
      case '\x14':
        return shapes.strip(reader.points(reader.count(), wide));
      case 'k':
      case '\x0b':
        return shapes.contours(
          Array.from({ length: reader.count() }, () => reader.count()).map((count) => reader.points(count, wide)),
        );
      case 'g':
      case '\x07':
        return this.shaded(wide, 3);
      case 'q':
      case '\x11':
        return this.shaded(wide, 2);
      case 'm':
      case '\x8d':
        return shapes.markers(reader.points(reader.count(), wide));
      case 'r':
      case '\x12':
      case '\x92':
      case 'e':
        return this.round(code);
      case 'x':
      case '\x18':
        return this.text(code === 0x18);
      case 'L':
        return shapes.line(reader.numbers(4));
      case 'P':
        return shapes.polyline(reader.numbers(2 * reader.numbers(1)[0]));
      case 'T':
        return shapes.strip(reader.numbers(2 * reader.numbers(1)[0]));
      case 'M':
        return shapes.markers(reader.numbers(2 * reader.numbers(1)[0]));
      case 'R':
      case 'E': {
        const [x, y, major, minor = major] = reader.numbers(code === 0x52 ? 3 : 4);
        return shapes.ellipse(x, y, major, minor);
      }
      case 'O':
        return ([reader.x, reader.y] = [reader.i32(), reader.i32()]);
      case '\x03':
        return this.setColor(readColor(reader, this.revision));
      case 'c':
        return this.setColor(this.colors[reader.u8()]);
      case 'C':
        return this.setColor(this.colors[reader.numbers(1)[0]]);
      case '\x17':
        return rendition.set('weight', reader.i32());
      case '\xcc':
        return rendition.set('linePattern', Object.values(LINE_PATTERNS)[reader.count() - 1] ?? []);
      case '\xac':
        return rendition.set('layer', this.layers.get(reader.count()) ?? '');
      case '\x06':
        return this.lettering.readFont(reader);
      case 'F':
      case 'f':
        return (rendition.isFilling = code < 0x60);
      case 'V':
      case 'v':
        return (rendition.isVisible = code < 0x60);
      // Object numbers, and the sizes of markers.
      case 'N':
      case 's':
        return reader.i32();
      case 'n':
        return reader.u16();
      case 'G':
      case 'S':
        return reader.numbers(1);
      default:
        throw new DamageError(`the opcode 0x${code.toString(16)} is unknown`);
    }
  }

  private setColor(color = 0xff000000): void {
    this.rendition.set('color', (this.color = color));
  }

  private shaded(wide: boolean, corners: 2 | 3): void {
    const [points, colors]: number[][] = [[], []];
    for (let left = this.reader.count(); left > 0; left--) {
      points.push(...this.reader.points(1, wide));
      colors.push(readColor(this.reader, this.revision));
    }
    this.shapes.shaded(points, colors, corners, this.color);
  }

  /** A small circle, a large one, an arc or an ellipse. */
  private round(code: number): void {
    const { reader } = this;
    const [isSmall, isArc, isEllipse] = [code === 0x12, code === 0x92, code === 0x65];
    const [x, y] = reader.points(1, !isSmall);
    const major = isSmall ? reader.u16() : reader.i32() >>> 0;
    const minor = isEllipse ? reader.i32() >>> 0 : major;
    const [start, end] = isArc || isEllipse ? [reader.u16(), reader.u16()] : [0, 0];
    this.shapes.ellipse(x, y, major, minor, start, end, isEllipse ? reader.u16() : 0);
  }

  private text(hasBounds: boolean): void {
    const { reader } = this;
    if (this.revision < 32) throw new DamageError('text from before revision 32 is not supported');
    const positions = (): number[] => Array.from({ length: reader.count() - 1 }, () => reader.count() - 1);
    const [x, y] = reader.points(1, true);
    const text = reader.string();
    const [, underscores] = hasBounds ? [positions(), positions()] : [[], []];
    const bounds = reader.points(hasBounds ? 4 : 0, true);
    if (hasBounds && this.revision >= 600) positions();
    this.shapes.show('text', () => this.lettering.draw(text, x, y, bounds, underscores.length >= text.length));
  }

  private block(): void {
    const { reader, painter, revision } = this;
    const size = reader.i32();
    const end = reader.at + size;
    const code = reader.u16();
    if (code === LZ || code === OLD_LZ || code === ZLIB) return this.unpack(code);
    if (size < 3) throw new DamageError('a block has no size');
    if (code === COLOR_MAP) this.colors = readColorMap(reader, revision);
    else if (Object.values(IMAGE_CODES).includes(code)) {
      const [width, height] = [reader.u16(), reader.u16()];
      const [left, bottom, right, top] = reader.points(2, true);
      reader.i32();
      const colors = hasOwnColors(code) ? readColorMap(reader, revision) : this.colors;
      const stored = { code, width, height, colors, data: reader.take(reader.i32()) };
      const name = `${++this.images} of ${this.name}`;
      this.shapes.show('image', () => {
        const image = painter.picture(name, () => decodeStoredImage(stored, painter.fonts.resources.pixels));
        const place = multiply(this.rendition.matrix, [right - left, 0, 0, bottom - top, left, top]);
        if (image) painter.image(image, place, this.rendition.layer);
      });
    }
    reader.at = Math.max(reader.at, end);
  }

  private unpack(code: number): void {
    const { reader } = this;
    if (this.outer) throw new DamageError('packed opcodes are packed again');
    const count = (size: number): void =>
      checkUnpackedSize(this.painter.fonts.resources.limits, (this.unpacked += size));
    const zlib = code === ZLIB ? unzlib(reader.bytes.subarray(reader.at), count, presetDictionary()) : undefined;
    const content = zlib?.content ?? unpackLz(reader, this.revision, count);
    // After the data comes the block's closing brace.
    this.outer = [reader.bytes, reader.at + (zlib?.length ?? 0) + 1];
    reader.switchTo(content, 0);
  }

  private named([name, ...operands]: List): unknown {
    const { rendition, shapes, painter } = this;
    const numbers = numbersOf(operands);
    const word = String(operands[0]);
    switch (name) {
      case 'EndOfDWF':
        return (this.hasEnded = true);
      case 'Color':
        return this.setColor(numbers.length > 2 ? colorOf(numbers) : this.colors[numbers[0]]);
      case 'ColorMap':
        return (this.colors = Array.from({ length: numbers.length >> 2 }, (_, i) =>
          colorOf(numbers.slice(4 * i + 1, 4 * i + 5)),
        ));
      case 'Background':
        return (painter.paper = (numbers.length > 2 ? colorOf(numbers) : this.colors[numbers[0]]) & 0xffffff);
      case 'Layer':
        if (operands.length > 1) this.layers.set(numbers[0], String(operands[1]));
        return rendition.set('layer', this.layers.get(numbers[0]) ?? '');
      case 'LineWeight':
        return rendition.set('weight', numbers[0] ?? 0);
      case 'LinePattern':
        return rendition.set('linePattern', Object.hasOwn(LINE_PATTERNS, word) ? LINE_PATTERNS[word] : []);
      case 'DashPattern':
        return rendition.set('dashPattern', numbers.slice(1));
      case 'LineStyle':
        return this.setLineStyle(operands);
      case 'FillPattern':
        return (rendition.fillPattern = Object.keys(FILL_PATTERNS)[numbers[0] - 2] ?? word);
      case 'CodePage':
        return (this.reader.encoding = encodingOf(numbers[0]) ?? this.reader.encoding);
      case 'Font':
        return this.lettering.setFont(operands);
      case 'Text':
        return shapes.show('text', () =>
          this.lettering.draw(
            String(operands[2] ?? ''),
            numbers[0],
            numbers[1],
            numbersOf(optionOf(operands, 'Bounds')),
          ),
        );
      case 'Contour':
        return shapes.contours(ringsOf(numbers));
      case 'Circle':
        return shapes.ellipse(numbers[0], numbers[1], numbers[2], numbers[2], numbers[3], numbers[4]);
      case 'Ellipse':
        return shapes.ellipse(numbers[0], numbers[1], numbers[2], numbers[3], numbers[4], numbers[5], numbers[6]);
      case 'Viewport':
        this.noteUnits(optionOf(operands, 'Units'));
        return (this.clip = ringsOf(
          this.revision < 42 ? [1, ...numbersOf(operands.slice(1))] : numbersOf(optionOf(operands, 'Contour')),
        ));
      case 'Units':
        return this.noteUnits(operands);
      case 'View':
        return this.fitView(numbers);
      case 'PlotInfo':
        return this.usePaper(operands);
      default:
        if (UNSUPPORTED.test(String(name)))
          painter.warnings.add('unsupported-entity', `the DWF opcode ${String(name)}`);
    }
  }

  private setLineStyle(options: List): void {
    const word = (name: string): string => String(optionOf(options, name)?.[0]).toLowerCase();
    if (Object.hasOwn(CAPS, word('LineStartCap'))) this.rendition.set('cap', CAPS[word('LineStartCap')]);
    if (Object.hasOwn(JOINS, word('LineJoin'))) this.rendition.set('join', JOINS[word('LineJoin')]);
    if (optionOf(options, 'LinePatternScale')) this.rendition.set('patternScale', Number(word('LinePatternScale')));
  }

  /** The matrix maps the plotted drawing's coordinates to logical ones. The last one is that of the model. */
  private noteUnits(operands: List = []): void {
    const [[a, b] = [], [c, d] = [], , [e, f] = []] = matrixOf(operands) ?? [];
    if (Number.isFinite(a + b + c + d + e + f) && a * d !== b * c)
      this.painter.fromDrawing = multiply(this.rendition.matrix, [a, b, c, d, e, f]);
  }

  private fitView([left, bottom, right, top]: number[]): void {
    const unit = USUAL_WIDTH / Math.max(right - left, top - bottom);
    if (this.isPlaced || this.painter.counts.size > 0 || !(unit > 0 && unit < Infinity)) return;
    this.rendition.matrix = [unit, 0, 0, unit, -left * unit, -bottom * unit];
  }

  private usePaper(operands: List): void {
    const unitsAt = operands.findIndex((word) => word === 'mm' || word === 'in');
    const unit = operands[unitsAt] === 'in' ? MM_PER_INCH : 1;
    const [width, height] = numbersOf(operands.slice(unitsAt + 1));
    const [[a, b] = [], [c, d] = [], [e, f] = []] = matrixOf(operands) ?? [];
    if (this.isPlaced || this.painter.counts.size > 0 || !Number.isFinite(a + b + c + d + e + f + width + height))
      return;
    this.rendition.matrix = multiply([unit, 0, 0, unit, 0, 0], [a, b, c, d, e, f]);
    if (width > 0 && height > 0) this.paper = [0, 0, width * unit, height * unit];
    this.isPlaced = true;
  }
}

/** From the number of rings, the number of points of each, and all the points. */
function ringsOf([count = 0, ...numbers]: number[]): number[][] {
  let at = count;
  return numbers
    .slice(0, count)
    .map((points) => numbers.slice(at, (at += 2 * Math.max(0, points))))
    .filter((ring) => ring.length >= 6);
}
