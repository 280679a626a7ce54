/** Block references, their clip filters, and tables. */
import { DamageError } from '../../../../base/damage.js';
import { cross, dot, type Vec3, X_AXIS } from '../../../../base/geometry/vector.js';
import type { Insert, TableEntity } from '../../model/entities.js';
import type { Attribute } from '../../model/text.js';
import type { Handle, Traits } from '../../model/traits.js';
import type { Mutable } from '../traits.js';
import type { Database } from './database.js';
import type { Groups } from './groups.js';
import { proxyGraphicsOf } from './proxy.js';
import { readTableGrid } from './table-cells.js';
import { planeAxes } from './text.js';

export const NO_ATTRIBUTES: readonly Attribute[] = [];

export function readTable(groups: Groups, handle: Handle, traits: Traits, database: Database): TableEntity {
  const normal = groups.normal();
  const direction = groups.point(11, X_AXIS);
  const [x, y] = planeAxes(normal);
  const cells = groups.has(171) ? groups.slice(groups.start) : undefined;
  return {
    type: 'ACAD_TABLE',
    handle,
    traits,
    block: groups.string(2) || database.nameOf(groups.handle(343)),
    position: groups.point(10),
    scale: { x: 1, y: 1, z: 1 },
    rotation: Math.atan2(dot(direction, y), dot(direction, x)),
    normal,
    array: undefined,
    attributes: NO_ATTRIBUTES,
    proxyGraphics: proxyGraphicsOf(groups),
    grid: cells && (() => readTableGrid(cells, database)),
  };
}

/** Two opposite corners stand for a rectangle. A first corner that is repeated at the end is dropped. */
export function polygonOf(points: number[]): number[] {
  if (points.length !== 4)
    return points[0] === points.at(-2) && points[1] === points.at(-1) ? points.slice(0, -2) : points;
  const [left, bottom, right, top] = points;
  return [left, bottom, right, bottom, right, top, left, top];
}

/** The SPATIAL_FILTER in an INSERT's extension dictionary, as a polygon in the block's coordinates. */
export function readClip(dictionary: Handle, database: Database): number[] | undefined {
  if (dictionary === 0) return undefined;
  const filter = database.lookUp(dictionary, 'ACAD_FILTER', 'SPATIAL');
  if (!filter || filter.number(71, 1) === 0) return undefined;
  const corners = shownPolygon(filter, database);
  const matrices = filter.numbers(40).slice(-24);
  if (corners.length < 6 || matrices.length < 24) throw new DamageError('the clip filter is incomplete');
  // Two 3 x 4 matrices, row by row: from the world to the block, and from the world to the boundary's plane.
  const row = (at: number): Vec3 => ({ x: matrices[at], y: matrices[at + 1], z: matrices[at + 2] });
  const [a, b, c] = [row(12), row(16), row(20)];
  const inverse = [cross(b, c), cross(c, a), cross(a, b)];
  const determinant = dot(a, inverse[0]);
  if (!determinant) throw new DamageError('the clip filter has no plane');
  const clip: number[] = [];
  for (let i = 0; i < corners.length; i += 2) {
    const local = [corners[i] - matrices[15], corners[i + 1] - matrices[19], -matrices[23]];
    for (const at of [0, 4]) {
      const sum = inverse.reduce((total, column, axis) => total + dot(row(at), column) * local[axis], 0);
      clip.push(sum / determinant + matrices[at + 3]);
    }
  }
  return clip;
}

/**
 * An inverted clip is stored as a ring around the block, for programs that do not know inversion. That ring is wrong
 * where the boundary leaves the block, so the true boundary, which is kept on the side, is cut out of the ring's box.
 */
function shownPolygon(filter: Groups, database: Database): number[] {
  const stored = polygonOf(filter.coordinates(10, 2));
  const saved = database.lookUp(filter.extensionDictionary(), 'ACAD_XREC_ROUNDTRIP');
  const hole = polygonOf(saved?.after(102, 'ACAD_INVERTEDCLIP_ROUNDTRIP')?.before(102).coordinates(10, 2) ?? []);
  if (hole.length < 6) return stored;
  const bound = (pick: typeof Math.min, axis: number): number =>
    stored.reduce((best, value, i) => (i % 2 === axis ? pick(best, value) : best), stored[axis]);
  const box = polygonOf([bound(Math.min, 0), bound(Math.min, 1), bound(Math.max, 0), bound(Math.max, 1)]);
  return [...box, box[0], box[1], ...hole, hole[0], hole[1]];
}

/** Gives an INSERT that was just read, and its variants, the attributes that follow it in the file. */
export function withAttributes(insert: Insert, attributes: readonly Attribute[]): Insert {
  (insert as Mutable<Insert>).attributes = attributes;
  for (const { scale, entity } of insert.variants ?? []) {
    (entity as Mutable<Insert>).attributes = attributes.map(
      (attribute) =>
        (attribute.variants?.find((variant) => variant.scale.name === scale.name)?.entity ?? attribute) as Attribute,
    );
  }
  return insert;
}
