/** Reads selectors such as `Line, Circle, Red, Layer.FK*`. */
import { parseRgb } from '../base/color.js';
import { invalid } from '../base/invalid.js';
import { didYouMean } from '../base/nearest.js';
import { sceneColor } from '../scene/aci.js';
import type { ColorSource, Selector, Test } from './rule.js';

const PLAIN_TYPES = 'Line Arc Circle Ellipse Spline Point Hatch Solid MText Dimension Tolerance MLine Insert';
const RARER_TYPES = 'XLine Ray Shape Image Wipeout Viewport 3DFace MPolygon';
const TYPES: Record<string, readonly string[]> = {
  ...Object.fromEntries(`${PLAIN_TYPES} ${RARER_TYPES}`.split(' ').map((name) => [name, [name.toUpperCase()]])),
  Polyline: ['POLYLINE', 'POLYLINE3D'],
  Text: ['TEXT', 'MTEXT', 'ATTRIB', 'ATTDEF'],
  Attribute: ['ATTRIB', 'ATTDEF'],
  Leader: ['LEADER', 'MULTILEADER'],
  Mesh: ['MESH', 'POLYGONMESH', 'POLYFACE'],
  Body: ['ACIS'],
  Table: ['ACAD_TABLE'],
  Ole: ['OLE2FRAME'],
  Proxy: ['UNKNOWN'],
};
/** Colours 1 to 7. */
const COLOR_NAMES = ['Red', 'Yellow', 'Green', 'Cyan', 'Blue', 'Magenta', 'AutoCol'];
const BY_NAME = {
  Insert: 'insert',
  Block: 'block',
  BlkLayer: 'blockLayer',
  Layer: 'layer',
  Linetype: 'linetype',
} as const;
/** Tests of one group are alternatives. */
const GROUPS: Partial<Record<Test['on'], string>> = { insert: 'type', gray: 'index', rgb: 'index' };
/** Levels of 255 by which a grey may miss its percentage: the palette has none that are exact. */
const GRAY_TOLERANCE = 12;
const MAX_TERM = 512;

function lookUp<T>(table: Record<string, T>, word: string): T | undefined {
  return Object.entries(table).find(([name]) => name.toLowerCase() === word.toLowerCase())?.[1];
}

function indexOfColor(word: string): number {
  return COLOR_NAMES.findIndex((name) => name.toLowerCase() === word.toLowerCase()) + 1;
}

/** A name, an index from 1 to 255 or `#rrggbb`, as a style's colour. */
export function parseColor(text: string): number | undefined {
  const index = /^\d{1,3}$/.test(text) ? Number(text) : indexOfColor(text);
  if (index >= 1 && index <= 255) return sceneColor(index);
  return /^\d{1,3}$/.test(text) ? undefined : parseRgb(text);
}

export function parseSelector(text: string): Selector {
  const groups = new Map<string, Test[]>();
  const excluded: Test[] = [];
  for (const term of text.split(',').map((part) => part.trim())) {
    if (term === '*') continue;
    const test = parseTest(term.replace(/^!\s*/, ''));
    const group = GROUPS[test.on] ?? test.on;
    if (term.startsWith('!')) excluded.push(test);
    else if (groups.has(group)) groups.get(group)!.push(test);
    else groups.set(group, [test]);
  }
  return { groups: [...groups.values()], excluded };
}

function parseTest(term: string): Test {
  if (term.length > MAX_TERM) throw invalid(`a term of a selector may have ${MAX_TERM} characters`);
  const [word] = term.split('.');
  const rest = term.slice(word.length + 1);
  const [on, types] = [lookUp(BY_NAME, word), lookUp(TYPES, term)];
  if (types) return { on: 'type', types };
  if (on && rest) return { on, name: rest };
  const weights = word.toLowerCase() === 'weight' && parseRange(rest);
  const test = weights ? ({ on: 'weight', ...weights } as const) : parseColorTest(term);
  if (test) return test;
  const words = [...Object.keys({ ...TYPES, ...BY_NAME }), ...COLOR_NAMES, 'Color', 'Weight'];
  const known = words.some((name) => name.toLowerCase() === word.toLowerCase());
  const hint = known ? '; terms look like Layer.WALLS, Color.1-7 or Weight.0.35' : didYouMean(word, words);
  throw invalid(`cannot select by "${term}"${hint}`);
}

function parseRange(text: string): { from: number; to: number } | undefined {
  const [, first, last = first] = /^([\d.]+)(?:-([\d.]+))?$/.exec(text) ?? [];
  const [from, to] = [Number(first), Number(last)];
  return from <= to && to < Infinity ? { from, to } : undefined;
}

function parseColorTest(term: string): Test | undefined {
  const [, color, by] = /^(.*?)(?:\.by(entity|layer|block))?$/s.exec(term.toLowerCase()) ?? [];
  const source = by as ColorSource | undefined;
  const percent = Number(/^gr[ae]y(\d+)$/.exec(color)?.[1]);
  if (percent <= 100) {
    const level = 255 * (1 - percent / 100);
    return { on: 'gray', from: level - GRAY_TOLERANCE, to: level + GRAY_TOLERANCE, source };
  }
  const value = /^(?:color\.|palette)(.+)$/.exec(color)?.[1];
  const index = indexOfColor(value ?? color);
  const range = index ? { from: index, to: index } : parseRange(value ?? '');
  if (range) return range.from >= 1 && range.to <= 255 ? { on: 'index', ...range, source } : undefined;
  const rgb = parseRgb(value ?? '');
  return rgb === undefined ? undefined : { on: 'rgb', rgb, source };
}
