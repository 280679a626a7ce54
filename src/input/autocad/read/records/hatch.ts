/** HATCH and MPOLYGON, from their records. */
import type { PatternLine } from '../../../../assets/definitions/pat.js';
import {
  ArcEdge,
  Common,
  Edge,
  EdgeType,
  HatchField,
  LineEdge,
  Loop,
  PatternLineField,
} from '../../../../kernel/drawing/entity-layout.js';
import type { Slots } from '../../../../kernel/drawing/slots.js';
import { COLOR_BY_LAYER } from '../../../../scene/aci.js';
import type { Gradient, Hatch, HatchEdge, HatchLoop, MPolygon } from '../../model/hatch.js';
import type { Handle, Traits } from '../../model/traits.js';
import { packedColor } from '../traits.js';
import { bulgesOf, columnsOf, curveOf, PLANE_POINT } from './curves.js';
import type { EntityRecord } from './record.js';

const ISLAND_STYLES = ['normal', 'outer', 'ignore'] as const;

export function hatchOf(record: EntityRecord, handle: Handle, traits: Traits): Hatch {
  const loops = rowsOf(record.list(HatchField.Loops), record.lengthOf(HatchField.Loops), Loop.Length);
  return {
    type: 'HATCH',
    handle,
    traits,
    elevation: record.number(HatchField.Elevation),
    normal: record.normal(Common.Normal),
    loops: loops.map(loopOf),
    islands: ISLAND_STYLES[record.number(HatchField.IslandStyle)] ?? 'normal',
    solid: record.flag(HatchField.IsSolid),
    gradient: record.flag(HatchField.IsGradient) ? gradientOf(record) : undefined,
    patternName: record.string(HatchField.PatternName),
    patternAngle: record.number(HatchField.PatternAngle),
    patternScale: record.number(HatchField.PatternScale),
    patternLines: patternLinesOf(record),
    background: record.flag(HatchField.HasBackground) ? packedColor(record.number(HatchField.Background)) : undefined,
  };
}

export function mpolygonOf(record: EntityRecord, handle: Handle, traits: Traits): MPolygon {
  return {
    ...hatchOf(record, handle, traits),
    type: 'MPOLYGON',
    fillColor: packedColor(record.number(HatchField.FillColor)) ?? COLOR_BY_LAYER,
    offset: record.point2(HatchField.Offset),
  };
}

/** Cuts `length` numbers into rows, each of which has its own length in a field. */
function rowsOf(first: Slots, length: number, lengthField: number): Slots[] {
  const rows: Slots[] = [];
  for (let at = 0; at < length; at += first.number(at + lengthField)) rows.push(first.after(at));
  return rows;
}

function gradientOf(record: EntityRecord): Gradient {
  return {
    name: record.string(HatchField.GradientName).toUpperCase() || 'LINEAR',
    angle: record.number(HatchField.GradientAngle),
    shift: record.number(HatchField.GradientShift),
    colors: record.listedNumbers(HatchField.GradientColors).map((color) => packedColor(color) ?? COLOR_BY_LAYER),
    tint: record.flag(HatchField.HasOneColor) ? record.number(HatchField.Tint) : undefined,
  };
}

function patternLinesOf(record: EntityRecord): PatternLine[] {
  const list = record.list(HatchField.PatternLines);
  const lines: PatternLine[] = [];
  for (let at = 0; at < record.lengthOf(HatchField.PatternLines);) {
    const dashes = list.numbers(at + PatternLineField.Size, list.number(at + PatternLineField.DashCount));
    lines.push({
      angle: list.number(at + PatternLineField.Angle),
      base: list.point2(at + PatternLineField.Base),
      offset: list.point2(at + PatternLineField.Offset),
      dashes,
    });
    at += PatternLineField.Size + dashes.length;
  }
  return lines;
}

function loopOf(loop: Slots): HatchLoop {
  const edges = rowsOf(loop.after(Loop.Size), loop.number(Loop.Length) - Loop.Size, Edge.Length);
  return { flags: loop.number(Loop.Flags), edges: edges.map(edgeOf) };
}

function edgeOf(edge: Slots): HatchEdge {
  const type = edge.number(Edge.Type);
  if (type === EdgeType.Line)
    return { kind: 'line', start: edge.point2(LineEdge.Start), end: edge.point2(LineEdge.End) };
  if (type === EdgeType.Spline) return { kind: 'spline', ...curveOf(edge.after(Edge.Size)) };
  if (type === EdgeType.Polyline) {
    const vertices = edge.after(Edge.Size);
    const length = edge.number(Edge.Length) - Edge.Size;
    return { kind: 'polyline', points: columnsOf(vertices, length, PLANE_POINT), bulges: bulgesOf(vertices, length) };
  }
  return {
    kind: 'arc',
    center: edge.point2(ArcEdge.Center),
    majorAxis: edge.point2(ArcEdge.MajorAxis),
    ratio: edge.number(ArcEdge.Ratio),
    startAngle: edge.number(ArcEdge.StartAngle),
    endAngle: edge.number(ArcEdge.EndAngle),
    counterClockwise: edge.flag(ArcEdge.IsCounterClockwise),
  };
}
