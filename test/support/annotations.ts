/** Takes compound entities apart, and describes their parts in a few characters each. */
import { FontSet } from '../../src/assets/fonts/font-set.js';
import { memoryResolver } from '../../src/assets/resolver.js';
import { Resources } from '../../src/assets/resources.js';
import { Composer } from '../../src/input/autocad/compose/composer.js';
import { partsContext } from '../../src/input/autocad/compose/compound.js';
import { dimensionParts } from '../../src/input/autocad/compose/dimension/index.js';
import type { PartsContext } from '../../src/input/autocad/compose/parts/parts.js';
import type { Dimension, Entity } from '../../src/input/autocad/model/entities.js';
import { plainMText } from '../../src/text/layout/mtext/parse.js';
import { drawingOf, type DxfParts, entitiesOf, type Groups } from './dxf.js';

const short = (value: number) => Math.round(value * 1000) / 1000 + 0;
const at = ({ x, y }: { x: number; y: number }) => `${short(x)},${short(y)}`;
const degrees = (angle: number) => short((short((angle * 180) / Math.PI) + 720) % 360);

/** A solid arrowhead is its tip and the middle of its back. */
export function describePart(part: Entity): string {
  switch (part.type) {
    case 'LINE':
      return `line ${at(part.start)} ${at(part.end)}`;
    case 'ARC':
      return `arc ${at(part.center)} r${short(part.radius)} ${degrees(part.startAngle)}-${degrees(part.endAngle)}`;
    case 'SOLID': {
      const [a, tip, b] = part.corners;
      return `arrow ${at(tip)} from ${at({ x: (a.x + b.x) / 2, y: (a.y + b.y) / 2 })}`;
    }
    case 'MTEXT': {
      const angle = degrees(Math.atan2(part.direction.y, part.direction.x));
      return `text ${plainMText(part.text)} ${at(part.position)} @${angle}`;
    }
    case 'POLYLINE':
      return `polyline ${Array.from(part.points, short)}`;
    case 'INSERT':
      return `insert ${part.block} ${at(part.position)} @${degrees(part.rotation)} x${short(part.scale.x)}`;
    default:
      return part.type;
  }
}

/** The parts of the drawing's first entity. Every character is as wide as the text is high, whatever the fonts. */
export async function takenApart<E extends Entity>(
  file: DxfParts,
  explode: (context: PartsContext, entity: E) => Entity[],
) {
  const drawing = await drawingOf(file);
  const real = partsContext(new Composer(drawing, new FontSet(new Resources(memoryResolver({})), { codePage: 1252 })));
  const layOut: PartsContext['layOut'] = (body) => {
    const width = plainMText(body.text).length * body.height;
    return { ...real.layOut(body), width, height: body.height, columns: [[0, -body.height, width, 0]] };
  };
  return explode({ ...real, layOut }, entitiesOf(drawing.model)[0] as E);
}

/** Text and arrows 2, gap 1, extension lines 0.5 off and 1 beyond, whole numbers. Earlier groups lose to later ones. */
export const roundStyle = (style: Groups = []) =>
  ['DIMSTYLE', 2, 'S', 70, 0, 140, 2, 41, 2, 147, 1, 42, 0.5, 44, 1, 271, 0, 141, 0, ...style] as const;

export async function drafted(groups: Groups, style: Groups = [], file: DxfParts = {}) {
  const parts = { tables: [roundStyle(style)], entities: [['DIMENSION', 3, 'S', ...groups] as const], ...file };
  return (await takenApart<Dimension>(parts, dimensionParts)).map(describePart);
}
