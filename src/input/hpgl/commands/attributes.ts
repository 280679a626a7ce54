/** The groups of line and fill attributes, and of the palette. */
import type { Cap, Join } from '../../../scene/scene.js';
import { CROSS_HATCHED, HATCHED, Pattern, PCL_HATCH, PCL_PATTERN, RASTER_FILL, SHADED, SOLID } from '../fills.js';
import { colorIn, FULL_RANGE } from '../pens.js';
import { type Commands, demand, isOneOf, numeric } from './command.js';
import { selectPen } from './vectors.js';

/** By the values of LA, from 1. A Scene has no triangular joins; round ones reach as far. */
const CAPS: readonly Cap[] = ['butt', 'square', 'triangle', 'round'];
const JOINS: readonly Join[] = ['miter', 'miter', 'round', 'round', 'bevel', 'bevel'];
/** 2 is solid too. */
const FILL_TYPES = [SOLID, 2, HATCHED, CROSS_HATCHED, SHADED, RASTER_FILL, PCL_HATCH, PCL_PATTERN];
const PREVIOUS_TYPE = 99;
const MAX_GAPS = 20;
const MAX_PATTERN_SIDE = 255;
/** What PCL's cross-hatch patterns cover: those of one direction, and those of two. */
const PCL_HATCH_COVERAGE = [1 / 8, 15 / 64];

export const ATTRIBUTES: Commands = numeric({
  SP(plotter, [pen = 0]) {
    demand(pen >= 0);
    selectPen(plotter, pen);
  },
  NP({ palette }, [size = 8]) {
    demand(size >= 2);
    palette.size = 2 ** Math.ceil(Math.log2(size));
  },
  PC({ palette }, [pen, ...levels]) {
    demand(levels.length === 0 || levels.length >= 3);
    const { colors, range } = palette;
    if (pen === undefined) colors.clear();
    else if (levels.length === 0) colors.delete(pen);
    else colors.set(pen, colorIn(range, levels));
  },
  CR({ palette }, range) {
    demand(range.length === 0 || (range.length === 6 && [0, 2, 4].every((i) => range[i] !== range[i + 1])));
    palette.range = range.length > 0 ? range : FULL_RANGE;
  },
  PW({ palette }, [width, pen]) {
    demand(!(width < 0));
    palette.setWidth(width, pen);
  },
  WU({ palette }, [type]) {
    palette.relativeWidths = type === 1;
    palette.setWidth();
  },
  LT({ lines }, [type, length, mode]) {
    demand(type === undefined || type === PREVIOUS_TYPE || isOneOf(type, -8, 8));
    if (type === undefined) lines.previousType = lines.type ?? lines.previousType;
    lines.type = type === PREVIOUS_TYPE ? (lines.type ?? lines.previousType) : type;
    // A parameter that is left out keeps its last value.
    if (length > 0)
      lines.patternLength = { value: length, relative: mode === undefined ? lines.patternLength.relative : mode !== 1 };
  },
  UL({ lines }, [type, ...gaps]) {
    if (type === undefined) return lines.userTypes.clear();
    demand(isOneOf(Math.abs(type), 1, 8) && gaps.length <= MAX_GAPS && gaps.every((gap) => gap >= 0));
    if (gaps.some((gap) => gap > 0)) lines.userTypes.set(Math.abs(type), gaps);
    else lines.userTypes.delete(Math.abs(type));
  },
  LA({ lines }, values) {
    if (values.length === 0) [lines.cap, lines.join] = [CAPS[0], JOINS[0]];
    for (let at = 0; at + 1 < values.length; at += 2) {
      if (values[at] === 1) lines.cap = CAPS[values[at + 1] - 1] ?? lines.cap;
      if (values[at] === 2) lines.join = JOINS[values[at + 1] - 1] ?? lines.join;
    }
  },
  FT({ fills, frame, page }, [type = SOLID, ...given]) {
    demand(FILL_TYPES.includes(type));
    fills.type = type;
    if (type < HATCHED) return;
    const isHatch = type === HATCHED || type === CROSS_HATCHED;
    if (isHatch && given.length > 0) given[0] = Math.abs(given[0] * frame.scaleX);
    const last = fills.options.get(type) ?? [];
    fills.options.set(type, [given[0] ?? last[0], given[1] ?? last[1]]);
    if (type === PCL_PATTERN) page.ignore('a fill pattern from PCL');
  },
  AC: (plotter, [x, y]) => void (plotter.fills.anchor = y === undefined ? [0, 0] : plotter.pointAt(x, y, false)),
  RF({ fills }, [index, width, height, ...pens]) {
    if (index === undefined) return fills.patterns.clear();
    if (width === undefined) return void fills.patterns.delete(index);
    demand(isOneOf(width, 1, MAX_PATTERN_SIDE) && isOneOf(height, 1, MAX_PATTERN_SIDE));
    fills.patterns.set(index, new Pattern(width, height, pens.slice(0, width * height)));
  },
  SV({ lines, fills, palette, page, equipment }, [type = 0, option, ownPen]) {
    const pattern = type === 2 ? fills.patterns.get(option ?? 1) : undefined;
    equipment.budget.unpack(64 * (pattern?.inks.length ?? 0));
    const tint = pattern?.tint(palette);
    if (tint) lines.screen = ownPen === 1 ? { coverage: tint.coverage } : tint;
    else if (type === 1) lines.screen = { coverage: Math.min(Math.max((option ?? 50) / 100, 0), 1) };
    else lines.screen = type === PCL_HATCH ? { coverage: PCL_HATCH_COVERAGE[Number(option > 4)] } : {};
    if (type === PCL_PATTERN) page.ignore('a fill pattern from PCL');
  },
  TR: ({ lines }, [mode]) => void (lines.transparent = mode !== 0),
  /** Operations 240, 204 and 252 cover what lies beneath, as if there were no merging. */
  MC: ({ lines }, [mode, operation]) => void (lines.merges = mode === 1 && ![204, 240, 252].includes(operation)),
});
