/** Annotative entities. Each scale has a context object, which holds what differs at that scale. */
import { scaled } from '../../../../base/geometry/vector.js';
import type { Entity, ScaleVariant } from '../../model/entities.js';
import type { Handle } from '../../model/traits.js';
import type { Database } from './database.js';
import { withHook } from './dimension.js';
import type { Groups } from './groups.js';
import { readPatternLines } from './hatch.js';
import { readMultiLeader } from './multileader.js';

/** `record` is the entity's groups, or at least its extended data. */
export function withVariants<E extends Entity>(entity: E, record: Groups, dictionary: Handle, database: Database): E {
  if (!canBeAnnotative(entity, record)) return entity;
  const list = database.lookUp(dictionary, 'ACDBCONTEXTDATAMANAGER', 'ACDB_ANNOTATIONSCALES');
  const contexts = Array.from(database.entries(list).values()).flatMap((handle) => {
    const context = database.find(handle);
    const scale = context && database.scale(context.handle(340));
    return scale ? [{ scale, isDefault: context.flag(290), data: context.slice(context.find(340) + 1) }] : [];
  });
  if (contexts.length === 0) return entity;
  const own = contexts.find((context) => context.isDefault) ?? contexts[0];
  // An annotative dimension style leaves its scale to the context.
  let base: Entity = entity;
  if (base.type === 'DIMENSION' || base.type === 'LEADER' || base.type === 'TOLERANCE') {
    base = { ...base, style: { ...base.style, scale: own.scale.factor } };
  }
  if (base.type === 'LEADER') base = inContext(base, record, own.data, 1, database);
  const variants = contexts.map(({ scale, data }): ScaleVariant => ({
    scale,
    entity: scale === own.scale ? base : inContext(base, record, data, scale.factor / own.scale.factor, database),
  }));
  return { ...(base as E), variants };
}

/** Having a context is what makes an entity annotative, but text with columns and multileaders can have one anyway. */
function canBeAnnotative({ type }: Entity, record: Groups): boolean {
  if (type === 'MULTILEADER') return record.from(301).flag(293);
  return type !== 'MTEXT' || record.extendedData('ACADANNOTATIVE')?.numbers(1070)[1] === 1;
}

/** `growth` is the size at this scale over the size at the default scale. */
function inContext(entity: Entity, record: Groups, data: Groups, growth: number, database: Database): Entity {
  switch (entity.type) {
    case 'TEXT':
    case 'ATTRIB':
    case 'ATTDEF': {
      const { z } = entity.position;
      return {
        ...entity,
        height: entity.height * growth,
        rotation: data.angle(50),
        position: { ...data.point2(10), z },
        alignmentPoint: entity.alignmentPoint && { ...data.point2(11), z },
      };
    }
    case 'MTEXT':
      return {
        ...entity,
        height: entity.height * growth,
        attachment: data.number(70, entity.attachment),
        direction: data.point(10, entity.direction),
        position: data.point(11, entity.position),
        width: data.number(40),
        storedWidth: data.number(42),
        storedHeight: data.number(43),
      };
    case 'INSERT':
      return { ...entity, position: data.point(10), rotation: data.angle(50), scale: scaled(entity.scale, growth) };
    case 'DIMENSION':
      return { ...entity, block: data.string(2, entity.block) };
    case 'LEADER':
      return withHook({
        ...entity,
        points: data.coordinates(10, 3),
        style: { ...entity.style, scale: entity.style.scale * growth },
      });
    case 'TOLERANCE':
      return { ...entity, position: data.point(10), style: { ...entity.style, scale: entity.style.scale * growth } };
    case 'MULTILEADER':
      return readMultiLeader(record, entity.handle, entity.traits, database, data);
    case 'HATCH':
      return data.has(53) ? { ...entity, patternLines: readPatternLines(data) } : entity;
    default:
      return entity;
  }
}
