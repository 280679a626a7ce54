/** Takes the entities of a view into space, where they can hide one another or be seen in perspective. */
import { translation } from '../../../../base/geometry/matrix.js';
import { chained, frameOf, mapPoint, type Transform, UNMOVED } from '../../../../base/geometry/transform.js';
import { cross, dot, minus, moved, norm, ORIGIN, scaled, type Vec3, Z_AXIS } from '../../../../base/geometry/vector.js';
import { checkExpansion, checkNesting, type Limits } from '../../../../base/limits.js';
import { prism } from '../../../../kernel/solids.js';
import { type Edge, straightEdge } from '../../../../space/curves.js';
import { Facets } from '../../../../space/facets.js';
import { type Shot, Stage } from '../../../../space/stage.js';
import type { Placed } from '../../../../space/take.js';
import type { Block } from '../../model/drawing.js';
import type { Entity, Insert, Mesh, PolyfaceMesh, PolygonMesh } from '../../model/entities.js';
import type { Composer } from '../composer.js';
import { partsContext } from '../compound.js';
import { drawEntity, nameOf } from '../dispatch.js';
import { smoothed } from '../parts/mesh.js';
import { objectAxes } from '../projection.js';
import { type Look, Scope, type View } from '../scope.js';
import { bodiesOf } from './bodies.js';
import { gridFacets, polyfaceFacets, surfaceFacets, wallFacets } from './meshes.js';
import { between, edgesOf, objectFrame } from './wires.js';

/** In space nothing is instanced, so each entity of each placement counts as so much expansion. */
const ENTITY_COST = 80;

/** The model as a group in view coordinates, which `toView` leads to. Undefined if there is nothing to draw. */
export function composeInSpace(composer: Composer, view: View, toView: Transform, shot: Shot): number | undefined {
  const collector = new Collector(composer, view, toView);
  composer.space = collector;
  try {
    collector.place(composer.drawing.model, UNMOVED, undefined, false);
  } finally {
    composer.space = undefined;
  }
  return composer.scene.group(() => collector.draw(shot));
}

export class Collector {
  private readonly stage: Stage;
  private readonly limits: Limits;
  private readonly open = new Set<Block>();
  /** What is drawn as in a flat view, over the rest. */
  private readonly overlays: { group: number; origin: Vec3 }[] = [];
  /** The MESHes of each block, by handle, so that one that is placed many times is smoothed once. */
  private readonly meshes = new Map<Block, Map<number, Facets>>();
  /** The loose faces of the block at hand, by style. Together they may be one surface. */
  private loose = new Map<number, Facets>();
  private block: Block | undefined = undefined;
  private cost = 0;

  constructor(
    private readonly composer: Composer,
    private readonly view: View,
    private toView: Transform,
  ) {
    this.limits = composer.fonts.resources.limits;
    this.stage = new Stage(composer.scene, composer.warnings, this.limits);
  }

  draw(shot: Shot): void {
    this.stage.draw(shot);
    for (const { group, origin } of this.overlays) this.composer.scene.instance(group, translation(origin.x, origin.y));
  }

  /** `transform` leads from the block to the one at hand. */
  place(block: Block, transform: Transform, look: Look | undefined, annotation: boolean): void {
    const { composer, toView, loose, block: outerBlock } = this;
    const { scope, scene } = composer;
    if (this.open.has(block)) return composer.warnings.add('block-cycle', block.name);
    checkNesting(this.limits, this.open.size + 1, block.name);
    checkExpansion(this.limits, (this.cost += ENTITY_COST), block.name);
    this.open.add(block);
    [this.toView, this.loose, this.block] = [chained(toView, transform), new Map(), block];
    try {
      const group = composer.xrefs.within(block, () => {
        composer.scope = new Scope(composer.drawing, this.view, this.toView, look, annotation);
        return scene.group(() => composer.drawBlock(block));
      });
      if (group !== undefined) this.overlays.push({ group, origin: this.toView.origin });
      for (const [style, facets] of this.loose)
        this.stage.addFacets(facets, { view: this.toView, style, name: '3DFACE' });
    } finally {
      this.open.delete(block);
      [this.toView, this.loose, this.block, composer.scope] = [toView, loose, outerBlock, scope];
    }
  }

  /** `offset` is for one copy of an array, along the turned axes. */
  insert(block: Block, { position, normal, rotation, scale }: Insert, look: Look, offset: Vec3): void {
    const [cos, sin] = [Math.cos(rotation), Math.sin(rotation)];
    const turned = frameOf({ x: cos, y: sin, z: 0 }, { x: -sin, y: cos, z: 0 }, Z_AXIS, position);
    const sized = frameOf({ ...ORIGIN, x: scale.x }, { ...ORIGIN, y: scale.y }, { ...ORIGIN, z: scale.z }, offset);
    const transform = [turned, sized, { ...UNMOVED, origin: scaled(block.base, -1) }].reduce(
      chained,
      objectFrame(normal),
    );
    this.place(block, transform, look, this.composer.scope.annotation);
  }

  /** The block of a dimension. */
  annotate(block: Block, normal: Vec3, offset: Vec3, look: Look): void {
    this.place(block, chained(objectFrame(normal), { ...UNMOVED, origin: moved(offset, block.base, -1) }), look, true);
  }

  /** Runs `draw` as in a flat view. */
  aside(draw: () => void): void {
    this.composer.space = undefined;
    try {
      draw();
    } finally {
      this.composer.space = this;
    }
  }

  /** False for an entity that is made of others, which come here in their turn. */
  take(entity: Entity, look: Look): boolean {
    const { composer, stage } = this;
    checkExpansion(this.limits, (this.cost += ENTITY_COST), this.block!.name);
    const placed = (view = this.toView): Placed => ({ view, style: composer.styles.line(look), name: nameOf(entity) });
    if ('thickness' in entity && entity.thickness && this.takeExtruded(entity, entity.thickness, placed())) return true;
    const edges = entity.type === 'POLYLINE' && entity.widths ? undefined : edgesOf(entity);
    if (edges) {
      if (edges.length > 0) stage.addWire(edges, placed());
    } else if (entity.type === 'ACIS') {
      for (const body of bodiesOf(composer, entity, look))
        stage.addBody(body, placed(chained(this.toView, body.transform)));
    } else if (entity.type === '3DFACE') {
      const style = composer.styles.line(look);
      if (!this.loose.has(style)) this.loose.set(style, new Facets());
      this.loose.get(style)!.add(entity.corners, entity.hiddenEdges);
    } else if (entity.type === 'POLYFACE' || entity.type === 'POLYGONMESH' || entity.type === 'MESH') {
      stage.addFacets(this.facetsOf(entity), placed());
    } else return this.takeFlat(entity, look);
    return true;
  }

  private facetsOf(mesh: PolyfaceMesh | PolygonMesh | Mesh): Facets {
    if (mesh.type !== 'MESH') return mesh.type === 'POLYFACE' ? polyfaceFacets(mesh) : gridFacets(mesh);
    if (!this.meshes.has(this.block!)) this.meshes.set(this.block!, new Map());
    const known = this.meshes.get(this.block!)!;
    if (!mesh.handle || !known.has(mesh.handle))
      known.set(mesh.handle, surfaceFacets(smoothed(partsContext(this.composer), mesh, this.composer.smoothing)));
    return known.get(mesh.handle)!;
  }

  private takeExtruded(entity: Entity, thickness: number, placed: Placed): boolean {
    const normal = ('normal' in entity && entity.normal) || Z_AXIS;
    const lift = scaled(objectAxes(normal).z, thickness);
    if (entity.type === 'POINT')
      this.stage.addWire([straightEdge(entity.position, moved(entity.position, lift))], placed);
    const corners =
      entity.type === 'SOLID' ? [0, 1, 3, 2].map((i) => mapPoint(objectFrame(normal), entity.corners[i])) : undefined;
    const isLong = (edge: Edge): boolean => edge.curve !== undefined || norm(minus(edge.end, edge.start)) > 0;
    const edges = corners ? between(corners, true) : edgesOf(entity);
    if (!edges?.some(isLong)) return false;
    if (entity.type === 'POLYLINE' && entity.widths)
      this.stage.addFacets(wallFacets(edges, entity.widths, entity.closed, lift), placed);
    else
      this.stage.addBody(
        prism(edges.filter(isLong), lift, entity.type === 'CIRCLE' || entity.type === 'SOLID'),
        placed,
      );
    return true;
  }

  /** It is drawn in its own plane, and that is placed in space. */
  private takeFlat(entity: Entity, look: Look): boolean {
    const { composer } = this;
    const { scope, scene } = composer;
    const plane = planeOf(entity);
    if (!plane) return false;
    composer.scope = new Scope(composer.drawing, scope.view, objectAxes(plane.normal), scope.insert, scope.annotation);
    try {
      const group = scene.group(() => this.aside(() => drawEntity(composer, entity, look)));
      if (group !== undefined)
        this.stage.patches.push({ group, frame: chained(this.toView, objectFrame(plane.normal, plane.elevation)) });
    } finally {
      composer.scope = scope;
    }
    return true;
  }
}

function planeOf(entity: Entity): { normal: Vec3; elevation: number } | undefined {
  const through = (normal: Vec3, point: Vec3): { normal: Vec3; elevation: number } => ({
    normal,
    elevation: dot(objectAxes(normal).z, point),
  });
  switch (entity.type) {
    case 'TEXT':
    case 'ATTRIB':
    case 'ATTDEF':
    case 'SHAPE':
      return { normal: entity.normal, elevation: entity.position.z };
    case 'MTEXT':
    case 'POINT':
      return through(entity.normal, entity.position);
    case 'HATCH':
    case 'POLYLINE':
      return entity;
    case 'SOLID':
      return { normal: entity.normal, elevation: entity.corners[0].z };
    case 'IMAGE':
    case 'WIPEOUT':
      return through(cross(entity.u, entity.v), entity.position);
    default:
      return undefined;
  }
}
