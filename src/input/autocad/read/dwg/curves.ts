/** The simple entities that the kernel has no decoder for. */
import type { Vec3 } from '../../../../base/geometry/vector.js';
import { R2000 } from '../../../../kernel/drawing/dwg-layout.js';
import type { ConstructionLine, Face } from '../../model/entities.js';
import type { Traits } from '../../model/traits.js';
import type { DwgObject } from './object.js';

export function readConstructionLine(from: DwgObject, traits: Traits): ConstructionLine {
  const type = from.name === 'RAY' ? 'RAY' : 'XLINE';
  return { type, handle: from.handle, traits, base: from.BD3(), direction: from.BD3() };
}

export function readFace(from: DwgObject, traits: Traits): Face {
  const { handle } = from;
  if (from.version < R2000) {
    return {
      type: '3DFACE',
      handle,
      traits,
      corners: [from.BD3(), from.BD3(), from.BD3(), from.BD3()],
      hiddenEdges: from.BS(),
    };
  }
  const allShown = from.B();
  const flat = from.B();
  let last: Vec3 = { x: from.RD(), y: from.RD(), z: flat ? 0 : from.RD() };
  const next = (): Vec3 => (last = { x: from.DD(last.x), y: from.DD(last.y), z: from.DD(last.z) });
  return {
    type: '3DFACE',
    handle,
    traits,
    corners: [last, next(), next(), next()],
    hiddenEdges: allShown ? 0 : from.BS(),
  };
}
