/** Reads the Intergraph Standard File Format, which MicroStation wrote up to V7. Offsets are from an element's start. */
import { CheckedView } from '../../base/checked-view.js';
import type { Encoding } from '../../base/code-pages.js';
import { DamageError, rethrowUnlessDamage } from '../../base/damage.js';
import { WhiteprintError } from '../../base/errors.js';
import { RADIANS_PER_DEGREE, scaled, TAU, type Vec3 } from '../../base/geometry/vector.js';
import { checkNesting, type Limits } from '../../base/limits.js';
import { Warnings } from '../../base/warnings.js';
import {
  arcOf,
  type Axes,
  axesOf,
  coneOf,
  decodeString,
  FILL_LINKAGE,
  LINEAR_PATTERNED,
  pointsBody,
  splineOf,
  tagIn,
  TEXT_SIZE,
  transformOf,
} from './bodies.js';
import { DEFAULT_COLORS, readColorTable } from './colors.js';
import { type Body, type Design, type Element, type Text, TYPES } from './design.js';

const SETTINGS_BYTES = 1536;
const HEADER_BYTES = 36;
const DELETED = 0x80;
const INVISIBLE = 0x80;
const HOLE = 0x8000;
const ANGLE = RADIANS_PER_DEGREE / 360000;
const UNITS: Readonly<Record<string, number>> = {
  mm: 1,
  cm: 10,
  m: 1000,
  km: 1e6,
  in: 25.4,
  '"': 25.4,
  ft: 304.8,
  "'": 304.8,
};
const GROUPS: readonly number[] = [
  TYPES.cell,
  TYPES.textNode,
  TYPES.chain,
  TYPES.complexShape,
  TYPES.surface,
  TYPES.solid,
];
const UNSUPPORTED: readonly number[] = [TYPES.splineSurface, TYPES.dimension, TYPES.multiLine, TYPES.raster];

export function readV7(bytes: Uint8Array, encoding: Encoding, limits: Limits): Design {
  if (bytes.length < SETTINGS_BYTES) throw new WhiteprintError('truncated-file', 'the DGN file ends in its header');
  return new Reader(bytes, encoding, limits).read();
}

class Reader {
  private readonly view: DataView;
  private readonly is3d: boolean;
  private readonly warnings = new Warnings();
  private readonly sharedCells = new Map<string, Element[]>();
  private colors = DEFAULT_COLORS;
  /** The start of the element that is being read, its end, and the start of the next. */
  private start = 0;
  private end = SETTINGS_BYTES;
  private next = 0;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly encoding: Encoding,
    private readonly limits: Limits,
  ) {
    this.view = new CheckedView(bytes);
    this.is3d = (bytes[1214] & 0x40) !== 0;
  }

  read(): Design {
    const resolution = this.int(1112) * this.int(1116) || 1;
    const unit = this.string(1120, 2).trim().toLowerCase();
    const origin = { x: this.real(1240), y: this.real(1248), z: this.real(1256) };
    while (this.advance()) {
      const isColorTable = this.bytes[this.start + 1] === TYPES.colorTable && this.level() === 1;
      if (isColorTable) this.colors = readColorTable(this.bytes.subarray(this.start + 38));
      if (this.bytes[this.start + 1] === TYPES.colorTable && this.level() === 9)
        this.warnings.add('unsupported-entity', 'a DGN V7 reference');
    }
    if (this.next + 4 <= this.bytes.length && this.view.getUint16(this.next) !== 0xffff)
      this.warnings.add('truncated-file', 'its elements');
    this.next = 0;
    const elements = this.elements(this.bytes.length, 0);
    const model = {
      name: 'Default',
      resolution,
      millimetres: Object.hasOwn(UNITS, unit) ? UNITS[unit] : 0,
      origin,
      elements,
      references: [],
    };
    return {
      version: 'V7',
      models: [model],
      levels: new Map(),
      fonts: new Map(),
      sharedCells: this.sharedCells,
      warnings: this.warnings.list(),
    };
  }

  /** Moves on to the next element. False at the end. */
  private advance(): boolean {
    const { next, view } = this;
    if (next + 4 > view.byteLength || view.getUint16(next) === 0xffff) return false;
    const end = next + 4 + 2 * view.getUint16(next + 2, true);
    if (end > view.byteLength) return false;
    [this.start, this.end, this.next] = [next, end, end];
    return true;
  }

  private elements(until: number, depth: number): Element[] {
    checkNesting(this.limits, depth, 'a cell');
    const elements: Element[] = [];
    while (this.next < until && this.advance()) {
      const type = this.bytes[this.start + 1];
      if (type & DELETED || this.end - this.start < HEADER_BYTES) continue;
      const header = this.header(type);
      try {
        const body = this.body(header, depth);
        if (body) elements.push(Object.assign(header, { body }));
      } catch (error) {
        rethrowUnlessDamage(error);
        elements.push({ ...header, body: { kind: 'damaged' } });
      }
    }
    return elements;
  }

  private header(type: number): Omit<Element, 'body'> {
    const { bytes, start } = this;
    const properties = this.word(32);
    return {
      type,
      level: this.level(),
      color: this.colors[bytes[start + 35]],
      weight: bytes[start + 34] >> 3,
      style: bytes[start + 34] & 7,
      fill: this.fill(),
      isHole: (properties & HOLE) !== 0,
      isHidden: (properties & 15) === LINEAR_PATTERNED,
      // The sign bits are inverted.
      range: [4, 8, 12, 16, 20, 24].map((at) => this.int(at) ^ -0x80000000),
    };
  }

  private fill(): number | undefined {
    const { bytes } = this;
    for (
      let at = this.start + 32 + 2 * this.word(30);
      at + 8 < this.end;
      at += bytes[at + 1] & 0x10 ? 2 * bytes[at] + 2 : 8
    ) {
      if (bytes[at + 1] & 0x10 && this.view.getUint16(at + 2, true) === FILL_LINKAGE) return this.colors[bytes[at + 8]];
    }
    return undefined;
  }

  /** Undefined for an element that shows nothing. */
  private body(header: Omit<Element, 'body'>, depth: number): Body | undefined {
    const { type } = header;
    const parts = (): Element[] => this.elements(this.start + 38 + 2 * this.word(36), depth + 1);
    if (GROUPS.includes(type)) return { kind: type === TYPES.complexShape ? 'loop' : 'group', parts: parts() };
    switch (type) {
      case TYPES.line:
        return { kind: 'line', points: this.points(36, 2) };
      case TYPES.lineString:
      case TYPES.shape:
      case TYPES.curve:
      case TYPES.pointString:
        return pointsBody(type, this.points(38, this.word(36)));
      case TYPES.ellipse:
        return this.arc(36, 0, TAU);
      case TYPES.arc: {
        // A sweep is a sign and a magnitude.
        const sweep = (this.int(40) & 0x7fffffff) * ANGLE || TAU;
        return this.arc(44, this.int(36) * ANGLE, this.int(40) < 0 ? -sweep : sweep);
      }
      case TYPES.text:
        return this.text(header.range);
      case TYPES.spline:
        return this.spline();
      case TYPES.cone:
        return coneOf(header, this.axes(38), [this.realPoint(54), this.realPoint(86)], [this.real(78), this.real(110)]);
      case TYPES.sharedCellDefinition:
        return void this.sharedCells.set(this.string(164, 16), parts());
      case TYPES.sharedCell: {
        const m = Array.from({ length: this.is3d ? 9 : 4 }, (_, i) => this.real(76 + 8 * i));
        const rows = this.is3d ? m : [m[0], m[1], 0, m[2], m[3], 0, 0, 0, 1];
        const origin = { x: this.long(148), y: this.long(152), z: this.is3d ? this.long(156) : 0 };
        return { kind: 'shared cell', name: this.string(164, 16), transform: transformOf(rows, origin) };
      }
      case TYPES.tag:
        return this.word(32) & INVISIBLE ? undefined : this.tag(header.range);
      default:
        return UNSUPPORTED.includes(type) ? { kind: 'unsupported' } : undefined;
    }
  }

  private arc(at: number, start: number, sweep: number): Body {
    return arcOf(
      this.realPoint(at + (this.is3d ? 32 : 20)),
      this.axes(at + 16),
      this.real(at),
      this.real(at + 8),
      start,
      sweep,
    );
  }

  private text(range: readonly number[]): Text {
    const [across, up] = this.axes(46);
    const [x, y] = [scaled(across, this.int(38) * TEXT_SIZE), scaled(up, this.int(42) * TEXT_SIZE)];
    const count = this.is3d ? 74 : 58;
    const text = this.string(count + 2, this.bytes[this.start + count], true);
    // The range is the box around it, which tells its length in the font that we lack.
    const [axis, side] = Math.abs(x.x) > Math.abs(x.y) ? (['x', 0] as const) : (['y', 1] as const);
    const length = (range[side + 3] - range[side] - Math.abs(y[axis])) / Math.abs(x[axis]);
    const isLikely = length > text.length / 4 && length < 2 * text.length;
    return {
      kind: 'text',
      text,
      font: this.bytes[this.start + 36],
      origin: this.points(this.is3d ? 62 : 50, 1)[0],
      x,
      y,
      length: isLikely ? length : 0,
    };
  }

  private tag(range: readonly number[]): Body {
    const kind = this.word(74);
    const value =
      kind === 1
        ? this.string(154, this.word(150))
        : String(kind === 4 ? this.real(154) : kind === 3 ? this.long(154) : this.word(154));
    return tagIn(range, value, this.long(108) * TEXT_SIZE, this.long(112) * TEXT_SIZE) ?? { kind: 'unsupported' };
  }

  /** Its knots, poles and weights follow as elements. */
  private spline(): Body {
    const flags = this.word(40);
    const [poleCount, knotCount] = [this.word(42), this.word(44)];
    const fractions = (count: number): number[] =>
      this.advance() ? Array.from({ length: count }, (_, i) => this.int(36 + 4 * i) / 0x7fffffff) : [];
    const knots = knotCount > 0 ? fractions(knotCount) : [];
    const poles = this.advance() ? this.points(38, poleCount) : [];
    return splineOf(
      (flags & 15) + 2,
      (flags & 0x80) !== 0,
      poles,
      knots,
      flags & 0x40 ? fractions(poleCount) : undefined,
    );
  }

  private level(): number {
    return this.bytes[this.start] & 0x3f;
  }

  private word(at: number): number {
    if (this.start + at + 2 > this.end) throw new DamageError('past the end of the element');
    return this.view.getUint16(this.start + at, true);
  }

  /** The high word comes first. */
  private int(at: number): number {
    return (this.word(at) << 16) | this.word(at + 2);
  }

  /** Shared cells and tags came later, and have the low word first. */
  private long(at: number): number {
    return this.word(at) | (this.word(at + 2) << 16);
  }

  /** VAX D: a sign, 8 bits of exponent and 55 of fraction. */
  private real(at: number): number {
    const high = this.int(at);
    const exponent = (high >> 23) & 255;
    const fraction = 0.5 + (high & 0x7fffff) / 2 ** 24 + (this.int(at + 4) >>> 0) / 2 ** 56;
    return exponent === 0 ? 0 : Math.sign(high) * fraction * 2 ** (exponent - 128);
  }

  private points(at: number, count: number): Vec3[] {
    const points: Vec3[] = [];
    for (; points.length < count; at += this.is3d ? 12 : 8)
      points.push({ x: this.int(at), y: this.int(at + 4), z: this.is3d ? this.int(at + 8) : 0 });
    return points;
  }

  private realPoint(at: number): Vec3 {
    return { x: this.real(at), y: this.real(at + 8), z: this.is3d ? this.real(at + 16) : 0 };
  }

  private axes(at: number): Axes {
    return axesOf(this.is3d ? [0, 4, 8, 12].map((part) => this.int(at + part) / 0x7fffffff) : [this.int(at) * ANGLE]);
  }

  private string(at: number, length: number, hasFractions = false): string {
    const bytes = this.bytes.subarray(this.start + at, Math.min(this.end, this.start + at + length));
    if (bytes[0] !== 0xff || bytes[1] !== 0xfd) return decodeString(bytes, this.encoding, hasFractions);
    // Wide characters are not Unicode yet: each is one or two bytes of a code page, the last one first.
    return this.encoding.decode(
      bytes
        .subarray(2)
        .map((_, i) => bytes[2 + (i ^ 1)])
        .filter((byte) => byte !== 0),
    );
  }
}
