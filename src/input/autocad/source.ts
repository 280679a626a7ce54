import { type FontMap, FontSet } from '../../assets/fonts/font-set.js';
import type { Resources } from '../../assets/resources.js';
import { WhiteprintError } from '../../base/errors.js';
import { didYouMean } from '../../base/nearest.js';
import { Recent } from '../../base/recent.js';
import { firstFew } from '../../base/wording.js';
import { measureExtents } from '../../kernel/plotter.js';
import type { Rule } from '../../rules/rule.js';
import type { TextRequest } from '../../text/mark.js';
import type { InputContext } from '../host.js';
import type { DrawingInfo } from '../info.js';
import type { Composition, Source } from '../source.js';
import { Composer } from './compose/composer.js';
import { paperUnitSize, sheetOf, viewWindow } from './compose/page-setup.js';
import { drawNamedView, drawSheet } from './compose/sheet.js';
import { describeDrawing } from './describe.js';
import type { Drawing, Layout } from './model/drawing.js';
import type { View } from './model/plot.js';
import { unitsOf } from './model/units.js';
import { tryReadDrawing } from './read/index.js';

type Rules = readonly Rule[] | undefined;

/** Of layouts or views, in one message. */
const MOST_NAMES = 20;
/** Bytes, of the file and of its Scene. */
const SMALL = 16 << 20;
/**
 * The last Composer of a small drawing. If none is alive at a full garbage collection, V8 forgets the shapes of its
 * objects and drops the optimized code that knew them, and the next jobs take up to three times as long.
 */
const keptWarm: { composer?: Composer } = {};

export async function openDrawing(
  bytes: Uint8Array,
  { settings, resources }: InputContext,
): Promise<Source | undefined> {
  const drawing = await tryReadDrawing(bytes, { encoding: settings.encoding, limits: resources.limits });
  return drawing && new DrawingSource(drawing, resources, settings.fontMap, bytes.length);
}

/** A DXF or DWG file. */
export class DrawingSource implements Source {
  private readonly fonts: FontSet;
  /** Undefined stands for the model, seen from above. */
  private readonly views = new Map<Layout | View | undefined, Promise<Composition>>();
  /** A drawing has only so many views, but there is no end to rules. */
  private readonly ruledViews = new Recent<Promise<Composition>>();

  constructor(
    private readonly drawing: Drawing,
    private readonly resources: Resources,
    fontMap?: FontMap,
    private readonly fileSize = Infinity,
  ) {
    this.fonts = new FontSet(resources, { fontMap, codePage: drawing.codePage });
  }

  async info(): Promise<DrawingInfo> {
    return describeDrawing(this.drawing, await this.view(undefined));
  }

  layouts(): string[] {
    return ['model', ...this.drawing.layouts.map((layout) => layout.name)];
  }

  async compose(name: string | undefined, viewName?: string, rules?: Rules, texts?: TextRequest): Promise<Composition> {
    const { activeLayout, layouts } = this.drawing;
    if (viewName !== undefined) return this.composeNamed(this.findView(viewName), name, rules, texts);
    if (name !== undefined) return this.view(this.findLayout(name), rules, texts);
    // The view last saved, then the model, then any sheet: the first with something to show.
    const empty: Composition[] = [];
    for (const layout of new Set([activeLayout, undefined, ...layouts])) {
      const composition = await this.view(layout, rules, texts);
      if (composition.extents) return composition;
      empty.push(composition);
    }
    const causes = new Map(empty.flatMap(({ warnings }) => warnings).map((warning) => [warning.message, warning]));
    const model = await this.view(undefined, rules, texts);
    return { ...model, warnings: [...causes.values()], tried: empty.map(({ view }) => view) };
  }

  private async composeNamed(
    view: View,
    layoutName: string | undefined,
    rules: Rules,
    texts?: TextRequest,
  ): Promise<Composition> {
    const { activeLayout, layouts } = this.drawing;
    const sheet = layoutName === undefined ? (activeLayout ?? layouts[0]) : this.findLayout(layoutName);
    return { ...(await this.view(view.paper ? sheet : view, rules, texts)), window: viewWindow(view) };
  }

  private findLayout(name: string): Layout | undefined {
    const wanted = name.toLowerCase();
    const layout = this.drawing.layouts.find((other) => other.name.toLowerCase() === wanted);
    if (layout || wanted === 'model') return layout;
    throw new WhiteprintError(
      'unknown-layout',
      `the drawing has no layout "${name}"; it has ${firstFew(this.layouts(), ', ', MOST_NAMES)}${didYouMean(name, this.layouts())}`,
    );
  }

  private findView(name: string): View {
    const { views, activeView } = this.drawing;
    const view = views.get(name) ?? (name.toLowerCase() === 'saved' ? activeView : undefined);
    if (view && view.width > 0 && view.height > 0) return view;
    const names = [...views.list().map((other) => other.name), ...(activeView ? ['saved'] : [])];
    const known = `it has ${firstFew(names, ', ', MOST_NAMES) || 'none'}${view ? '' : didYouMean(name, names)}`;
    throw new WhiteprintError('unknown-layout', `the drawing has no usable view "${name}"; ${known}`);
  }

  private view(what: Layout | View | undefined, rules?: Rules, texts?: TextRequest): Promise<Composition> {
    if (rules || texts) {
      const key = JSON.stringify([what && 'block' in what ? what.name : what, rules, texts]);
      return this.ruledViews.get(key, () => this.composeView(what, rules, texts));
    }
    let composition = this.views.get(what);
    if (!composition) this.views.set(what, (composition = this.composeView(what)));
    return composition;
  }

  private async composeView(what: Layout | View | undefined, rules?: Rules, texts?: TextRequest): Promise<Composition> {
    const { drawing } = this;
    const layout = what && 'block' in what ? what : undefined;
    const ruled = rules && (await import('./compose/ruled-composer.js'));
    const noting = texts && (await import('./compose/text-composer.js'));
    // Composing does not wait. It asks for the files that it lacks, and runs again once they are there.
    let composer: Composer;
    do {
      if (noting) composer = new noting.TextComposer(drawing, this.fonts, rules ?? [], texts);
      else composer = ruled ? new ruled.RuledComposer(drawing, this.fonts, rules) : new Composer(drawing, this.fonts);
      composer.warnings.addAll(drawing.warnings);
      if (!what) composer.drawBlock(drawing.model);
      else if ('block' in what) drawSheet(composer, what);
      else drawNamedView(composer, what);
    } while (await this.resources.settle());

    const scene = composer.scene.finish();
    if (Math.max(this.fileSize, scene.data.byteLength + scene.pixels.length) <= SMALL) keptWarm.composer = composer;
    const extents = measureExtents(scene);
    const plot = layout ? layout.plot : drawing.modelPlot;
    const sheet = layout && extents && sheetOf(drawing, layout, { scene, extents }, composer.warnings);
    const block = what ? layout?.block : drawing.model;
    const ownUnits = unitsOf(layout ? { ...drawing.header, units: 0 } : drawing.header).millimetres;
    return {
      view: layout?.name ?? 'model',
      scene,
      extents,
      unitSize: sheet?.unitSize ?? (layout && plot?.paperWidth ? paperUnitSize(plot) : ownUnits),
      sheet,
      findRooms: block && (async (...args) => (await import('./rooms.js')).findRooms(block, ...args)),
      isLayout: layout !== undefined,
      styleTable: plot?.usesStyles ? plot.styleTable : undefined,
      warnings: composer.warnings.list(),
      sites: composer.sites.placed,
      hidden: composer.hidden,
      texts: noting && composer instanceof noting.TextComposer ? composer.noted() : undefined,
    };
  }
}
