/**
 * Proxy graphics: the picture that a program leaves with its own kinds of entity, for readers that lack the program.
 * It is a series of chunks, each a size, a type and its data. Some draw; others change what the later ones look like.
 */
import type { TextStyle } from '../../../../assets/fonts/text-style.js';
import { encodingOf, WESTERN } from '../../../../base/code-pages.js';
import { rethrowUnlessDamage } from '../../../../base/damage.js';
import type { Transform } from '../../../../base/geometry/transform.js';
import { dot, ORIGIN, type Vec3, X_AXIS, Y_AXIS, Z_AXIS } from '../../../../base/geometry/vector.js';
import { Table } from '../../../../base/table.js';
import { COLOR_BY_BLOCK } from '../../../../scene/aci.js';
import type { Drawing } from '../../model/drawing.js';
import type { Entity } from '../../model/entities.js';
import { type PartChanges, partTraits } from '../../model/part-traits.js';
import { BY_BLOCK, type EntityBase } from '../../model/traits.js';
import { expandEscapes } from '../strings.js';
import { indexedColor, packedColor, trueColor } from '../traits.js';
import { Chunk } from './chunks.js';
import { Cursor } from './cursor.js';
import { readPrimitive } from './primitives.js';
import { readProxyText } from './text.js';

export interface ProxyPicture {
  /** In drawing order. Entities are on layer 0 and ByBlock wherever they look like their owner. */
  readonly runs: readonly { readonly transform: Transform | undefined; readonly entities: readonly Entity[] }[];
  /** Those that its text names. */
  readonly textStyles: Table<TextStyle>;
  /** It fills more than lone triangles, which are arrowheads, and the white masks behind text. */
  readonly hasAreas: boolean;
  /** Some of it could not be read. */
  readonly damaged: boolean;
  /** It asks to be clipped, which `runs` do not reflect. */
  readonly clipped: boolean;
}

const HEADER_LENGTH = 8;
/** A count and three points. */
const TRIANGLE_LENGTH = 76;
const WHITE = trueColor(0xffffff);
const UNMOVED: Transform = { x: X_AXIS, y: Y_AXIS, z: Z_AXIS, origin: ORIGIN };
/** The specification gives the first pair, and AutoCAD writes the second. */
const INHERITED_LINETYPES = new Map([
  [-1, 'ByLayer'],
  [-2, 'ByBlock'],
  [0x7fff, 'ByLayer'],
  [0x7ffe, 'ByBlock'],
]);

export function readProxyGraphics(bytes: Uint8Array, owner: EntityBase, drawing: Drawing): ProxyPicture {
  const encoding = encodingOf(drawing.codePage) ?? encodingOf(WESTERN)!;
  const decode = (text: Uint8Array): string => expandEscapes(encoding.decode(text));
  const reader = new PictureReader(owner, drawing);
  const cursor = new Cursor(bytes, decode);
  for (let next = HEADER_LENGTH; next + HEADER_LENGTH <= bytes.length;) {
    const start = next;
    cursor.select(start, bytes.length);
    next += cursor.int();
    const type = cursor.int();
    if (next < start + HEADER_LENGTH || next > bytes.length) {
      reader.damaged = true;
      break;
    }
    cursor.select(start + HEADER_LENGTH, next);
    try {
      reader.read(type, cursor);
    } catch (error) {
      rethrowUnlessDamage(error);
      reader.damaged = true;
    }
  }
  return reader;
}

class PictureReader implements ProxyPicture {
  readonly runs: { transform: Transform | undefined; entities: Entity[] }[] = [];
  readonly textStyles = new Table<TextStyle>();
  hasAreas = false;
  damaged = false;
  clipped = false;
  private readonly changes: PartChanges;
  private knownBase: EntityBase | undefined = undefined;
  private filled = false;
  private thickness = 0;
  private readonly transforms: Transform[] = [];

  constructor(
    private readonly owner: EntityBase,
    private readonly drawing: Drawing,
  ) {
    const { linetypeScale, link } = owner.traits;
    this.changes = {
      layer: '0',
      color: COLOR_BY_BLOCK,
      linetype: 'ByBlock',
      lineweight: BY_BLOCK,
      linetypeScale,
      link,
    };
  }

  /** The handle and traits of the next primitive. */
  private get base(): EntityBase {
    return (this.knownBase ??= { handle: this.owner.handle, traits: partTraits(this.owner, this.changes) });
  }

  read(type: Chunk, data: Cursor): void {
    switch (type) {
      case Chunk.Color:
        return this.change('color', indexedColor(data.int()));
      case Chunk.TrueColor: {
        const packed = data.int();
        return this.change('color', (packed >>> 24 ? packedColor(packed) : trueColor(packed)) ?? COLOR_BY_BLOCK);
      }
      case Chunk.Layer:
        return this.change('layer', namesOf(this.drawing).layers[data.int()] ?? '0');
      case Chunk.Linetype: {
        const index = data.int();
        const linetype = INHERITED_LINETYPES.get(index) ?? namesOf(this.drawing).linetypes[index] ?? 'ByBlock';
        return this.change('linetype', linetype);
      }
      case Chunk.Lineweight:
        return this.change('lineweight', data.int());
      case Chunk.LinetypeScale:
        return this.change('linetypeScale', data.double());
      case Chunk.Fill:
        this.filled = data.int() === 1;
        return;
      case Chunk.Thickness:
        this.thickness = data.double();
        return;
      case Chunk.PushTransform:
      case Chunk.PushTransform2:
        this.transforms.push(composed(this.transforms.at(-1) ?? UNMOVED, data.doubles(16)));
        return;
      case Chunk.PopTransform:
        this.transforms.pop();
        return;
      case Chunk.PushClip:
        this.clipped = true;
        return;
      case Chunk.Text:
      case Chunk.StyledText:
      case Chunk.UnicodeText:
      case Chunk.StyledUnicodeText:
        return this.add([readProxyText(type, data, this.base, this.textStyles, this.drawing)]);
      default: {
        const isArrowhead = type === Chunk.Polygon && data.remaining === TRIANGLE_LENGTH;
        const entities = readPrimitive(type, data, this.base, this.filled, this.thickness);
        this.hasAreas ||= entities[0]?.type === 'HATCH' && !isArrowhead && this.base.traits.color !== WHITE;
        return this.add(entities);
      }
    }
  }

  private change<Name extends keyof PartChanges>(name: Name, value: PartChanges[Name]): void {
    if (this.changes[name] === value) return;
    this.changes[name] = value;
    this.knownBase = undefined;
  }

  private add(entities: readonly Entity[]): void {
    const transform = this.transforms.at(-1);
    for (const entity of entities) {
      if (this.runs.length === 0 || this.runs.at(-1)!.transform !== transform)
        this.runs.push({ transform, entities: [] });
      this.runs.at(-1)!.entities.push(entity);
    }
  }
}

/** `inner` is a 4 x 4 matrix, row by row, which applies first. */
function composed(outer: Transform, inner: readonly number[]): Transform {
  const [a, b, c, shift] = [0, 1, 2, 3].map((i): Vec3 => ({ x: inner[i], y: inner[4 + i], z: inner[8 + i] }));
  const row = (v: Vec3): Vec3 => ({ x: dot(v, a), y: dot(v, b), z: dot(v, c) });
  const moved = (axis: keyof Vec3): number => dot(outer[axis], shift) + outer.origin[axis];
  return { x: row(outer.x), y: row(outer.y), z: row(outer.z), origin: { x: moved('x'), y: moved('y'), z: moved('z') } };
}

const names = new WeakMap<Drawing, { layers: string[]; linetypes: string[] }>();

/** Layers and linetypes go by their place in the table, where ByLayer and ByBlock do not count. */
function namesOf(drawing: Drawing): { layers: string[]; linetypes: string[] } {
  if (!names.has(drawing)) {
    const [layers, linetypes] = [drawing.layers, drawing.linetypes].map((table) =>
      table.list().map(({ name }) => name),
    );
    names.set(drawing, { layers, linetypes: linetypes.filter((name) => !/^by(layer|block)$/i.test(name)) });
  }
  return names.get(drawing)!;
}
