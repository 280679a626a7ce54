import { placePattern } from '../../../assets/definitions/pat.js';
import { IDENTITY } from '../../../base/geometry/matrix.js';
import { LINEWORK } from '../../../scene/layout.js';
import type { Hatch, HatchLoop } from '../model/hatch.js';
import { warnOfUnsortedLoops } from './boundaries.js';
import type { Composer } from './composer.js';
import { gradientGroup } from './gradients.js';
import { boundingLoops, isTextBox, pathOf, traceLoops } from './hatch-loops.js';
import { objectPlane } from './projection.js';
import type { Look } from './scope.js';

export function drawHatch(composer: Composer, hatch: Hatch, look: Look): void {
  const { drawing, scene, scope } = composer;
  if (!drawing.header.fillMode) return;
  const { loops, overhang } = boundingLoops(hatch);
  warnOfUnsortedLoops(loops, composer.warnings);
  if (!overhang) return drawArea(composer, hatch, loops, look);
  // A text that reaches over the boundary only ever takes away from the area.
  const group = scene.group(() => drawArea(composer, hatch, loops, look));
  if (group === undefined) return;
  traceLoops(
    scene.beginPath(objectPlane(scope.projection, hatch.normal, hatch.elevation)),
    loops.filter((loop) => !isTextBox(loop)),
  );
  scene.clippedInstance(group, IDENTITY);
}

function drawArea(composer: Composer, hatch: Hatch, loops: readonly HatchLoop[], look: Look): void {
  const { definitions, scene, styles, scope, warnings } = composer;
  const style = styles.solid(look);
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
