/** Puts a Drawing together from its records and blocks, whatever the format. */
import type { Table } from '../../../../base/table.js';
import type { Warnings } from '../../../../base/warnings.js';
import type { Block, Drawing, Header, Layout } from '../../model/drawing.js';
import type { AnnotationScale } from '../../model/plot.js';
import type { Handle } from '../../model/traits.js';
import type { Database } from './database.js';
import { boxOf, layoutPart, readLayout } from './layouts.js';

export interface Blocks {
  readonly table: Table<Block>;
  readonly model: Block;
  /** The sheet that was active last; undefined if the file has none. */
  readonly paper: Block | undefined;
  /** By the handle of its block record. */
  find(handle: Handle): Block | undefined;
}

export type FileFacts = Pick<Drawing, 'format' | 'version' | 'encoding' | 'codePage'>;

export function assembleDrawing(file: FileFacts, database: Database, blocks: Blocks, warnings: Warnings): Drawing {
  const { tables } = database;
  const { layouts, modelPlot, showsAllAnnotations } = readLayouts(database, blocks);

  const showsModel = database.variable('$TILEMODE').number(70, 1) !== 0;
  return {
    ...file,
    header: readHeader(database),
    layers: tables.layers,
    linetypes: tables.linetypes,
    textStyles: tables.textStyles,
    shapeFiles: () => tables.shapeFiles(),
    blocks: blocks.table,
    model: blocks.model,
    layouts,
    activeLayout: showsModel ? undefined : layouts.find((layout) => layout.block === blocks.paper),
    modelPlot,
    views: tables.views,
    activeView: () => tables.activeView(),
    showsAllAnnotations,
    annotationScale: () => currentScale(database),
    warnings: warnings.list(),
  };
}

function readHeader(database: Database): Header {
  const integer = (name: string, fallback: number): number => database.variable(name).number(70, fallback);
  const linetypeScale = database.variable('$LTSCALE').number(40);
  return {
    units: integer('$INSUNITS', 0),
    metric: integer('$MEASUREMENT', 0) !== 0,
    linetypeScale: linetypeScale > 0 ? linetypeScale : 1,
    pointMode: integer('$PDMODE', 0),
    pointSize: database.variable('$PDSIZE').number(40),
    isolines: integer('$ISOLINES', 4),
    silhouettes: integer('$DISPSILH', 0) !== 0,
    fillMode: integer('$FILLMODE', 1) !== 0,
    attributeMode: integer('$ATTMODE', 1),
    insertionBase: database.variable('$INSBASE').point(10),
    extents: boxOf(database.variable('$EXTMIN').point2(10), database.variable('$EXTMAX').point2(10)),
    limits: boxOf(database.variable('$LIMMIN').point2(10), database.variable('$LIMMAX').point2(10)),
    namedPlotStyles: database.namedPlotStyles,
    retainsXrefLayers: integer('$VISRETAIN', 1) !== 0,
  };
}

function readLayouts(
  database: Database,
  blocks: Blocks,
): Pick<Drawing, 'layouts' | 'modelPlot' | 'showsAllAnnotations'> {
  const tabs = database.records.all('LAYOUT').map((record) => ({ record, part: layoutPart(record) }));
  tabs.sort((a, b) => a.part.number(71) - b.part.number(71));
  const layouts: Layout[] = [];
  let modelPlot: Drawing['modelPlot'];
  let showsAllAnnotations = true;
  for (const { record, part } of tabs) {
    const block = blocks.find(part.handle(330));
    if (block === blocks.model || part.string(1).toUpperCase() === 'MODEL') {
      ({ plot: modelPlot, showsAllAnnotations } = readLayout(record, blocks.model));
    } else if (block) layouts.push(readLayout(record, block));
  }
  const { paper } = blocks;
  if (paper && !layouts.some((layout) => layout.block === paper)) {
    layouts.push({
      name: `Layout${layouts.length + 1}`,
      block: paper,
      paperLinetypeScale: database.variable('$PSLTSCALE').number(70, 1) !== 0,
      plot: undefined,
      limits: boxOf(database.variable('$PLIMMIN').point2(10), database.variable('$PLIMMAX').point2(10)),
      extents: undefined,
      showsAllAnnotations: true,
    });
  }
  return { layouts, modelPlot, showsAllAnnotations };
}

function currentScale(database: Database): AnnotationScale | undefined {
  const name = database.dictionaryVariable('CANNOSCALE');
  if (name === undefined) return undefined;
  const handles = database.entries(database.namedObject('ACAD_SCALELIST')).values();
  return Array.from(handles, (handle) => database.scale(handle)).find((scale) => scale?.name === name);
}
