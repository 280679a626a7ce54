/**
 * Entities that are drawn as ordinary ones. The code that takes them apart is loaded when a drawing first needs it:
 * until it is there they draw nothing, and the pass is repeated.
 */
import type { Transform } from '../../../base/geometry/transform.js';
import { dot, ORIGIN, type Vec3, Z_AXIS } from '../../../base/geometry/vector.js';
import { Warnings } from '../../../base/warnings.js';
import { layOutMText } from '../../../text/layout/mtext/layout.js';
import type { Block } from '../model/drawing.js';
import type { Dimension, Entity, Mesh, TableEntity } from '../model/entities.js';
import type { MPolygon } from '../model/hatch.js';
import type { Leader, MultiLeader, Tolerance } from '../model/leader.js';
import type { MLine } from '../model/mline.js';
import type { SectionLine } from '../model/section-line.js';
import type { Composer } from './composer.js';
import { lazily } from './lazy.js';
import type { PartsContext } from './parts/parts.js';
import type { Extruded } from './parts/thickness.js';
import { along } from './projection.js';
import type { Look } from './scope.js';

const PICTURE_HEADER_BYTES = 8;

const partsModule = lazily('compound entities', () => import('./parts/index.js'));
const dimensionModule = lazily('dimensions', () => import('./dimension/index.js'));
const proxyModule = lazily('proxy graphics', () => import('../read/proxy/index.js'));

export function partsContext(composer: Composer): PartsContext {
  const { drawing, warnings } = composer;
  return {
    drawing,
    warnings,
    get paperScale() {
      return composer.annotationView().scale.factor;
    },
    // The text gives its warnings when it is drawn.
    layOut: (text) =>
      layOutMText({ fonts: composer.fonts, textStyles: composer.textStyles, warnings: new Warnings() }, text),
  };
}

export function drawCompound(
  composer: Composer,
  entity: Leader | MultiLeader | Tolerance | MLine | MPolygon | Mesh | SectionLine | TableEntity,
  look: Look,
): void {
  const module = partsModule(composer);
  if (!module) return;
  const context = partsContext(composer);
  switch (entity.type) {
    case 'LEADER':
      return composer.drawOwned(module.leaderParts(context, entity), look, true);
    case 'MULTILEADER':
      // Text that is a field is not stored with the leader, but shows in its picture.
      if (entity.text?.body.text === '' && entity.proxyGraphics())
        return drawProxy(composer, entity, entity.type, look);
      return composer.drawOwned(module.multiLeaderParts(context, entity), look, true);
    case 'TOLERANCE':
      return composer.drawOwned(module.toleranceParts(context, entity), look);
    case 'MLINE':
      return composer.drawOwned(module.mlineParts(context, entity), look);
    case 'MPOLYGON':
      return composer.drawOwned(module.mpolygonParts(entity), look);
    case 'SECTIONLINE':
      return composer.drawOwned(module.sectionLineParts(context, entity), look, true);
    case 'ACAD_TABLE':
      return composer.drawOwned(module.tableParts(entity, entity.grid!()), look);
    case 'MESH':
      return composer.drawOwned(module.meshParts(context, entity, composer.smoothing), look);
  }
}

export function drawGeneratedDimension(composer: Composer, dimension: Dimension, look: Look): void {
  const module = dimensionModule(composer);
  if (module) composer.drawOwned(module.dimensionParts(partsContext(composer), dimension), look, true);
}

/** False if the view looks along the entity's thickness, so that it is drawn like any other. */
export function drawExtruded(composer: Composer, entity: Extruded, look: Look): boolean {
  if (entity.type === 'ATTDEF') return false;
  const { projection } = composer.scope;
  const [{ x, y }, normal] = [projection, entity.normal ?? Z_AXIS];
  if (dot(x, normal) ** 2 + dot(y, normal) ** 2 <= 1e-18 * (dot(x, x) + dot(y, y))) return false;
  const module = partsModule(composer);
  if (module) composer.drawOwned(module.extrudedParts(entity, projection), look);
  return true;
}

/** An entity that only its own program can draw, from the picture that it left, or else as its base class. */
export function drawProxy(composer: Composer, entity: Entity, name: string, look: Look): void {
  const { drawing, warnings, textStyles } = composer;
  const bytes = 'proxyGraphics' in entity ? entity.proxyGraphics?.() : undefined;
  // A picture of no more than its header is common, and is not worth loading the reader.
  if (!bytes || bytes.length <= PICTURE_HEADER_BYTES) return drawWithoutPicture(composer, entity, name, look);
  const picture = proxyModule(composer)?.readProxyGraphics(bytes, entity, drawing);
  if (!picture) return;
  if (picture.damaged) warnings.add('bad-object', `the proxy graphics of ${name}`);
  if (picture.clipped) warnings.add('unsupported-feature', `the clipping in the proxy graphics of ${name}`);
  if (picture.runs.length === 0) return drawWithoutPicture(composer, entity, name, look);
  composer.textStyles = picture.textStyles;
  const textCount = composer.texts?.marks.length ?? 0;
  try {
    for (const { transform, entities } of picture.runs) {
      if (transform) drawTransformed(composer, name, entities, transform, look);
      else composer.drawOwned(entities, look, !picture.hasAreas);
    }
    // Its picture has each letter as a text of its own.
    if (name === 'ARCALIGNEDTEXT') composer.texts?.joinFrom(textCount);
  } finally {
    composer.textStyles = textStyles;
  }
}

function drawWithoutPicture(composer: Composer, entity: Entity, name: string, look: Look): void {
  if (entity.type === 'UNKNOWN' && entity.base) composer.draw(entity.base);
  else if (entity.type === 'ACAD_TABLE' && entity.grid) drawCompound(composer, entity, look);
  else composer.warnings.add('unsupported-entity', name);
}

function drawTransformed(
  composer: Composer,
  name: string,
  entities: readonly Entity[],
  transform: Transform,
  look: Look,
): void {
  const { projection, view, annotation } = composer.scope;
  const block: Block = {
    name,
    base: ORIGIN,
    xref: undefined,
    forEachEntity: (visit) => entities.forEach((entity) => visit(entity)),
  };
  if (composer.space) return composer.space.place(block, transform, look, annotation);
  const column = (axis: keyof Vec3): Vec3 => ({ x: transform.x[axis], y: transform.y[axis], z: transform.z[axis] });
  const placement = composer.blocks.place({
    block,
    projection: along(projection, { x: column('x'), y: column('y'), z: column('z') }),
    anchor: ORIGIN,
    x: dot(projection.x, transform.origin),
    y: dot(projection.y, transform.origin),
    view,
    look,
    annotation,
  });
  if (placement) composer.scene.instance(placement.group, placement.matrix);
}
