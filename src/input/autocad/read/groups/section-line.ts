/** SECTIONLINE, and its ACDBSECTIONVIEWSTYLE. */
import { DamageError } from '../../../../base/damage.js';
import { COLOR_BY_LAYER } from '../../../../scene/aci.js';
import type { SectionLine, SectionPen, SectionStyle } from '../../model/section-line.js';
import { BY_LAYER, type Handle, type Traits } from '../../model/traits.js';
import type { Database } from './database.js';
import { type Groups, NO_GROUPS } from './groups.js';

// The flags of a style.
const SHOWS_ARROWS = 2;
const SHOWS_PLANE = 8;
const SHOWS_ENDS = 32;

export function readSectionLine(groups: Groups, handle: Handle, traits: Traits, database: Database): SectionLine {
  const head = groups.before(10);
  const style = database.find(head.handle(340));
  if (!style) throw new DamageError('a section line has no style');
  const points = groups.split(10).map((point) => ({
    position: point.point(10),
    bulge: point.number(40),
    label: point.string(1),
    labelOffset: point.point(11),
  }));
  return {
    type: 'SECTIONLINE',
    handle,
    traits,
    points,
    scale: head.number(40) || 1,
    style: readStyle(style, database),
  };
}

/** Each part of the record starts with [71]. Within a part, only their order tells values of one code apart. */
function readStyle(record: Groups, database: Database): SectionStyle {
  const [general = NO_GROUPS, marks = NO_GROUPS, lines = NO_GROUPS] = record.split(71);
  const [label = NO_GROUPS, arrowBlock = NO_GROUPS, arrow = NO_GROUPS] = marks.split(340);
  const [plane = NO_GROUPS, ends = NO_GROUPS] = lines.split(340);
  const [size = 0, length = 0] = arrow.numbers(40);
  const [, pointsAway] = arrow.numbers(90);
  const colorOf = (part: Groups): number => part.color(62, 420, COLOR_BY_LAYER);
  const nameIn = (part: Groups): string => database.nameOf(part.handle(340));
  const penOf = (part: Groups): SectionPen => ({
    linetype: nameIn(part),
    lineweight: part.number(90, BY_LAYER),
    color: colorOf(part),
  });
  return {
    label: { style: nameIn(label), color: colorOf(label), height: label.number(40) },
    arrow: general.flag(90, SHOWS_ARROWS)
      ? { block: nameIn(arrowBlock), color: colorOf(arrow), size, length, pointsAway: pointsAway === 1 }
      : undefined,
    plane: general.flag(90, SHOWS_PLANE) ? penOf(plane) : undefined,
    ends: general.flag(90, SHOWS_ENDS) ? { ...penOf(ends), length: ends.number(40) } : undefined,
  };
}
