/** A model of a DGN file as a Drawing, in master units, with the models that it refers to. */
import type { Linetype } from '../../assets/definitions/linetype.js';
import { BUILT_IN_FONT } from '../../assets/fonts/stand-ins.js';
import { DEFAULT_TEXT_STYLE, type TextStyle } from '../../assets/fonts/text-style.js';
import type { Resources } from '../../assets/resources.js';
import { messageOf } from '../../base/errors.js';
import { chained, frameOf, type Transform } from '../../base/geometry/transform.js';
import { ORIGIN, scaled, X_AXIS, Y_AXIS, Z_AXIS } from '../../base/geometry/vector.js';
import { gunzipped } from '../../base/gzip.js';
import { checkInputSize } from '../../base/limits.js';
import { Table, tableOf } from '../../base/table.js';
import { Warnings } from '../../base/warnings.js';
import type { Block, Drawing, Header } from '../autocad/model/drawing.js';
import type { Layer } from '../autocad/model/tables.js';
import { LINEWEIGHT_DEFAULT } from '../autocad/model/traits.js';
import { unitsOf } from '../autocad/model/units.js';
import type { Design, Element, Model, Reference } from './design.js';
import { colorOf, EntityMaker, levelName, type Place } from './entities.js';
import { readDesign } from './read.js';

/** Styles 1 to 7, in millimetres on paper: a dash and a gap in turn. */
const LINE_STYLES = [
  [0.35, 1.05],
  [1.75, 1.05],
  [4.2, 1.4],
  [2.8, 1.05, 0.7, 1.05],
  [1.4, 1.4],
  [2.1, 0.7, 0.7, 0.7, 0.7, 0.7],
  [2.8, 0.7, 1.4, 0.7],
];
/** The last of the codes for units. */
const MOST_UNITS = 24;

const HEADER: Header = {
  units: 0,
  metric: true,
  linetypeScale: 1,
  pointMode: 0,
  pointSize: 0,
  isolines: 4,
  silhouettes: false,
  fillMode: true,
  attributeMode: 1,
  insertionBase: ORIGIN,
  extents: undefined,
  limits: undefined,
  namedPlotStyles: false,
  retainsXrefLayers: false,
};

export async function drawingOf(design: Design, model: Model, resources: Resources): Promise<Drawing> {
  const warnings = new Warnings();
  warnings.addAll(design.warnings);
  const unit = 1 / model.resolution;
  const transform: Transform = frameOf(
    scaled(X_AXIS, unit),
    scaled(Y_AXIS, unit),
    scaled(Z_AXIS, unit),
    scaled(model.origin, -unit),
  );
  const own: Place = { design, transform, prefix: '', within: [] };
  const parts: [readonly Element[], Place][] = [];
  const files = new Map<string, Design | undefined>([['', design]]);
  // What a reference itself refers to shows only where MicroStation is told to nest, which it is not by default.
  for (const reference of model.references) {
    if (!files.has(reference.file)) files.set(reference.file, await load(reference, resources, warnings));
    const other = files.get(reference.file);
    const shown = reference.model
      ? other?.models.find(({ name }) => name.toLowerCase() === reference.model.toLowerCase())
      : other?.models[0];
    if (other && !shown) warnings.add('missing-xref', `${reference.file}: it has no model ${reference.model}`);
    if (!other || !shown) continue;
    if (reference.isClipped) warnings.add('unsupported-feature', 'the clip of a DGN reference');
    const prefix = other === design ? '' : `${reference.file.replace(/^.*[\\/]|\.\w+$/gs, '')}|`;
    parts.push([
      shown.elements,
      { design: other, transform: chained(transform, reference.transform), prefix, within: [] },
    ]);
  }
  parts.push([model.elements, own]);

  const block: Block = {
    name: '*Model_Space',
    base: ORIGIN,
    xref: undefined,
    forEachEntity(visit, faults) {
      const maker = new EntityMaker(visit, faults, resources.limits);
      for (const [elements, place] of parts) maker.add(elements, place);
    },
  };
  const codes = Array.from({ length: MOST_UNITS }, (_, i) => i + 1);
  const units =
    codes.find((code) => Math.abs(unitsOf({ ...HEADER, units: code }).millimetres / model.millimetres - 1) < 1e-7) ?? 0;
  return {
    format: 'dgn',
    version: design.version,
    encoding: '',
    codePage: 0,
    header: { ...HEADER, units },
    layers: tableOf(parts.flatMap(([elements, place]) => layersOf(elements, place))),
    linetypes: tableOf(LINE_STYLES.map(linetypeOf)),
    textStyles: tableOf(['', ...parts.flatMap(([, place]) => [...place.design.fonts.values()])].map(textStyleOf)),
    shapeFiles: () => [],
    blocks: new Table(),
    model: block,
    layouts: [],
    activeLayout: undefined,
    modelPlot: undefined,
    views: new Table(),
    activeView: () => undefined,
    annotationScale: () => undefined,
    showsAllAnnotations: true,
    warnings: warnings.list(),
  };
}

async function load(
  { file: path }: Reference,
  { resolver, limits }: Resources,
  warnings: Warnings,
): Promise<Design | undefined> {
  const file = resolver.find(path, 'xref');
  if (!file) return void warnings.add('missing-xref', path);
  try {
    checkInputSize(limits, file.size, `the reference ${file.name}`);
    const design = readDesign(await gunzipped(await file.read(), limits), limits);
    if (design) warnings.addAll(design.warnings);
    else warnings.add('missing-xref', `${path}: it is no DGN file`);
    return design;
  } catch (error) {
    return void warnings.recover(error, 'missing-xref', `${path}: ${messageOf(error)}`);
  }
}

/** V7 has no table of levels, so those that are used count too. */
function layersOf(elements: readonly Element[], place: Place): Layer[] {
  const ids = new Set(place.design.levels.keys());
  const note = (parts: readonly Element[]): void =>
    parts.forEach(({ level, body }) => ('parts' in body ? note(body.parts) : ids.add(level)));
  note(elements);
  return [...ids]
    .sort((a, b) => a - b)
    .map((id) => ({
      name: levelName(place, id),
      color: colorOf(place.design.levels.get(id)?.color ?? 0),
      linetype: 'Continuous',
      lineweight: LINEWEIGHT_DEFAULT,
      opacity: 255,
      off: false,
      frozen: false,
      plots: true,
    }));
}

function linetypeOf(lengths: readonly number[], index: number): Linetype {
  return {
    name: `DGN${index + 1}`,
    description: '',
    elements: lengths.map((length, i) => ({ length: i % 2 ? -length : length, mark: undefined })),
  };
}

function textStyleOf(name: string): TextStyle {
  return {
    ...DEFAULT_TEXT_STYLE,
    name,
    ...(name === '' || name.endsWith('.shx') ? { font: name || BUILT_IN_FONT } : { family: name }),
  };
}
