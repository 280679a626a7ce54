import { type FontMap, FontSet } from '../../assets/fonts/font-set.js';
import type { Resources } from '../../assets/resources.js';
import { WhiteprintError } from '../../base/errors.js';
import { didYouMean } from '../../base/nearest.js';
import { Recent } from '../../base/recent.js';
import { Warnings } from '../../base/warnings.js';
import { firstFew } from '../../base/wording.js';
import { measureExtents } from '../../kernel/plotter.js';
import type { Rule } from '../../rules/rule.js';
import type { Shading } from '../../space/shade.js';
import type { TextRequest } from '../../text/mark.js';
import type { InputContext } from '../host.js';
import type { DrawingInfo } from '../info.js';
import type { Composition, Source } from '../source.js';
import { Composer } from './compose/composer.js';
import { paperUnitSize, sheetOf, viewWindow } from './compose/page-setup.js';
import { drawSheet } from './compose/sheet.js';
import { drawModel, drawNamedView, framed } from './compose/views.js';
import { describeDrawing } from './describe.js';
import type { Drawing, Layout } from './model/drawing.js';
import { allLayers } from './model/layers.js';
import type { View } from './model/plot.js';
import { unitsOf } from './model/units.js';
import { tryReadDrawing } from './read/index.js';
import { STANDARD_VIEWS, standardView } from './standard-views.js';

type Rules = readonly Rule[] | undefined;
type Composed = Composition & { readonly hasSolids: boolean };

interface Request {
  readonly rules?: Rules;
  readonly texts?: TextRequest;
  readonly shading: Shading;
}

const USUAL_SHADING: Shading = { fineness: 2048 };

/** Of layouts or views, in one message. */
const MOST_NAMES = 20;

export async function openDrawing(
  bytes: Uint8Array,
  { settings, resources }: InputContext,
): Promise<Source | undefined> {
  const drawing = await tryReadDrawing(bytes, { encoding: settings.encoding, limits: resources.limits });
  resources.closeLater(drawing?.memory);
  return drawing && new DrawingSource(drawing, resources, settings.fontMap);
}

/** A DXF or DWG file. */
export class DrawingSource implements Source {
  private readonly fonts: FontSet;
  /** Undefined stands for the model, seen from above. */
  private readonly views = new Map<Layout | View | undefined, { shading: Shading; composition: Promise<Composed> }>();
  /** The same with the marks of their texts. */
  private readonly markedViews: DrawingSource['views'] = new Map();
  /** A drawing has only so many views, but there is no end to rules and sizes. */
  private readonly jobViews = new Recent<Promise<Composed>>();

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

  layouts(): string[] {
    return ['model', ...this.drawing.layouts.map((layout) => layout.name)];
  }

  layerNames(): string[] {
    return allLayers(this.drawing).map(({ name }) => name);
  }

  references(withUnderlays: boolean): string[] {
    const { blocks, model, layouts } = this.drawing;
    const paths = blocks.list().flatMap(({ xref }) => xref ?? []);
    for (const block of withUnderlays
      ? new Set([model, ...layouts.map((layout) => layout.block), ...blocks.list()])
      : [])
      block.forEachEntity((entity) => entity.type === 'UNDERLAY' && paths.push(entity.path), new Warnings());
    return paths;
  }

  async compose(
    name: string | undefined,
    viewName?: string,
    rules?: Rules,
    texts?: TextRequest,
    shading: Shading = USUAL_SHADING,
  ): Promise<Composition> {
    const { activeLayout, layouts } = this.drawing;
    const request = { rules, texts, shading };
    if (viewName !== undefined) return this.composeNamed(this.findView(viewName), name, request);
    if (name !== undefined) return this.composeTab(this.findLayout(name), request);
    // The view last saved, then the model, then any sheet: the first with something to show.
    const empty: Composition[] = [];
    for (const layout of new Set([activeLayout, undefined, ...layouts])) {
      const composition = await this.composeTab(layout, request);
      if (composition.extents) return composition;
      empty.push(composition);
    }
    const causes = new Map(empty.flatMap(({ warnings }) => warnings).map((warning) => [warning.message, warning]));
    const model = await this.view(undefined, request);
    return { ...model, warnings: [...causes.values()], tried: empty.map(({ view }) => view) };
  }

  /** A thumbnail of a model that is mostly solids shows it from the side, where its plan would say little. */
  private async composeTab(layout: Layout | undefined, request: Request): Promise<Composition> {
    const { shading } = request;
    if (layout || !shading.isThumbnail) return this.view(layout, request);
    const plan = await this.view(undefined, { ...request, shading: { ...shading, shade: undefined } });
    const portrait = plan.hasSolids && (await import('./portrait.js')).portraitOf(this.drawing);
    return this.view(
      portrait || undefined,
      portrait ? { ...request, shading: { ...shading, shade: shading.shade ?? 'shaded' } } : request,
    );
  }

  private async composeNamed(saved: View, layoutName: string | undefined, request: Request): Promise<Composition> {
    const { activeLayout, layouts } = this.drawing;
    const sheet = layoutName === undefined ? (activeLayout ?? layouts[0]) : this.findLayout(layoutName);
    const composition = await this.view(saved.paper ? sheet : saved, request);
    return { ...composition, window: saved.width > 0 ? viewWindow(framed(saved)) : undefined };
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
    const { views } = this.drawing;
    const activeView = this.drawing.activeView();
    const view = views.get(name) ?? (name.toLowerCase() === 'saved' ? activeView : undefined);
    if (view && view.width > 0 && view.height > 0) return view;
    const standard = !view && standardView(name);
    if (standard) return standard;
    const names = [...views.list().map((other) => other.name), ...(activeView ? ['saved'] : [])];
    const known = `it has ${firstFew(names, ', ', MOST_NAMES) || 'none'}${view ? '' : didYouMean(name, [...names, ...STANDARD_VIEWS.keys()])}`;
    throw new WhiteprintError('unknown-layout', `the drawing has no usable view "${name}"; ${known}`);
  }

  /** One that is flat serves every size of page. */
  private async view(
    what: Layout | View | undefined,
    request: Request = { shading: USUAL_SHADING },
  ): Promise<Composed> {
    const { rules, texts, shading } = request;
    const keyOf = (): string => JSON.stringify([what && 'block' in what ? what.name : what, request]);
    if (rules || (texts && !texts.noOwners) || shading.shade)
      return this.jobViews.get(keyOf(), () => this.composeView(what, request));
    const views = texts ? this.markedViews : this.views;
    let first = views.get(what);
    if (!first) views.set(what, (first = { shading, composition: this.composeView(what, request) }));
    const composition = await first.composition;
    const serves = !composition.isInSpace || JSON.stringify(first.shading) === JSON.stringify(shading);
    return serves ? composition : this.jobViews.get(keyOf(), () => this.composeView(what, request));
  }

  private async composeView(what: Layout | View | undefined, { rules, texts, shading }: Request): Promise<Composed> {
    const { drawing } = this;
    const layout = what && 'block' in what ? what : undefined;
    const ruled = rules && (await import('./compose/ruled-composer.js'));
    const logging = texts?.noOwners ? await import('../../text/log.js') : undefined;
    const noting = texts && !logging ? await import('./compose/text-composer.js') : undefined;
    // Composing does not wait. It asks for the files that it lacks, and runs again once they are there.
    let composer: Composer;
    do {
      if (texts && noting) composer = new noting.TextComposer(drawing, this.fonts, rules ?? [], texts);
      else composer = ruled ? new ruled.RuledComposer(drawing, this.fonts, rules) : new Composer(drawing, this.fonts);
      if (logging) composer.texts = new logging.TextLog();
      composer.warnings.addAll(drawing.warnings);
      // A list of texts has those behind faces too.
      composer.shading = texts?.textOnly ? undefined : shading;
      if (what && 'block' in what) drawSheet(composer, what);
      else if (what) drawNamedView(composer, framed(what));
      else drawModel(composer);
    } while (await this.resources.settle());

    const scene = composer.scene.finish();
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
      isInSpace: composer.isInSpace,
      hasSolids: composer.solids > 0,
      styleTable: plot?.usesStyles ? plot.styleTable : undefined,
      warnings: composer.warnings.list(),
      sites: composer.sites.placed,
      hidden: composer.hidden,
      texts: noting && composer instanceof noting.TextComposer ? composer.noted() : composer.texts,
    };
  }
}
