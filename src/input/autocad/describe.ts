import { formatRgb } from '../../base/color.js';
import { Warnings } from '../../base/warnings.js';
import { sceneColor } from '../../scene/aci.js';
import type { DrawingInfo } from '../info.js';
import type { Composition } from '../source.js';
import { nameOf } from './compose/dispatch.js';
import type { Drawing } from './model/drawing.js';
import { allLayers } from './model/layers.js';
import { unitsOf } from './model/units.js';

const RELEASES: Record<string, string> = {
  AC1002: '2.5',
  AC1003: '2.6',
  AC1004: 'R9',
  AC1006: 'R10',
  AC1009: 'R11/R12',
  AC1012: 'R13',
  AC1014: 'R14',
  AC1015: '2000',
  AC1018: '2004',
  AC1021: '2007',
  AC1024: '2010',
  AC1027: '2013',
  AC1032: '2018',
};

export function describeDrawing(drawing: Drawing, model: Composition): DrawingInfo {
  const counts = new Map<string, number>();
  drawing.model.forEachEntity(
    (entity) => counts.set(nameOf(entity), (counts.get(nameOf(entity)) ?? 0) + 1),
    new Warnings(),
  );
  const fonts = drawing.textStyles.list().flatMap((style) => [style.font || style.family, style.bigFont]);
  return {
    format: drawing.format,
    version: drawing.version,
    release: Object.hasOwn(RELEASES, drawing.version) ? RELEASES[drawing.version] : '',
    encoding: drawing.encoding,
    units: unitsOf(drawing.header).name,
    extents: model.extents ?? null,
    layouts: drawing.layouts.map((layout) => layout.name),
    views: drawing.views.list().map((view) => view.name),
    savedView: drawing.activeLayout?.name ?? 'model',
    layers: allLayers(drawing).map(({ name, color, off, frozen, plots }) => ({
      name,
      color: formatRgb(Math.max(0, sceneColor(color))),
      visible: !off && !frozen && plots,
    })),
    entities: Object.fromEntries([...counts].sort((a, b) => b[1] - a[1])),
    fonts: [...new Set(fonts)].filter(Boolean),
    warnings: [...model.warnings],
  };
}
