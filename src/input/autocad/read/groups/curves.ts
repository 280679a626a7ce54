/** The simple geometric entities that the kernel has no decoder for. */
import { DamageError } from '../../../../base/damage.js';
import type { ConstructionLine, Face, Mesh } from '../../model/entities.js';
import type { Handle, Traits } from '../../model/traits.js';
import type { Groups } from './groups.js';

export function readConstructionLine(groups: Groups, handle: Handle, traits: Traits): ConstructionLine {
  const type = groups.string(0).toUpperCase() === 'RAY' ? 'RAY' : 'XLINE';
  return { type, handle, traits, base: groups.point(10), direction: groups.point(11) };
}

export function readFace(groups: Groups, handle: Handle, traits: Traits): Face {
  const third = groups.point(12);
  const corners: Face['corners'] = [groups.point(10), groups.point(11), third, groups.point(13, third)];
  return { type: '3DFACE', handle, traits, corners, hiddenEdges: groups.number(70) };
}

export function readMesh(entity: Groups, handle: Handle, traits: Traits): Mesh {
  const groups = entity.subclass('AcDbSubDMesh') ?? entity;
  const points = groups.before(93).coordinates(10, 3);
  const faces = groups.from(93).before(94).numbers(90);
  for (let at = 0; at < faces.length; at += 1 + faces[at]) {
    const vertices = faces.slice(at + 1, at + 1 + faces[at]);
    if (vertices.length !== faces[at] || vertices.some((vertex) => vertex < 0 || 3 * vertex >= points.length)) {
      throw new DamageError('a face has vertices that the mesh lacks');
    }
  }
  const ends = groups.from(94).before(95).numbers(90);
  const sharpness = groups.from(95).numbers(140);
  const creases = sharpness.flatMap((levels, i) =>
    levels && 2 * i + 1 < ends.length ? [ends[2 * i], ends[2 * i + 1], levels] : [],
  );
  return { type: 'MESH', handle, traits, points, faces, subdivisions: groups.number(91), creases };
}
