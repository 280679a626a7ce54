/** Solids, regions and surfaces. */
import { DamageError, unlessDamaged } from '../../../../base/damage.js';
import { chained, UNMOVED } from '../../../../base/geometry/transform.js';
import { ORIGIN } from '../../../../base/geometry/vector.js';
import { checkFaces } from '../../../../base/limits.js';
import { type Body, readAcis } from '../../../../kernel/solids.js';
import { drawWireframe } from '../../../../space/wireframe.js';
import type { Drawing } from '../../model/drawing.js';
import type { AcisEntity } from '../../model/entities.js';
import { partTraits } from '../../model/part-traits.js';
import type { Handle } from '../../model/traits.js';
import type { Composer } from '../composer.js';
import { drawProxy } from '../compound.js';
import type { Look } from '../scope.js';

/** So that a body is read and tessellated once, however many views and placements it has. Undefined is damaged. */
const known = new WeakMap<Drawing, Map<Handle, Body[] | undefined>>();

/** If they cannot be read, what else the file has of the entity is drawn in their place. */
export function bodiesOf(composer: Composer, entity: AcisEntity, look: Look): Body[] {
  const { drawing, warnings } = composer;
  if (!known.has(drawing)) known.set(drawing, new Map());
  const ofDrawing = known.get(drawing)!;
  if (!entity.handle || !ofDrawing.has(entity.handle))
    ofDrawing.set(
      entity.handle,
      unlessDamaged(() => read(entity)),
    );
  const bodies = ofDrawing.get(entity.handle);
  if (bodies) return bodies;
  const wires = unlessDamaged(entity.wires) ?? [];
  if (wires.length === 0 && !entity.proxyGraphics?.()) throw new DamageError('the body cannot be read');
  warnings.add('bad-object', `the body of ${entity.name}`);
  if (wires.length === 0) drawProxy(composer, entity, entity.name, look);
  const common = { type: 'POLYLINE3D', handle: entity.handle, traits: partTraits(entity), closed: false } as const;
  composer.drawOwned(
    wires.map((points) => ({ ...common, points })),
    look,
  );
  return [];
}

function read(entity: AcisEntity): Body[] {
  const data = entity.data();
  if (!data) throw new DamageError('the file lacks the body');
  return data.length === 0 ? [] : readAcis(data);
}

export function drawBodies(composer: Composer, entity: AcisEntity, look: Look): void {
  const { scene, scope, drawing, warnings } = composer;
  const { limits } = composer.fonts.resources;
  const { isolines, silhouettes } = drawing.header;
  for (const body of bodiesOf(composer, entity, look)) {
    checkFaces(limits, (composer.faces += body.faceCount));
    const view = chained({ ...UNMOVED, ...scope.projection, z: ORIGIN }, body.transform);
    const lost = drawWireframe(scene, body, view, {
      style: composer.styles.line(look),
      isolines,
      silhouettes,
      limits,
      warnings,
    });
    if (lost > 0) warnings.add('bad-face', entity.name, lost);
  }
}
