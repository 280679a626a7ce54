/** A sheet of a DWF, a model of a DGN or a page of a PDF, for a drawing that lays it under itself. */
import type { Resource } from '../assets/resolver.js';
import { Resources } from '../assets/resources.js';
import { DamageError } from '../base/damage.js';
import { IDENTITY, type Matrix } from '../base/geometry/matrix.js';
import { checkInputSize } from '../base/limits.js';
import type { Warning } from '../base/warnings.js';
import { MM_PER_INCH } from '../page/paper.js';
import { SceneBuilder } from '../scene/builder.js';
import { DEFAULT_STYLE, PICTURE, type Scene } from '../scene/scene.js';

export interface Underlaid {
  readonly scene: Scene;
  /** From the Scene to the underlay's own units, which its entity scales. */
  readonly toUnits: Matrix;
  readonly warnings: readonly Warning[];
}

const INCHES: Matrix = [1 / MM_PER_INCH, 0, 0, 1 / MM_PER_INCH, 0, 0];

/** `sheet` is a name or a number. */
export async function loadUnderlay(
  file: Resource,
  sheet: string,
  isMonochrome: boolean,
  host: Resources,
): Promise<Underlaid> {
  checkInputSize(host.limits, file.size, `the underlay ${file.name}`);
  const bytes = await file.read();
  if (String.fromCharCode(...bytes.subarray(0, 1024)).includes('%PDF-')) {
    const { pictureOfPage } = await import('../assets/images/pdf.js');
    const { picture, width, height } = await pictureOfPage(bytes, Number(sheet) || 1, isMonochrome, host);
    const builder = new SceneBuilder();
    builder.image(builder.addStyle({ ...DEFAULT_STYLE, color: PICTURE }), [width, 0, 0, -height, 0, height], picture);
    return { scene: builder.finish(), toUnits: IDENTITY, warnings: [] };
  }
  // It waits for what it loads, and the host is waiting for it.
  const context = { settings: {}, resources: new Resources(host.resolver, host.limits) };
  const design = (await import('./dgn/source.js')).openDesign(bytes, context);
  const source = design ?? (await import('./dwf/source.js')).openDwf(bytes, context);
  if (!source) throw new DamageError('it is not a DWF, DGN or PDF file');
  const { scene, warnings, toDrawing } = await source.compose(/^(default)?$/i.test(sheet) ? 'model' : sheet);
  return { scene, warnings, toUnits: design ? IDENTITY : (toDrawing ?? INCHES) };
}
