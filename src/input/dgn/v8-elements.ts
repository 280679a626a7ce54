/** Decodes V8's graphic elements. Offsets are from an element's start. */
import { rethrowUnlessDamage } from '../../base/damage.js';
import { moved, scaled, type Vec3, X_AXIS, Y_AXIS } from '../../base/geometry/vector.js';
import { checkNesting, type Limits } from '../../base/limits.js';
import {
  arcOf,
  type Axes,
  axesOf,
  coneOf,
  FILL_LINKAGE,
  LINEAR_PATTERNED,
  pointsBody,
  splineOf,
  tagIn,
  TEXT_SIZE,
  transformOf,
} from './bodies.js';
import { type Body, BY_CELL, BY_LEVEL, type Element, type Symbology, TYPES } from './design.js';
import type { Fields } from './v8-records.js';
import { dimensionOf, multiLineOf } from './v8-regenerated.js';

const [GRAPHIC, HEADS_PARTS, DELETED] = [0x1000, 0x2000, 0x8000];
const [INVISIBLE, IS_3D, HOLE] = [0x80, 0x800, 0x8000];
const BODY = 0x68;
const SOLID_FILL = 8;
const FIRST_FOREIGN_FONT = 512;
/** A solid's own data. The cell around it has its wireframe. */
const PARASOLID = 38;
const GROUPS: readonly number[] = [TYPES.cell, TYPES.textNode, TYPES.chain, TYPES.surface, TYPES.solid];

export class ElementReader {
  readonly sharedCells = new Map<string, readonly Element[]>();
  private resolution = 1;

  constructor(
    private readonly colors: readonly number[],
    private readonly trueColors: readonly number[],
    private readonly limits: Limits,
  ) {}

  /** From a style, a weight and a colour in a row. */
  symbology(fields: Fields, at: number): Symbology {
    const style = fields.i32(at);
    return {
      style: style === 0x7fffffff ? BY_LEVEL : style === 0x7ffffffe ? BY_CELL : style >>> 0,
      weight: fields.i32(at + 4),
      color: this.color(fields.i32(at + 8)),
    };
  }

  readModel(records: readonly Fields[], resolution: number): Element[] {
    this.resolution = resolution;
    return this.read(records);
  }

  read(records: readonly Fields[], depth = 0): Element[] {
    checkNesting(this.limits, depth, 'a cell');
    const elements: Element[] = [];
    for (let i = 0; i < records.length; i++) {
      const fields = records[i];
      if (!(fields.flags & GRAPHIC) || fields.bytes.length < BODY + 4) continue;
      const parts = fields.flags & HEADS_PARTS ? records.slice(i + 1, i + 1 + (fields.i32(BODY) >>> 0)) : [];
      i += parts.length;
      if (fields.flags & DELETED) continue;
      const header = this.header(fields);
      try {
        const body = this.body(fields, header, parts, depth);
        if (body) elements.push(Object.assign(header, { body }));
      } catch (error) {
        rethrowUnlessDamage(error);
        elements.push({ ...header, body: { kind: 'damaged' } });
      }
    }
    return elements;
  }

  private color(stored: number): number {
    if (stored === BY_LEVEL || stored === BY_CELL) return stored;
    return this.trueColors[(stored >>> 8) - 1] ?? this.colors[stored & 255];
  }

  private header(fields: Fields): Omit<Element, 'body'> {
    const properties = fields.u16(0x28);
    const fill = fields.linkage(FILL_LINKAGE, SOLID_FILL);
    const [x, y, z, width, height, depth] = fields.list(0x38, 6, 8, (at) => fields.i64(at));
    return {
      type: fields.type,
      level: fields.i32(0x0c),
      ...this.symbology(fields, 0x2c),
      fill: fill === undefined ? undefined : this.color(fields.i32(fill + 8)),
      isHole: (properties & HOLE) !== 0,
      isHidden: (properties & INVISIBLE) !== 0 || (properties & 15) === LINEAR_PATTERNED,
      range: [x, y, z, x + width, y + height, z + depth],
    };
  }

  /** Undefined for an element that shows nothing. */
  private body(
    fields: Fields,
    header: Omit<Element, 'body'>,
    parts: readonly Fields[],
    depth: number,
  ): Body | undefined {
    const { type } = fields;
    if (GROUPS.includes(type)) return { kind: 'group', parts: this.read(parts, depth + 1) };
    switch (type) {
      case TYPES.complexShape:
        return { kind: 'loop', parts: this.read(parts, depth + 1) };
      case TYPES.line:
        return { kind: 'line', points: pointsOf(fields, BODY, 2) };
      case TYPES.lineString:
      case TYPES.shape:
      case TYPES.curve:
      case TYPES.pointString:
        return pointsBody(type, pointsOf(fields, 0x70, fields.i32(BODY)));
      case TYPES.ellipse:
      case TYPES.arc: {
        const at = type === TYPES.arc ? 0x78 : BODY;
        const [axes, center] = placeOf(fields, at + 16);
        const [start, sweep] = type === TYPES.arc ? fields.reals(BODY, 2) : [];
        return arcOf(center, axes, fields.real(at), fields.real(at + 8), start, sweep || undefined);
      }
      case TYPES.text:
        // A pattern keeps notes in texts that have no place.
        return header.range[0] === -(2 ** 31) && header.range[3] === header.range[0] ? undefined : textOf(fields);
      case TYPES.tag:
        return tagOf(fields, header.range);
      case TYPES.dimension:
        return is3d(fields) ? { kind: 'unsupported' } : dimensionOf(fields, header, this.resolution);
      case TYPES.multiLine:
        return multiLineOf(fields, header);
      case TYPES.spline:
        return splineFrom(fields, parts);
      case TYPES.cone:
        return coneOf(
          header,
          axesOf(fields.reals(0x70, 4)),
          [fields.point(0x90), fields.point(0xb0)],
          [fields.real(0xa8), fields.real(0xc8)],
        );
      case TYPES.mesh:
        return meshOf(parts);
      case TYPES.sharedCellDefinition:
        return void this.sharedCells.set(fields.string(1), this.read(parts, depth + 1));
      case TYPES.sharedCell:
        return {
          kind: 'shared cell',
          name: fields.string(1),
          transform: transformOf(fields.reals(0xa0, 9), fields.point(0xe8)),
        };
      default:
        return type === PARASOLID ? undefined : { kind: 'unsupported' };
    }
  }
}

function is3d(fields: Fields): boolean {
  return (fields.u16(0x28) & IS_3D) !== 0;
}

function pointsOf(fields: Fields, at: number, count: number): Vec3[] {
  const inSpace = is3d(fields);
  return fields.list(at, count, inSpace ? 24 : 16, (place) => fields.point(place, inSpace));
}

/** A rotation, and the point after it. */
function placeOf(fields: Fields, at: number): [Axes, Vec3] {
  const rotation = fields.reals(at, is3d(fields) ? 4 : 1);
  return [axesOf(rotation), fields.point(at + 8 * rotation.length, is3d(fields))];
}

function textOf(fields: Fields): Body {
  const [[across, up], origin] = placeOf(fields, 0x90);
  const [width, height] = fields.reals(0x70, 2).map((size) => size * TEXT_SIZE);
  const font = fields.i32(BODY);
  const text = fields.text(is3d(fields) ? 0xca : 0xaa, fields.u16(0x6e), font < FIRST_FOREIGN_FONT);
  return {
    kind: 'text',
    text,
    font,
    origin,
    x: scaled(across, width),
    y: scaled(up, height),
    length: Math.abs(fields.real(0x80) / width) || 0,
  };
}

function tagOf(fields: Fields, range: readonly number[]): Body {
  const kind = fields.u16(0xd2);
  const value =
    kind === 1
      ? fields.text(0x140, fields.i32(0x138))
      : String(kind === 4 ? fields.real(0x140) : kind === 3 ? fields.i32(0x140) : fields.u16(0x140));
  const [width, height] = fields.reals(0xf0, 2).map((size) => size * TEXT_SIZE);
  const origin = moved(fields.point(0xa0), fields.point(0xb8));
  return (
    tagIn(range, value, width, height) ?? {
      kind: 'text',
      text: value,
      font: 0,
      origin,
      x: scaled(X_AXIS, width),
      y: scaled(Y_AXIS, height),
      length: 0,
    }
  );
}

function splineFrom(fields: Fields, parts: readonly Fields[]): Body {
  const flags = fields.i32(0x6c);
  const numbers = (type: number): number[] | undefined => {
    const part = parts.find((other) => other.type === type);
    return part?.reals(0x20, (2 * part.i32(8) - 0x20) >> 3);
  };
  const poles = parts
    .filter(({ type }) => type === TYPES.poles)
    .flatMap((part) => pointsOf(part, 0x70, part.i32(BODY)));
  return splineOf((flags & 15) + 2, (flags & 0x100) !== 0, poles, numbers(TYPES.knots) ?? [], numbers(TYPES.weights));
}

/** Each array has a header that gives its role, and then its numbers in one or more parts. */
function meshOf(parts: readonly Fields[]): Body {
  const [HEADER, INTEGERS, REALS, INDEXES, VERTICES] = [101, 102, 103, 1, 2];
  let [role, coordinates, indexes, rowLength]: [number, number[], number[], number] = [0, [], [], 0];
  for (const part of parts) {
    if (part.type === HEADER) role = part.i32(0x74);
    if (part.type === REALS && role === VERTICES) coordinates = coordinates.concat(part.reals(0x78, part.i32(BODY)));
    if (part.type === INTEGERS && role === INDEXES)
      indexes = indexes.concat(part.list(0x78, part.i32(BODY), 4, (at) => part.i32(at)));
    if (part.type === HEADER && role === INDEXES) rowLength = part.i32(0x70);
  }
  const points = Array.from({ length: Math.floor(coordinates.length / 3) }, (_, i) => ({
    x: coordinates[3 * i],
    y: coordinates[3 * i + 1],
    z: coordinates[3 * i + 2],
  }));
  const faces: number[] = [];
  let face: number[] = [];
  indexes.forEach((index, i) => {
    if (index !== 0) face.push(Math.abs(index) - 1);
    if (index !== 0 && !(rowLength > 2 && (i + 1) % rowLength === 0) && i < indexes.length - 1) return;
    if (face.length > 2 && face.every((vertex) => vertex < points.length))
      for (const value of [face.length, ...face]) faces.push(value);
    face = [];
  });
  return faces.length > 0 ? { kind: 'mesh', points, faces } : { kind: 'unsupported' };
}
