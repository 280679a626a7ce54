import type { Vec2 } from '../../../../base/geometry/vector.js';
import type { Block, Layout } from '../../model/drawing.js';
import type { Box, PlotSettings } from '../../model/plot.js';
import type { Groups } from './groups.js';

const PAPER_UNITS = ['inches', 'millimetres', 'pixels'] as const;
const AREAS = ['display', 'extents', 'limits', 'view', 'window', 'layout'] as const;

// The flags in [70].
const CENTERED = 4;
const STANDARD_SCALE = 16;
const PLOT_STYLES = 32;
const SCALE_LINEWEIGHTS = 64;
const LINEWEIGHTS = 128;
const VIEWPORTS_FIRST = 512;

/** The part of a LAYOUT record that follows its plot settings. */
export function layoutPart(record: Groups): Groups {
  return record.subclass('AcDbLayout') ?? record;
}

export function readLayout(record: Groups, block: Block): Layout {
  const layout = layoutPart(record);
  return {
    name: layout.string(1),
    block,
    paperLinetypeScale: layout.flag(70, 1),
    plot: readPlotSettings(record),
    limits: boxOf(layout.point2(10), layout.point2(11)),
    extents: boxOf(layout.point2(14), layout.point2(15)),
    showsAllAnnotations: record.extendedData('ACADANNOAV')?.flag(1070) ?? true,
  };
}

/** Undefined for an empty box, which AutoCAD writes as 1e20 to -1e20. */
export function boxOf(min: Vec2, max: Vec2): Box | undefined {
  return max.x >= min.x && max.y >= min.y && (max.x > min.x || max.y > min.y) ? { min, max } : undefined;
}

function readPlotSettings(record: Groups): PlotSettings | undefined {
  const plot = record.subclass('AcDbPlotSettings')?.before(100);
  if (!plot) return undefined;
  const pair = (code: number): Vec2 => ({ x: plot.number(code), y: plot.number(code + 1) });
  const scale = plot.number(142, 1) / plot.number(143, 1);
  return {
    printer: plot.string(2),
    paperName: plot.string(4),
    paperWidth: plot.number(44),
    paperHeight: plot.number(45),
    margins: { left: plot.number(40), bottom: plot.number(41), right: plot.number(42), top: plot.number(43) },
    origin: pair(46),
    imageOrigin: pair(148),
    paperUnits: PAPER_UNITS[plot.number(72)] ?? 'millimetres',
    rotation: plot.number(73) & 3,
    area: AREAS[plot.number(74, 5)] ?? 'layout',
    window: { min: pair(48), max: pair(140) },
    view: plot.string(6),
    scale: scale > 0 && scale < Infinity ? scale : 1,
    fit: plot.flag(70, STANDARD_SCALE) && plot.number(75) === 0,
    centered: plot.flag(70, CENTERED),
    styleTable: plot.string(7),
    usesStyles: plot.flag(70, PLOT_STYLES),
    usesLineweights: plot.flag(70, LINEWEIGHTS),
    scalesLineweights: plot.flag(70, SCALE_LINEWEIGHTS),
    viewportsFirst: plot.flag(70, VIEWPORTS_FIRST),
    plotsTransparency: record.extendedData('PLOTTRANSPARENCY')?.flag(1071) ?? false,
  };
}
