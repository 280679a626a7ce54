/** How much of a block is made of faces. */
import { DEEPEST_NESTING } from '../../../../base/limits.js';
import { Warnings } from '../../../../base/warnings.js';
import type { Block, Drawing } from '../../model/drawing.js';
import type { Entity } from '../../model/entities.js';

export interface Survey {
  /** Something in it may hide something else. */
  hasFaces: boolean;
  /** Roughly in lines: what has faces and a depth, and the rest. */
  deep: number;
  flat: number;
}

/** A solid is few entities but most of what a drawing is about. */
const SOLID_WEIGHT = 200;
const surveys = new WeakMap<Block, Survey>();

export function surveyOf(drawing: Drawing, block: Block, depth = 0): Survey {
  const known = surveys.get(block);
  if (known) return known;
  // What another file holds is not known yet.
  const survey = { hasFaces: block.xref !== undefined, deep: 0, flat: 0 };
  surveys.set(block, survey);
  block.forEachEntity((entity) => {
    const inner = entity.type === 'INSERT' && depth <= DEEPEST_NESTING && drawing.blocks.get(entity.block);
    const { hasFaces, deep, flat } = inner ? surveyOf(drawing, inner, depth + 1) : surveyOfEntity(entity);
    survey.hasFaces ||= hasFaces;
    survey.deep += deep;
    survey.flat += flat;
  }, new Warnings());
  return survey;
}

function surveyOfEntity(entity: Entity): Survey {
  if (entity.type === 'ACIS' && entity.name !== 'REGION') return { hasFaces: true, deep: SOLID_WEIGHT, flat: 0 };
  const heights = heightsOf(entity);
  if (heights.some((z) => z !== heights[0])) return { hasFaces: true, deep: heights.length, flat: 0 };
  const hasFaces =
    heights.length > 0 ||
    entity.type === 'ACIS' ||
    entity.type === 'UNKNOWN' ||
    ('thickness' in entity && Boolean(entity.thickness));
  return { hasFaces, deep: 0, flat: 1 };
}

function heightsOf(entity: Entity): number[] {
  if (entity.type === '3DFACE') return entity.corners.map(({ z }) => z);
  const isMesh = entity.type === 'MESH' || entity.type === 'POLYFACE' || entity.type === 'POLYGONMESH';
  return isMesh ? Array.from(entity.points).filter((_, i) => i % 3 === 2) : [];
}
