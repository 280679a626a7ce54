import { RADIANS_PER_DEGREE } from '../../../../base/geometry/vector.js';
import { COLOR_BY_LAYER } from '../../../../scene/aci.js';
import type { MLine, MLineCap, MLineStyle } from '../../model/mline.js';
import type { Handle, Traits } from '../../model/traits.js';
import type { Database } from './database.js';
import type { Groups } from './groups.js';

export function readMLine(groups: Groups, handle: Handle, traits: Traits, database: Database): MLine {
  const style = database.find(groups.handle(340)) ?? database.named('MLINESTYLE', groups.string(2));
  return {
    type: 'MLINE',
    handle,
    traits,
    style: style && readStyle(style),
    scale: groups.number(40, 1),
    justification: groups.number(70),
    closed: groups.flag(71, 2),
    startCaps: !groups.flag(71, 4),
    endCaps: !groups.flag(71, 8),
    normal: groups.normal(),
    vertices: groups.split(11).map((vertex) => ({
      position: vertex.point(11),
      direction: vertex.point(12),
      miter: vertex.point(13),
      parameters: vertex.split(74).map((element) => element.numbers(41)),
    })),
  };
}

function readStyle(record: Groups): MLineStyle {
  const cap = (firstBit: number, angleCode: number): MLineCap => ({
    line: record.flag(70, firstBit),
    innerArcs: record.flag(70, firstBit << 1),
    outerArc: record.flag(70, firstBit << 2),
    angle: record.number(angleCode, 90) * RADIANS_PER_DEGREE,
  });
  return {
    name: record.string(2),
    fill: record.flag(70, 1) ? record.before(49).color(62, 420, COLOR_BY_LAYER) : undefined,
    joints: record.flag(70, 2),
    start: cap(16, 51),
    end: cap(256, 52),
    elements: record.split(49).map((element) => ({
      offset: element.number(49),
      color: element.color(62, 420, COLOR_BY_LAYER),
      linetype: element.string(6, 'ByLayer'),
    })),
  };
}
