/** From ACIS data to bodies. */
import { DamageError, rethrowUnlessDamage } from '../../../base/damage.js';
import { frameOf, type Transform, UNMOVED } from '../../../base/geometry/transform.js';
import { scaled, type Vec3 } from '../../../base/geometry/vector.js';
import type { Body, Coedge, Face } from '../../../space/body.js';
import { type Edge, flattened, straightEdge } from '../../../space/curves.js';
import { parametersBetween, readCurve, readSurface } from './geometry.js';
import type { AcisRecord } from './records.js';
import { isSab, readSab } from './sab.js';
import { readSat } from './sat.js';
import { Values } from './values.js';

// The places of the links of each kind of record. The first of a record in a chain leads to the next.
const BODY = { lump: 0, wire: 1, transform: 2 };
const LUMP = { shell: 1 };
const SHELL = { subshell: 1, face: 2, wire: 3 };
const SUBSHELL = { sibling: 1, child: 2, face: 3 };
const FACE = { loop: 1, surface: 4 };
const LOOP = { coedge: 1 };
const WIRE = { coedge: 1 };
const COEDGE = { next: 0, previous: 1, partner: 2, edge: 3 };
const EDGE = { start: 0, end: 1, curve: 3 };
const VERTEX = { point: 1 };

export function readBodies(bytes: Uint8Array): Body[] {
  const records = isSab(bytes) ? readSab(bytes) : readSat(bytes);
  // No record belongs to two owners. Holding to that keeps a damaged file from taking for ever.
  const taken = new Set<AcisRecord>();
  const bodies = records.filter(({ kind }) => kind === 'body').map((body) => new BodyReader(records, taken).read(body));
  if (bodies.length === 0) throw new DamageError('the ACIS data has no body');
  return bodies;
}

class BodyReader {
  private readonly edges = new Map<AcisRecord, Edge>();
  private readonly points = new Map<AcisRecord, Vec3>();

  constructor(
    private readonly records: readonly AcisRecord[],
    private readonly taken: Set<AcisRecord>,
  ) {}

  read(body: AcisRecord): Body {
    const shells = this.chain(body, BODY.lump, 'lump').flatMap((lump) => this.chain(lump, LUMP.shell, 'shell'));
    const faces = shells.flatMap((shell) => this.facesOf(shell)).map((face) => this.face(face));
    const wires = [
      ...this.chain(body, BODY.wire, 'wire'),
      ...shells.flatMap((shell) => this.chain(shell, SHELL.wire, 'wire')),
    ];
    for (const wire of wires) {
      for (const coedge of this.reached(wire, WIRE.coedge, 'coedge', [COEDGE.next, COEDGE.previous]))
        this.coedge(coedge);
    }
    const edges = [...this.edges.values()].filter(({ curve, start, end }) => curve || start !== end);
    const transform = this.linked(body, BODY.transform, 'transform');
    return { edges, faces, transform: transform ? readTransform(transform) : UNMOVED };
  }

  private linked(owner: AcisRecord, place: number, kind: string): AcisRecord | undefined {
    const link = owner.links[place];
    if (link >= this.records.length) throw new DamageError(`the ACIS data lacks a ${kind}`);
    const record = this.records[link] as AcisRecord | undefined;
    return record?.kind === kind ? record : undefined;
  }

  private required(owner: AcisRecord, place: number, kind: string): AcisRecord {
    const record = this.linked(owner, place, kind);
    if (!record) throw new DamageError(`an ACIS ${owner.kind} has no ${kind}`);
    return record;
  }

  private chain(owner: AcisRecord, place: number, kind: string): AcisRecord[] {
    return this.reached(owner, place, kind, [0]);
  }

  /** The record that an owner links to, and all of its kind that those `onward` lead to. */
  private reached(owner: AcisRecord, place: number, kind: string, onward: readonly number[]): AcisRecord[] {
    const found: AcisRecord[] = [];
    const add = (record: AcisRecord | undefined): void => {
      if (!record || this.taken.has(record)) return;
      this.taken.add(record);
      found.push(record);
    };
    add(this.linked(owner, place, kind));
    for (const record of found) for (const link of onward) add(this.linked(record, link, kind));
    return found;
  }

  private facesOf(shell: AcisRecord): AcisRecord[] {
    const subshells = this.reached(shell, SHELL.subshell, 'subshell', [SUBSHELL.sibling, SUBSHELL.child]);
    return [
      ...this.chain(shell, SHELL.face, 'face'),
      ...subshells.flatMap((subshell) => this.chain(subshell, SUBSHELL.face, 'face')),
    ];
  }

  private face(face: AcisRecord): Face {
    const loops = this.chain(face, FACE.loop, 'loop')
      .map((loop) => this.chain(loop, LOOP.coedge, 'coedge').map((coedge) => this.coedge(coedge)))
      .filter((loop) => loop.length > 0);
    const reversed = new Values(face.values).flag();
    try {
      const corners = (): Vec3[] => loops.flat().flatMap(({ edge }) => flattened(edge, Infinity));
      const surface = readSurface(this.required(face, FACE.surface, 'surface'), corners);
      return { surface: surface.geometry, reversed: reversed !== surface.reversed, loops };
    } catch (error) {
      rethrowUnlessDamage(error);
      return { surface: undefined, reversed, loops };
    }
  }

  private coedge(coedge: AcisRecord): Coedge {
    const record = this.required(coedge, COEDGE.edge, 'edge');
    let edge = this.edges.get(record);
    if (!edge) this.edges.set(record, (edge = this.edge(record)));
    return { edge, reversed: new Values(coedge.values).flag() };
  }

  private edge(edge: AcisRecord): Edge {
    const [start, end] = [EDGE.start, EDGE.end].map((place) => this.point(this.required(edge, place, 'vertex')));
    const record = this.linked(edge, EDGE.curve, 'curve');
    const { geometry: curve, reversed: isCurveReversed } = record ? readCurve(record) : {};
    if (!curve) return straightEdge(start, end);
    const values = new Values(edge.values);
    const stored = typeof edge.values[1] === 'number' ? [values.number(), values.number()] : undefined;
    const reversed = values.flag() !== isCurveReversed;
    if (stored)
      return { start, end, curve, from: reversed ? -stored[0] : stored[0], to: reversed ? -stored[1] : stored[1] };
    const [from, to] = reversed ? parametersBetween(curve, end, start).reverse() : parametersBetween(curve, start, end);
    return { start, end, curve, from, to };
  }

  private point(vertex: AcisRecord): Vec3 {
    let point = this.points.get(vertex);
    if (!point)
      this.points.set(vertex, (point = new Values(this.required(vertex, VERTEX.point, 'point').values).vector()));
    return point;
  }
}

function readTransform({ values }: AcisRecord): Transform {
  const from = new Values(values);
  const [x, y, z, origin, scale] = [from.vector(), from.vector(), from.vector(), from.vector(), from.number()];
  return frameOf(scaled(x, scale), scaled(y, scale), scaled(z, scale), origin);
}
