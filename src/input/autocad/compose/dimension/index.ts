/** The picture of a dimension whose file does not hold one, from its definition points and its style. */
import type { Vec3 } from '../../../../base/geometry/vector.js';
import type { Dimension, Entity } from '../../model/entities.js';
import type { PartsContext } from '../parts/parts.js';
import { draftAngleOfLines, draftAngleOfPoints } from './angular.js';
import { Drafter } from './drafter.js';
import { draftLinear, draftOrdinate } from './linear.js';
import { draftJoggedRadius, draftRadial } from './radial.js';

export function dimensionParts(context: PartsContext, dimension: Dimension): Entity[] {
  const { geometry } = dimension;
  const drafted = <G>(draft: (drafter: Drafter, geometry: G) => void, shape: G, pointOfPlane: Vec3): Entity[] => {
    const drafter = new Drafter(context, dimension, pointOfPlane);
    draft(drafter, shape);
    return drafter.parts.entities;
  };
  switch (geometry.kind) {
    case 'linear':
    case 'aligned':
      return drafted(draftLinear, geometry, geometry.onLine);
    case 'ordinate':
      return drafted(draftOrdinate, geometry, geometry.feature);
    case 'angle-of-lines':
      return drafted(draftAngleOfLines, geometry, geometry.second[1]);
    case 'angle-of-points':
    case 'arc-length':
      return drafted(draftAngleOfPoints, geometry, geometry.onArc);
    case 'radius':
    case 'diameter':
      return drafted(draftRadial, geometry, geometry.onCurve);
    case 'jogged-radius':
      return drafted(draftJoggedRadius, geometry, geometry.onCurve);
  }
}
