/** MULTILEADER: context data with the geometry, then the properties that may override its style. */
import { DamageError } from '../../../../base/damage.js';
import { cross, scaled, type Vec3, X_AXIS, Y_AXIS, Z_AXIS } from '../../../../base/geometry/vector.js';
import { type Color, COLOR_BY_BLOCK } from '../../../../scene/aci.js';
import type { Landing, LeaderBlock, LeaderLine, LeaderText, MultiLeader } from '../../model/leader.js';
import { BY_BLOCK, type Handle, type Traits } from '../../model/traits.js';
import { packedColor } from '../traits.js';
import { tangentOf } from '../records/record.js';
import type { Database } from './database.js';
import type { Groups } from './groups.js';
import { proxyGraphicsOf } from './proxy.js';
import { DEFAULT_STYLE } from '../records/text.js';

// Codes in the context data. The DXF reference has them the other way round, but AutoCAD plots so.
export const FILL_IS_PAPER = 291;
export const FILL_IS_ON = 292;

const KINDS = ['invisible', 'straight', 'spline'] as const;

/** Where a property is: its bit in the entity's overrides [90], its code in the entity and in the style. */
type Place = readonly [bit: number, entity: number, style: number];
const KIND: Place = [0, 170, 173];
const COLOR: Place = [1, 91, 91];
const LINETYPE: Place = [2, 341, 340];
const LINEWEIGHT: Place = [3, 171, 92];
const DOGLEG: Place = [6, 291, 291];
const ARROW: Place = [8, 342, 341];
const FRAME: Place = [17, 292, 292];

/** The groups that decide a property, and its code in them. */
type Source = (place: Place) => readonly [Groups, number];

/** `contextData` is another annotation scale's, to use in place of the entity's own. */
export function readMultiLeader(
  entity: Groups,
  handle: Handle,
  traits: Traits,
  database: Database,
  contextData: Groups = entity,
): MultiLeader {
  const context = contextData.from(300).before(301);
  if (context.start === context.end) throw new DamageError('there is no context data');
  const own = entity.from(301);
  const style = database.find(own.handle(340))?.from(170);
  const source: Source = ([bit, code, styleCode]) =>
    style && !own.flag(90, 1 << bit) ? [style, styleCode] : [own, code];
  const content = context.before(302);
  const plane = tangentOf(cross(content.point(111, X_AXIS), content.point(112, Y_AXIS))) ?? Z_AXIS;
  return {
    type: 'MULTILEADER',
    handle,
    traits,
    landings: context
      .split(302)
      .map((landing) => readLanding(landing.before(303), content.number(140), source, database)),
    text: content.flag(290) ? readText(content, own, source, database) : undefined,
    block: content.flag(296) ? readBlock(content, own, database) : undefined,
    gap: content.number(145),
    normal: content.flag(297) ? scaled(plane, -1) : plane,
    proxyGraphics: proxyGraphicsOf(entity),
  };
}

function colorAt(groups: Groups, code: number): Color {
  return packedColor(groups.number(code)) ?? COLOR_BY_BLOCK;
}

function breaksOf(groups: Groups, code: number): [Vec3, Vec3][] {
  return groups.split(code).map((gap) => [gap.point(code), gap.point(code + 1)]);
}

function readLanding(groups: Groups, arrowSize: number, source: Source, database: Database): Landing {
  const head = groups.before(304);
  const [dogleg, code] = source(DOGLEG);
  return {
    point: head.point(10),
    direction: head.point(11, X_AXIS),
    length: dogleg.flag(code) ? head.number(40) : 0,
    vertical: groups.flag(271),
    breaks: breaksOf(head, 12),
    lines: groups.split(304).map((line) => readLine(line, arrowSize, source, database)),
  };
}

function readLine(line: Groups, arrowSize: number, source: Source, database: Database): LeaderLine {
  // The line's own override flags [93] come before the entity's.
  const at = (bit: number, code: number, place: Place): ReturnType<Source> =>
    line.flag(93, bit) ? [line, code] : source(place);
  const number = ([groups, code]: ReturnType<Source>, fallback: number): number => groups.number(code, fallback);
  const name = ([groups, code]: ReturnType<Source>): string => database.nameOf(groups.handle(code));
  return {
    kind: KINDS[number(at(1, 170, KIND), 1)] ?? 'straight',
    points: line.coordinates(10, 3),
    breaks: breaksOf(line, 11),
    color: colorAt(...at(2, 92, COLOR)),
    linetype: name(at(4, 340, LINETYPE)) || 'ByBlock',
    lineweight: number(at(8, 171, LINEWEIGHT), BY_BLOCK),
    arrowBlock: name(at(32, 341, ARROW)),
    arrowSize: line.flag(93, 16) ? line.number(40) : arrowSize,
  };
}

function readText(content: Groups, own: Groups, source: Source, database: Database): LeaderText {
  const [frame, frameCode] = source(FRAME);
  const fill = content.flag(FILL_IS_PAPER) ? 'paper' : colorAt(content, 91);
  return {
    body: {
      text: content.string(304),
      style: database.nameOf(content.handle(340)) || DEFAULT_STYLE,
      position: content.point(12),
      direction: tangentOf(content.optionalPoint(13)) ?? X_AXIS,
      normal: tangentOf(content.optionalPoint(11)) ?? Z_AXIS,
      height: content.number(41),
      width: content.number(43),
      attachment: content.number(171) || 1,
      flow: content.number(172, 1),
      lineSpacing: content.number(45) || 1,
      exactLineSpacing: content.number(170) === 2,
      storedWidth: 0,
      storedHeight: 0,
      background: content.flag(FILL_IS_ON) ? { fill, frame: false, scale: content.number(141) || 1.5 } : undefined,
      columns: undefined,
    },
    color: colorAt(content, 90),
    frame: frame.flag(frameCode),
    attachment: {
      left: content.number(174),
      right: content.number(175),
      top: own.number(273, 9),
      bottom: own.number(272, 9),
    },
  };
}

function readBlock(content: Groups, own: Groups, database: Database): LeaderBlock {
  return {
    name: database.nameOf(content.handle(341)),
    position: content.point(15),
    scale: content.point(16, { x: 1, y: 1, z: 1 }),
    rotation: content.number(46),
    normal: tangentOf(content.optionalPoint(14)) ?? Z_AXIS,
    color: colorAt(content, 93),
    attributes: new Map(own.split(330).map((label) => [label.handle(330), label.string(302)])),
  };
}
