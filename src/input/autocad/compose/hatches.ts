import { placePattern } from '../../../assets/definitions/pat.js';
import { IDENTITY } from '../../../base/geometry/matrix.js';
import { LINEWORK } from '../../../scene/layout.js';
import { PathWriter } from '../../../scene/path.js';
import type { Hatch, HatchLoop } from '../model/hatch.js';
import { traceLoop } from './boundaries.js';
import type { Composer } from './composer.js';
import { gradientGroup } from './gradients.js';
import { nestingDepths } from './islands.js';
import { objectPlane } from './projection.js';
import type { Look } from './scope.js';

export function drawHatch(composer: Composer, hatch: Hatch, look: Look): void {
  const { drawing, definitions, scene, styles, scope, warnings } = composer;
  if (!drawing.header.fillMode) return;
  const style = styles.solid(look);
  const loops = boundingLoops(hatch);
  const plane = objectPlane(scope.projection, hatch.normal, hatch.elevation);
  const trace = (): void => traceLoops(scene.beginPath(plane), loops);
  if (hatch.gradient) {
    const group = gradientGroup(composer, hatch.gradient, pathOf(loops), plane, look);
    trace();
    return group === undefined ? undefined : scene.clippedInstance(group, IDENTITY);
  }
  if (hatch.background !== undefined && !hatch.solid) {
    const background = composer.recolor(style, hatch.background);
    trace();
    scene.fill(background);
  }

  trace();
  if (hatch.solid) {
    scene.fill(style, scope.annotation ? LINEWORK : 0);
  } else if (hatch.patternLines.length > 0) {
    scene.hatch(style, hatch.patternLines);
  } else {
    const pattern = definitions.pattern(hatch.patternName);
    if (!pattern) warnings.add('missing-pattern', hatch.patternName);
    else if (pattern.stock) warnings.add('stock-definition', `hatch pattern ${hatch.patternName}`);
    if (pattern) scene.hatch(style, placePattern(pattern.lines, hatch.patternAngle, hatch.patternScale || 1));
    else scene.stroke(style);
  }
}

/** The loops that count under the hatch's island style. Writers set the loops' flags too loosely to go by. */
function boundingLoops({ loops, islands }: Hatch): readonly HatchLoop[] {
  if (islands === 'normal' || loops.length < 2) return loops;
  const depths = nestingDepths(loops.map((loop) => pathOf([loop])));
  return loops.filter((_, i) => depths[i] <= (islands === 'outer' ? 1 : 0));
}

function pathOf(loops: readonly HatchLoop[]): Float64Array {
  const path = new PathWriter();
  traceLoops(path, loops);
  return path.toArray();
}

function traceLoops(path: PathWriter, loops: readonly HatchLoop[]): void {
  for (const loop of loops) traceLoop(path, loop);
}
