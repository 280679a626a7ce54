/** HATCH and MPOLYGON. Codes recur with different meanings, so the record is cut up by position, not by its counts. */
import type { PatternLine } from '../../../../assets/definitions/pat.js';
import { DamageError } from '../../../../base/damage.js';
import { type Color, COLOR_BY_LAYER } from '../../../../scene/aci.js';
import type { Gradient, Hatch, HatchEdge, HatchLoop, MPolygon } from '../../model/hatch.js';
import type { Handle, Traits } from '../../model/traits.js';
import { packedColor } from '../traits.js';
import { padded, readWeights, tangentOf } from './curves.js';
import type { Groups } from './groups.js';

export const POLYLINE_LOOP = 2;
export const ISLAND_STYLES = ['normal', 'outer', 'ignore'] as const;
export const enum EdgeType {
  Line = 1,
  Circle,
  Ellipse,
  Spline,
}

export function readHatch(groups: Groups, handle: Handle, traits: Traits): Hatch {
  // Proxy graphics, which come earlier, use [92] too.
  const loopsStart = Math.max(groups.find(91), groups.start);
  const head = groups.has(91) ? groups.before(91) : groups;
  const loopsEnd = endOfLoops(groups, loopsStart);
  const tail = groups.slice(loopsEnd);
  const patternName = groups.string(2);
  return {
    type: 'HATCH',
    handle,
    traits,
    elevation: head.number(30),
    normal: groups.normal(),
    loops: groups.slice(loopsStart, loopsEnd).split(92).map(readLoop),
    islands: ISLAND_STYLES[tail.number(75)] ?? 'normal',
    solid: groups.has(70) ? groups.flag(70) : patternName.toUpperCase() === 'SOLID',
    gradient: groups.flag(450) ? readGradient(groups.from(450)) : undefined,
    patternName,
    patternAngle: tail.angle(52),
    patternScale: tail.number(41, 1),
    patternLines: readPatternLines(tail),
    background: readBackground(groups),
  };
}

export function readMPolygon(groups: Groups, handle: Handle, traits: Traits): MPolygon {
  const tail = groups.slice(endOfLoops(groups, groups.start)).before(450);
  return {
    ...readHatch(groups, handle, traits),
    type: 'MPOLYGON',
    solid: groups.flag(71),
    fillColor: groups.before(450).color(63, 421, COLOR_BY_LAYER),
    offset: tail.point2(11),
  };
}

function endOfLoops({ pairs: { codes }, end }: Groups, at: number): number {
  while (at < end && codes[at] !== 75 && codes[at] !== 76 && codes[at] !== 78 && codes[at] !== 98) at++;
  return at;
}

export function readBackground(entity: Groups): Color | undefined {
  const data = entity.extendedData('HATCHBACKGROUNDCOLOR');
  return data?.has(1071) ? packedColor(data.number(1071)) : undefined;
}

export function readPatternLines(groups: Groups): PatternLine[] {
  return groups.split(53).map((line) => ({
    angle: line.angle(53),
    base: { x: line.number(43), y: line.number(44) },
    offset: { x: line.number(45), y: line.number(46) },
    dashes: line.numbers(49),
  }));
}

function readGradient(groups: Groups): Gradient {
  return {
    name: groups.string(470, 'LINEAR').toUpperCase(),
    angle: groups.number(460),
    shift: groups.number(461),
    colors: groups.split(463).map((stop) => stop.color(63, 421, COLOR_BY_LAYER)),
    tint: groups.flag(452) ? groups.number(462) : undefined,
  };
}

function readLoop(loop: Groups): HatchLoop {
  const flags = loop.number(92);
  return { flags, edges: flags & POLYLINE_LOOP ? [readPolylineEdge(loop)] : loop.split(72).map(readEdge) };
}

function readPolylineEdge({ pairs: { codes, values }, start, end }: Groups): HatchEdge {
  const points: number[] = [];
  let bulges: number[] | undefined;
  for (let i = start; i < end; i++) {
    if (codes[i] === 10) points.push(values[i], 0);
    else if (points.length === 0) continue;
    else if (codes[i] === 20) points[points.length - 1] = values[i];
    else if (codes[i] === 42 && values[i] !== 0) padded((bulges ??= []), points.length / 2 - 1).push(values[i]);
  }
  return { kind: 'polyline', points, bulges: bulges && padded(bulges, points.length / 2) };
}

function readEdge(edge: Groups): HatchEdge {
  const type = edge.number(72);
  switch (type) {
    case EdgeType.Line:
      return { kind: 'line', start: edge.point2(10), end: edge.point2(11) };
    case EdgeType.Circle:
    case EdgeType.Ellipse:
      return {
        kind: 'arc',
        center: edge.point2(10),
        majorAxis: type === EdgeType.Circle ? { x: edge.number(40), y: 0 } : edge.point2(11),
        ratio: type === EdgeType.Circle ? 1 : edge.number(40, 1),
        startAngle: edge.angle(50),
        endAngle: edge.angle(51),
        counterClockwise: edge.number(73, 1) !== 0,
      };
    case EdgeType.Spline: {
      const controlPoints = edge.coordinates(10, 3);
      return {
        kind: 'spline',
        degree: edge.number(94, 3),
        closed: edge.flag(74),
        knots: edge.numbers(40),
        controlPoints,
        weights: readWeights(edge, 42, controlPoints),
        fitPoints: edge.coordinates(11, 3),
        startTangent: tangentOf(edge.optionalPoint(12)),
        endTangent: tangentOf(edge.optionalPoint(13)),
      };
    }
    default:
      throw new DamageError(`there is no hatch edge of type ${type}`);
  }
}
