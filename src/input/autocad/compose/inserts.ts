/** Entities that are drawn from a block. */
import { IDENTITY, translation } from '../../../base/geometry/matrix.js';
import { dot, type Vec3, X_AXIS, Y_AXIS } from '../../../base/geometry/vector.js';
import { Warnings } from '../../../base/warnings.js';
import type { SceneBuilder } from '../../../scene/builder.js';
import type { Block } from '../model/drawing.js';
import type { Dimension, Insert, InsertArray, TableEntity } from '../model/entities.js';
import type { Placement, Reference } from './blocks.js';
import type { Composer } from './composer.js';
import { drawGeneratedDimension, drawProxy } from './compound.js';
import { along, objectAxes, type Projection, spannedPlane } from './projection.js';
import type { Look } from './scope.js';
import type { Collector } from './space/collector.js';

const LONGEST_RUN = 1024;

export function drawInsert(composer: Composer, insert: Insert, look: Look): void {
  if (insert.viewport && !composer.isInViewport(insert.viewport)) return;
  const block = findBlock(composer, insert.block);
  if (block && composer.space) placeInSpace(composer, composer.space, block, insert, look);
  else if (block) placeBlock(composer, block, insert, look);
  // Attributes are already in place, but inherit from their INSERT.
  if (insert.attributes.length === 0) return;
  const { array } = insert;
  const draw = (): void => composer.drawOwned(insert.attributes, look);
  if (!array) return draw();
  const { scene, scope, blocks } = composer;
  const group = scene.group(draw);
  if (group === undefined) return;
  blocks.checkCopies(group, copiesOf(array), insert.block);
  placeArray(
    scene,
    { group, matrix: IDENTITY },
    array,
    turnedAxes(along(scope.projection, objectAxes(insert.normal)), insert),
  );
}

export function drawTable(composer: Composer, table: TableEntity, look: Look): void {
  if (composer.drawing.blocks.get(table.block)) drawInsert(composer, { ...table, type: 'INSERT' }, look);
  else drawProxy(composer, table, 'ACAD_TABLE without a block', look);
}

function findBlock({ drawing, warnings, xrefs }: Composer, name: string): Block | undefined {
  const block = drawing.blocks.get(name);
  if (!block) return void warnings.add('missing-block', name);
  return block.xref === undefined ? block : xrefs.resolve(block, block.xref);
}

function turnedAxes(ocs: Projection, { rotation }: Insert): Projection {
  const cos = Math.cos(rotation);
  const sin = Math.sin(rotation);
  const turn = (v: Vec3): Vec3 => ({ x: v.x * cos + v.y * sin, y: v.y * cos - v.x * sin, z: v.z });
  return { x: turn(ocs.x), y: turn(ocs.y) };
}

function placeInSpace(composer: Composer, space: Collector, block: Block, insert: Insert, look: Look): void {
  if (insert.clip) {
    composer.warnings.add('unsupported-feature', 'the depth of a clipped block');
    return space.aside(() => placeBlock(composer, block, insert, look));
  }
  const { array } = insert;
  const [columns, rows] = array ? countsOf(array) : [1, 1];
  for (let i = 0; i < columns * rows; i++) {
    const [x, y] = array ? [(i % columns) * array.columnSpacing, Math.floor(i / columns) * array.rowSpacing] : [0, 0];
    space.insert(block, insert, look, { x, y, z: 0 });
  }
}

function placeBlock({ scene, scope, blocks }: Composer, block: Block, insert: Insert, look: Look): void {
  const { position, scale, array } = insert;
  const ocs = along(scope.projection, objectAxes(insert.normal));
  const stretch = (v: Vec3): Vec3 => ({ x: v.x * scale.x, y: v.y * scale.y, z: v.z * scale.z });
  const turned = turnedAxes(ocs, insert);
  const reference = {
    block,
    projection: { x: stretch(turned.x), y: stretch(turned.y) },
    anchor: block.base,
    x: dot(ocs.x, position),
    y: dot(ocs.y, position),
    view: scope.view,
    look,
    annotation: scope.annotation,
  };
  const placement = blocks.place(reference, array ? copiesOf(array) : 1);
  if (!placement) return;
  const shown = insert.clip ? clipped(scene, placement, insert.clip, reference) : placement;
  if (array) placeArray(scene, shown, array, turned);
  else scene.instance(shown.group, shown.matrix);
}

/** XCLIP. The polygon is in the block's coordinates. */
function clipped(
  scene: SceneBuilder,
  placement: Placement,
  polygon: ArrayLike<number>,
  reference: Reference,
): Placement {
  const { projection, anchor, x, y } = reference;
  const plane = spannedPlane(projection, { x: -anchor.x, y: -anchor.y, z: 0 }, X_AXIS, Y_AXIS);
  const group = scene.group(() => {
    scene.beginPath(plane).polygon(polygon);
    const [a, b, c, d, e, f] = placement.matrix;
    scene.clippedInstance(placement.group, [a, b, c, d, e - x, f - y]);
  });
  return { group: group as number, matrix: translation(x, y) };
}

/** Copies with no space between them are drawn once. */
function countsOf({ columns, rows, columnSpacing, rowSpacing }: InsertArray): [columns: number, rows: number] {
  return [columnSpacing === 0 ? 1 : columns, rowSpacing === 0 ? 1 : rows];
}

function copiesOf(array: InsertArray): number {
  const [columns, rows] = countsOf(array);
  return columns * rows;
}

/** The grid turns with the INSERT but is not scaled. One row is a group, so the Scene holds columns plus rows. */
function placeArray(scene: SceneBuilder, cell: Placement, array: InsertArray, grid: Projection): void {
  const [columns, rows] = countsOf(array);
  const row = scene.group(() => placeRun(scene, cell, columns, array.columnSpacing, grid.x.x, grid.y.x));
  if (row !== undefined) placeRun(scene, { group: row, matrix: IDENTITY }, rows, array.rowSpacing, grid.x.y, grid.y.y);
}

/** Copies that lie `spacing` apart along (x, y). A long run is made of shorter ones, to keep the Scene small. */
function placeRun(scene: SceneBuilder, cell: Placement, count: number, spacing: number, x: number, y: number): void {
  const [a, b, c, d, e, f] = cell.matrix;
  const runs = count > LONGEST_RUN ? Math.floor(count / LONGEST_RUN) : 0;
  if (runs > 0) {
    const group = scene.group(() => placeRun(scene, cell, LONGEST_RUN, spacing, x, y)) as number;
    placeRun(scene, { group, matrix: IDENTITY }, runs, spacing * LONGEST_RUN, x, y);
  }
  for (let i = runs * LONGEST_RUN; i < count; i++) {
    const distance = i * spacing;
    scene.instance(cell.group, [a, b, c, d, e + x * distance, f + y * distance]);
  }
}

export function drawDimension(composer: Composer, dimension: Dimension, look: Look): void {
  const { drawing, scene, scope, blocks } = composer;
  const block = drawing.blocks.get(dimension.block);
  if (!block) return drawGeneratedDimension(composer, dimension, look);
  // The block lies in the dimension's own plane, at a height of 0.
  const projection = along(scope.projection, objectAxes(dimension.normal));
  const offset = { ...dimension.blockOffset, z: dimension.textPosition?.z || dimension.blockOffset.z };
  if (composer.space && !isEmpty(block)) return composer.space.annotate(block, dimension.normal, offset, look);
  const [x, y] = [dot(projection.x, offset), dot(projection.y, offset)];
  const placement = blocks.place({
    block,
    projection,
    anchor: block.base,
    x,
    y,
    view: scope.view,
    look,
    annotation: true,
  });
  if (placement) scene.instance(placement.group, placement.matrix);
  // Some writers name a block and put nothing in it but the definition points.
  else if (isEmpty(block)) drawGeneratedDimension(composer, dimension, look);
}

function isEmpty(block: Block): boolean {
  let empty = true;
  block.forEachEntity((entity) => (empty &&= entity.type === 'POINT'), new Warnings());
  return empty;
}
