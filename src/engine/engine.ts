/** All the work of a job, on one thread. A worker exposes an Engine; with no workers, the caller has its own. */
import { baseName, firstOf, memoryResolver, withIdentities } from '../assets/resolver.js';
import { Resources } from '../assets/resources.js';
import { closedError } from '../base/errors.js';
import type { Bounds } from '../base/geometry/bounds.js';
import { limitsOf } from '../base/limits.js';
import { Recent } from '../base/recent.js';
import { type Warning, Warnings } from '../base/warnings.js';
import type { Host } from '../input/host.js';
import type { DrawingInfo } from '../input/info.js';
import { type EngineInput, openInput } from '../input/open.js';
import type { Composition, Source } from '../input/source.js';
import type { Band, Plot } from '../kernel/plot.js';
import { plotBand, prepareFor, releaseScene } from '../kernel/plotter.js';
import { hasRules } from '../options/rule-options.js';
import type { OpenSettings, Settings } from '../options/settings.js';
import type { TextSettings } from '../options/text-options.js';
import { hasTextLayer } from '../output/formats.js';
import type { Frame } from '../page/frames/frames.js';
import type { Picked } from '../pick/pick.js';
import type { Scene } from '../scene/scene.js';
import type { TextRequest } from '../text/mark.js';
import { type PagePlan, type Plan, planPage, type SceneId } from './plan.js';
import { shadingOf } from './shading.js';
import type { TextList } from './text-list.js';

interface Document {
  /** Undefined where this Engine only helps to draw another one's Scene. */
  readonly opened?: Opened;
  /** The plain Scene of each view, or the one that was adopted. */
  readonly scenes: Map<SceneId, Scene>;
}

interface Opened {
  readonly source: Source;
  readonly resources: Resources;
  /** The input's file name, if it has one. */
  readonly name: string;
  /** About the settings that it was opened with. */
  readonly warnings: readonly Warning[];
  /** Scenes that depend on a job's settings. One that has been let go is made again if its job still needs it. */
  readonly jobScenes: Recent<Promise<Scene>>;
  /** The number of each plain Scene that is kept, and the bytes of them all. */
  readonly kept: { readonly ids: Map<Scene, number>; bytes: number };
}

/** A set of drawings may have any size. Past this, the Scene of a sheet is made again when its page is drawn. */
const KEPT_BYTES_OF_SET = 128 << 20;

function release({ source, resources }: Opened): void {
  source.close?.();
  resources.close();
}

/** Documents are known by numbers that the caller chooses. */
export class Engine {
  private readonly documents = new Map<number, Document>();

  constructor(private readonly host: Host) {}

  async open(id: number, input: EngineInput, settings: OpenSettings): Promise<void> {
    // Known from the start, so that a `close` that comes while it is being read is not lost.
    this.documents.set(id, { scenes: new Map() });
    const onDisk = this.host.resolverFor(typeof input === 'string' ? input : undefined, settings);
    const resolver = firstOf(memoryResolver(await withIdentities(settings.files ?? {})), ...(onDisk ? [onDisk] : []));
    const resources = new Resources(resolver, limitsOf(settings));
    const name = typeof input === 'string' ? baseName(input) : ((input as File).name ?? '');
    const source = await openInput(input, { name, host: this.host, settings, resources });
    const warnings = new Warnings();
    for (const folder of [...(settings.fontDir ?? []), ...(settings.refDir ?? [])])
      if (this.host.isFolder?.(folder) === false) warnings.add('missing-folder', baseName(folder));
    const kept = { ids: new Map(), bytes: 0 };
    const opened: Opened = { source, resources, name, warnings: warnings.list(), jobScenes: new Recent(), kept };
    if (this.documents.has(id)) this.documents.set(id, { opened, scenes: new Map() });
    else release(opened);
  }

  info(id: number): Promise<DrawingInfo> {
    return this.opened(id).source.info();
  }

  async texts(id: number, settings: TextSettings): Promise<TextList> {
    const { source, resources } = this.opened(id);
    return (await import('./text-list.js')).listTexts(source, settings, resources.limits);
  }

  async plan(id: number, settings: Settings): Promise<Plan> {
    const { scene, isPlain, ...plan } = await this.planScene(id, settings);
    const { source, jobScenes, kept } = this.opened(id);
    if (!isPlain || (source.openDrawing && kept.bytes > KEPT_BYTES_OF_SET && !kept.ids.has(scene))) {
      const sceneId = JSON.stringify(settings);
      void jobScenes.get(sceneId, async () => scene);
      return { ...plan, sceneId };
    }
    if (!kept.ids.has(scene)) {
      this.documentOf(id).scenes.set(kept.ids.size, scene);
      kept.ids.set(scene, kept.ids.size);
      kept.bytes += scene.items.byteLength + plan.sceneSize + scene.pixels.length;
      for (const { pixels } of scene.pictures ?? []) kept.bytes += pixels.length;
    }
    return { ...plan, sceneId: kept.ids.get(scene)! };
  }

  /** The pages of a job that may have several. */
  async planAll(id: number, settings: Settings): Promise<Plan[]> {
    const { namesLayout, pagesOf } = await import('./pages.js');
    const { source } = this.opened(id);
    const isAlone = !settings.layouts && !settings.byLayer && namesLayout(source, settings.layout);
    const plans: Plan[] = [];
    const warnings = new Warnings();
    for await (const page of pagesOf(source, (view) => this.compose(id, view), settings, warnings))
      plans.push({ ...(await this.plan(id, page)), isAlone });
    for (const warning of warnings.list()) plans[0].warnings.push(warning);
    return plans;
  }

  async pick(id: number, settings: Settings, x: number, y: number, radius: number): Promise<Picked> {
    const { scene, texts } = await this.compose(id, settings, { everyOwner: true });
    return (await import('../pick/pick.js')).pick(scene, texts, {
      x,
      y,
      radius,
      hiddenLayers: settings.hideLayers ?? [],
    });
  }

  async locate(id: number, settings: Settings, handle: string): Promise<Bounds[]> {
    const { scene, texts } = await this.compose(id, settings, { everyOwner: true });
    return (await import('../pick/pick.js')).locate(scene, texts, handle);
  }

  async frames(id: number, settings: Settings): Promise<Frame[]> {
    return (await import('./pages.js')).framesOf((view) => this.compose(id, view), settings);
  }

  /** One that has been planned or adopted. */
  async scene(id: number, sceneId: SceneId): Promise<Scene> {
    const scene = this.documentOf(id).scenes.get(sceneId);
    if (scene) return scene;
    if (typeof sceneId === 'number') throw closedError();
    return this.opened(id).jobScenes.get(sceneId, async () => (await this.planScene(id, JSON.parse(sceneId))).scene);
  }

  adopt(id: number, sceneId: SceneId, scene: Scene): void {
    this.documents.set(id, { scenes: new Map([[sceneId, scene]]) });
  }

  async bands(id: number, sceneId: SceneId, plot: Plot, first: number, end: number): Promise<Band[]> {
    const scene = await this.scene(id, sceneId);
    await prepareFor(scene);
    if (plot.whole) return [await (await import('../output/whole.js')).encodeWhole(scene, plot, plot.whole)];
    const bands = plot.packing
      ? (await import('../output/pack.js')).packBands(scene, plot, plot.packing, first, end)
      : Array.from({ length: end - first }, (_, i) => plotBand(scene, plot, first + i));
    const hasText = plot.hasTextLayer && (scene.characters?.size || scene.texts?.length);
    if (first === 0 && (hasText || (plot.hasLinks && scene.notes?.size))) {
      const { pdfTextLayer } = await import('../output/pdf/text-layer.js');
      bands[0] = { ...bands[0], textLayer: await pdfTextLayer(scene, plot) };
    }
    return bands;
  }

  close(id: number): void {
    const document = this.documents.get(id);
    document?.scenes.forEach(releaseScene);
    for (const scene of document?.opened?.jobScenes.values() ?? []) scene.then(releaseScene, () => undefined);
    if (document?.opened) release(document.opened);
    this.documents.delete(id);
  }

  private async compose(id: number, settings: Settings, texts?: TextRequest): Promise<Composition> {
    const rules = hasRules(settings) ? (await import('../options/rules/compile.js')).compileRules(settings) : undefined;
    const isSearchable = hasTextLayer(settings);
    if (settings.textBoxes || settings.blocks) texts ??= { blocks: settings.blocks };
    else if (isSearchable) texts ??= { noOwners: true };
    const source = await this.sourceOf(id, settings);
    const composition = await source.compose(settings.layout, settings.view, rules, texts, shadingOf(settings));
    return isSearchable ? (await import('./searchable.js')).searchable(composition) : composition;
  }

  private async planScene(id: number, settings: Settings): Promise<PagePlan & { isPlain: boolean }> {
    const composition = await this.compose(id, settings);
    await prepareFor(composition.scene);
    const plan = await planPage(composition, settings, {
      ...this.opened(id),
      ...composition.origin,
      readFile: this.host.readFile,
    });
    const opened = this.opened(id);
    const named = [settings.layers, settings.layersOn, settings.layersOff, settings.hideLayers].flatMap(
      (names) => names ?? [],
    );
    plan.warnings.push(...opened.warnings);
    if (named.length > 0) {
      const { unknownLayers } = await import('./unknown-layers.js');
      plan.warnings.push(...(await unknownLayers(named, await this.sourceOf(id, settings), composition.scene)));
    }
    const isPlain = plan.scene === composition.scene && !hasRules(settings) && !composition.isInSpace;
    if (!settings.textBoxes) return { ...plan, isPlain: isPlain && !settings.blocks };
    const { textBoxes } = await import('../text/boxes.js');
    return { ...plan, texts: textBoxes(plan, composition.texts, this.opened(id).resources.limits), isPlain: false };
  }

  private async sourceOf(id: number, { drawing }: Settings): Promise<Source> {
    const { source } = this.opened(id);
    return drawing !== undefined && source.openDrawing ? source.openDrawing(drawing) : source;
  }

  private documentOf(id: number): Document {
    const document = this.documents.get(id);
    if (!document) throw closedError();
    return document;
  }

  private opened(id: number): Opened {
    const { opened } = this.documentOf(id);
    if (!opened) throw closedError();
    return opened;
  }
}
