/** DWF, DGN and PDF underlays. */
import { luma, opaque } from '../../../base/color.js';
import { messageOf } from '../../../base/errors.js';
import { multiply, placement } from '../../../base/geometry/matrix.js';
import { includeScene } from '../../../scene/include.js';
import { CLIP_INVERTED } from '../../../scene/layout.js';
import { loadUnderlay, type Underlaid } from '../../underlays.js';
import type { Underlay } from '../model/image.js';
import type { Composer } from './composer.js';
import { objectPlane } from './projection.js';
import type { Look } from './scope.js';

export function drawUnderlay(composer: Composer, underlay: Underlay, look: Look): void {
  const loaded = underlay.shown ? load(composer, underlay) : undefined;
  if (!loaded) return;
  const { scene, scope, warnings } = composer;
  const { position, scale, monochrome } = underlay;
  warnings.addAll(loaded.warnings);
  const { layer } = scene.styleAt(composer.styles.solid(look));
  const strength = 1 - Math.min(100, Math.max(0, underlay.fade)) / 100;
  const group = includeScene(scene, loaded.scene, (style) => ({
    ...style,
    layer,
    color: monochrome && style.color > 0 ? 0x10101 * Math.round(luma(opaque(style.color))) : style.color,
    opacity: style.opacity * strength,
  }));
  if (group === undefined) return;
  const plane = multiply(
    objectPlane(scope.projection, underlay.normal, position.z),
    placement(position.x, position.y, underlay.rotation, scale.x, scale.y),
  );
  const matrix = multiply(plane, loaded.toUnits);
  scene.beginPath(plane).polygon(underlay.clip ?? []);
  // A DGN's dashes have their size on paper.
  const dashFactor = underlay.name === 'DGNUNDERLAY' ? 1 : Math.hypot(matrix[0], matrix[1]);
  scene.clippedInstance(group, matrix, dashFactor, underlay.clipInverted ? CLIP_INVERTED : 0);
}

function load(
  { xrefs, warnings, fonts: { resources } }: Composer,
  { path, sheet, monochrome }: Underlay,
): Underlaid | undefined {
  const file = xrefs.find(path, 'xref');
  if (!file) return void warnings.add('missing-underlay', path);
  try {
    return resources.load(`underlay ${file.id} ${sheet} ${monochrome}`, () =>
      loadUnderlay(file, sheet, monochrome, resources),
    );
  } catch (error) {
    return void warnings.recover(error, 'missing-underlay', `${path}: ${messageOf(error)}`);
  }
}
