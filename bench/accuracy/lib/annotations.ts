/** Builds the corpus's dimensions and multileaders anew, and compares them with the pictures that their files hold. */
import { readFileSync } from 'node:fs';
import { FontSet } from '../../../src/assets/fonts/font-set.js';
import { memoryResolver } from '../../../src/assets/resolver.js';
import { Resources } from '../../../src/assets/resources.js';
import { WhiteprintError } from '../../../src/base/errors.js';
import { translation } from '../../../src/base/geometry/matrix.js';
import { Composer } from '../../../src/input/autocad/compose/composer.js';
import { partsContext } from '../../../src/input/autocad/compose/compound.js';
import { dimensionParts } from '../../../src/input/autocad/compose/dimension/index.js';
import { multiLeaderParts } from '../../../src/input/autocad/compose/parts/index.js';
import { sizedStyle } from '../../../src/input/autocad/compose/parts/sizes.js';
import { objectAxes } from '../../../src/input/autocad/compose/projection.js';
import type { Drawing } from '../../../src/input/autocad/model/drawing.js';
import type { Dimension, Entity } from '../../../src/input/autocad/model/entities.js';
import type { MultiLeader } from '../../../src/input/autocad/model/leader.js';
import { readDrawing } from '../../../src/input/autocad/read/index.js';
import { readProxyGraphics } from '../../../src/input/autocad/read/proxy/index.js';
import { corpusFiles, sharedPath } from '../../support/shared.js';
import { entitiesIn, sameLines, samePlace, Tracing } from './tracing.js';

/** In text heights: 0.6 mm for text of the usual 2.5 mm. */
const TOLERANCE = 0.25;

export interface Verdict {
  readonly file: string;
  /** The file is from before R2000, and its format cannot hold all of a dimension's style. */
  readonly early: boolean;
  readonly entity: Dimension | MultiLeader;
  readonly ours: Tracing;
  readonly theirs: Tracing;
  readonly sameText: boolean;
  readonly sameLines: boolean;
  /** The same but for lines that run under or around text, whose lengths depend on the font. */
  readonly sameClearOfText: boolean;
  readonly samePlace: boolean;
}

export function agrees(verdict: Verdict): boolean {
  return verdict.sameText && verdict.sameLines;
}

/**
 * One verdict for each dimension with a block and each multileader with proxy graphics, in any block of the files.
 * `unplaced` also withholds the position of any dimension text that the user did not move.
 */
export async function judgeAnnotations(files = corpusFiles('.dxf', '.dwg'), unplaced = false): Promise<Verdict[]> {
  const verdicts: Verdict[] = [];
  for (const file of files) {
    const drawing = await readDrawing(readFileSync(sharedPath('corpus', file))).catch((error: unknown) => {
      // The corpus has files of versions that are not read.
      if (!(error instanceof WhiteprintError)) throw error;
    });
    if (drawing) verdicts.push(...(await judgeDrawing(file, drawing, unplaced)));
  }
  return verdicts;
}

async function judgeDrawing(file: string, drawing: Drawing, unplaced: boolean): Promise<Verdict[]> {
  const blocks = new Set([drawing.model, ...drawing.layouts.map(({ block }) => block), ...drawing.blocks.list()]);
  const entities = [...blocks].flatMap((block) =>
    entitiesIn(block).filter((entity) => entity.type === 'DIMENSION' || entity.type === 'MULTILEADER'),
  );
  const resources = new Resources(memoryResolver({}));
  const fonts = new FontSet(resources, { codePage: drawing.codePage });
  let traced: (Traced | undefined)[];
  do {
    const composer = new Composer(drawing, fonts);
    traced = entities.map((entity) =>
      entity.type === 'DIMENSION'
        ? traceDimension(composer, unplaced && !entity.textMoved ? { ...entity, textPosition: undefined } : entity)
        : traceMultiLeader(composer, entity),
    );
  } while (await resources.settle());
  return traced.flatMap((both, i) => {
    if (!both || both.theirs.segments.length + both.theirs.words.length === 0) return [];
    const { ours, theirs, textHeight } = both;
    const tolerance = TOLERANCE * textHeight;
    const checks = {
      sameClearOfText: sameLines(ours, theirs, tolerance, true),
      sameLines: sameLines(ours, theirs, tolerance),
      samePlace: samePlace(ours, theirs, tolerance),
    };
    return {
      file,
      early: drawing.version < 'AC1015',
      entity: entities[i],
      ours,
      theirs,
      sameText: ours.text === theirs.text,
      ...checks,
    };
  });
}

interface Traced {
  readonly ours: Tracing;
  readonly theirs: Tracing;
  readonly textHeight: number;
}

function traceDimension(composer: Composer, dimension: Dimension): Traced {
  const context = partsContext(composer);
  const plane = objectAxes(dimension.normal);
  const stored = entitiesIn(composer.drawing.blocks.get(dimension.block));
  let built: Entity[] = [];
  composer.guarded(dimension, () => (built = dimensionParts(context, dimension)));
  return {
    ours: new Tracing(composer).add(built, plane),
    theirs: new Tracing(composer).add(stored, plane, translation(dimension.blockOffset.x, dimension.blockOffset.y)),
    textHeight: sizedStyle(context, dimension.style).txt,
  };
}

/** A filled quadrilateral behind text, which is no line. */
function isMask(entity: Entity): boolean {
  const edge = entity.type === 'HATCH' ? entity.loops[0].edges[0] : undefined;
  return edge?.kind === 'polyline' && !edge.bulges && edge.points.length >= 8;
}

function traceMultiLeader(composer: Composer, leader: MultiLeader): Traced | undefined {
  const bytes = leader.proxyGraphics();
  // One whose text is a field is drawn from these very graphics.
  if (!bytes || leader.text?.body.text === '') return undefined;
  const plane = objectAxes(leader.normal);
  const ours = new Tracing(composer).add(multiLeaderParts(partsContext(composer), leader), plane);
  const theirs = new Tracing(composer);
  const { runs, textStyles } = readProxyGraphics(bytes, leader, composer.drawing);
  composer.textStyles = textStyles;
  for (const { transform: t, entities } of runs) {
    theirs.add(
      leader.text?.body.background ? entities.filter((entity) => !isMask(entity)) : entities,
      plane,
      t && [t.x.x, t.y.x, t.x.y, t.y.y, t.origin.x, t.origin.y],
    );
  }
  composer.textStyles = composer.drawing.textStyles;
  return { ours, theirs, textHeight: leader.text?.body.height ?? leader.landings[0]?.lines[0]?.arrowSize ?? 0 };
}
