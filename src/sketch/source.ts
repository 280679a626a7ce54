import type { DrawingInfo } from '../engine/info.js';
import type { Composition, Source } from '../engine/source.js';
import { WhiteprintError } from '../errors.js';
import { FontSet } from '../fonts/font-set.js';
import { measureExtents } from '../kernel/plotter.js';
import type { Resources } from '../resources/resources.js';
import { SketchComposer } from './composer.js';
import type { SketchData } from './data.js';

export class SketchSource implements Source {
  private composition: Promise<Composition> | undefined;

  constructor(
    private readonly sketch: SketchData,
    private readonly resources: Resources,
  ) {}

  async info(): Promise<DrawingInfo> {
    const { extents, warnings } = await this.compose(undefined);
    const none = { version: '', release: '', encoding: '', layouts: [], layers: [], entities: {}, fonts: [] };
    return {
      ...none,
      format: 'sketch',
      units: this.sketch.units,
      extents: extents ?? null,
      savedView: 'model',
      warnings: [...warnings],
    };
  }

  compose(view: string | undefined): Promise<Composition> {
    if (view && view.toLowerCase() !== 'model') throw new WhiteprintError('unknown-layout', 'a sketch has no layouts');
    return (this.composition ??= this.composeMarks());
  }

  private async composeMarks(): Promise<Composition> {
    const fonts = new FontSet(this.resources, { codePage: 0 });
    let composer: SketchComposer;
    do {
      composer = new SketchComposer(fonts);
      composer.draw(this.sketch.marks);
    } while (await this.resources.settle());
    const scene = composer.scene.finish();
    const { unitSize } = this.sketch;
    return {
      view: 'model',
      scene,
      extents: measureExtents(scene),
      unitSize,
      warnings: composer.warnings.list(),
      hidden: 0,
    };
  }
}
