import { Composer } from '../compose/composer.js';
import { drawSheet } from '../compose/sheet.js';
import type { Drawing, Layout } from '../drawing/drawing.js';
import { unitsOf } from '../drawing/units.js';
import { WhiteprintError } from '../errors.js';
import { type FontMap, FontSet } from '../fonts/font-set.js';
import { measureExtents } from '../kernel/plotter.js';
import type { Resources } from '../resources/resources.js';
import { describeDrawing, type DrawingInfo } from './info.js';
import type { Composition, Source } from './source.js';

/** A DXF or DWG file. */
export class DrawingSource implements Source {
  private readonly fonts: FontSet;
  /** Undefined stands for the model. */
  private readonly views = new Map<Layout | undefined, Promise<Composition>>();

  constructor(
    private readonly drawing: Drawing,
    private readonly resources: Resources,
    fontMap?: FontMap,
  ) {
    this.fonts = new FontSet(resources, { fontMap, codePage: drawing.codePage });
  }

  async info(): Promise<DrawingInfo> {
    return describeDrawing(this.drawing, await this.view(undefined));
  }

  async compose(name: string | undefined): Promise<Composition> {
    const { activeLayout, layouts } = this.drawing;
    if (name !== undefined) return this.view(this.findLayout(name));
    // The view last saved, then the model, then any sheet: the first with something to show.
    for (const layout of new Set([activeLayout, undefined, ...layouts])) {
      const composition = await this.view(layout);
      if (composition.extents) return composition;
    }
    return this.view(undefined);
  }

  private findLayout(name: string): Layout | undefined {
    const { layouts } = this.drawing;
    const wanted = name.toLowerCase();
    const layout = layouts.find((other) => other.name.toLowerCase() === wanted);
    if (layout || wanted === 'model') return layout;
    const names = ['model', ...layouts.map((other) => other.name)].join(', ');
    throw new WhiteprintError('unknown-layout', `the drawing has no layout "${name}"; it has ${names}`);
  }

  private view(layout: Layout | undefined): Promise<Composition> {
    let composition = this.views.get(layout);
    if (!composition) this.views.set(layout, (composition = this.composeView(layout)));
    return composition;
  }

  private async composeView(layout: Layout | undefined): Promise<Composition> {
    const { drawing } = this;
    // Composing does not wait. It asks for the fonts that it lacks, and runs again once they are there.
    let composer: Composer;
    do {
      composer = new Composer(drawing, this.fonts);
      composer.warnings.addAll(drawing.warnings);
      if (layout) drawSheet(composer, layout);
      else composer.drawBlock(drawing.model);
    } while (await this.resources.settle());

    const scene = composer.scene.finish();
    return {
      view: layout?.name ?? 'model',
      scene,
      extents: measureExtents(scene),
      unitSize: unitsOf(layout ? { ...drawing.header, units: 0 } : drawing.header).millimetres,
      warnings: composer.warnings.list(),
      hidden: composer.hidden,
    };
  }
}
