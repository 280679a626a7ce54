/** All the work of a job, on one thread. A worker exposes an Engine; with no workers, the caller has its own. */
import { WhiteprintError } from '../errors.js';
import { plotBand, releaseScene } from '../kernel/plotter.js';
import type { OpenSettings, Settings } from '../options/settings.js';
import type { Band, Plot } from '../page/plot.js';
import { readDrawing } from '../read/index.js';
import { baseName, firstOf, memoryResolver, type Resolver, withFontsRead } from '../resources/resolver.js';
import { Resources } from '../resources/resources.js';
import type { Scene } from '../scene/scene.js';
import type { SketchData } from '../sketch/data.js';
import { DrawingSource } from './drawing-source.js';
import type { DrawingInfo } from './info.js';
import { type Plan, planPage } from './plan.js';
import type { Source } from './source.js';

/** A string is a path. */
export type EngineInput = Uint8Array | Blob | string | SketchData;

/** What the platform can reach beyond the input. */
export interface Host {
  readFile(path: string): Uint8Array;
  /** `path` is that of the drawing, if it came from a file. */
  resolverFor(path: string | undefined, settings: OpenSettings): Resolver | undefined;
}

interface Document {
  /** Undefined where this Engine only helps to draw another one's Scene. */
  readonly opened?: { readonly source: Source; readonly resolver: Resolver };
  /** By their `sceneId`. */
  readonly scenes: Scene[];
}

/** Documents are known by numbers that the caller chooses. */
export class Engine {
  private readonly documents = new Map<number, Document>();

  constructor(private readonly host: Host) {}

  async open(id: number, input: EngineInput, settings: OpenSettings): Promise<void> {
    // Known from the start, so that a `close` that comes while it is being read is not lost.
    this.documents.set(id, { scenes: [] });
    const onDisk = this.host.resolverFor(typeof input === 'string' ? input : undefined, settings);
    const resolver = firstOf(memoryResolver(await withFontsRead(settings.files ?? {})), ...(onDisk ? [onDisk] : []));
    const source = await this.read(input, settings, new Resources(resolver));
    if (this.documents.has(id)) this.documents.set(id, { opened: { source, resolver }, scenes: [] });
  }

  info(id: number): Promise<DrawingInfo> {
    return this.opened(id).source.info();
  }

  async plan(id: number, settings: Settings): Promise<Plan> {
    const { source, resolver } = this.opened(id);
    const composition = await source.compose(settings.layout, settings.view);
    const { scenes } = this.documentOf(id);
    if (!scenes.includes(composition.scene)) scenes.push(composition.scene);
    const plan = await planPage(composition, settings, { resolver, readFile: this.host.readFile });
    return { ...plan, sceneId: scenes.indexOf(composition.scene) };
  }

  /** The model and every layout, but for those that are empty. */
  async planAll(id: number, settings: Settings): Promise<Plan[]> {
    const { source } = this.opened(id);
    const plans: Plan[] = [];
    for (const layout of source.layouts()) {
      if ((await source.compose(layout)).extents) plans.push(await this.plan(id, { ...settings, layout }));
    }
    return plans.length > 0 ? plans : [await this.plan(id, { ...settings, layout: 'model' })];
  }

  /** One that has been planned or adopted. */
  scene(id: number, sceneId: number): Scene {
    const scene = this.documentOf(id).scenes[sceneId];
    if (!scene) throw closed();
    return scene;
  }

  adopt(id: number, sceneId: number, scene: Scene): void {
    this.documents.set(id, { scenes: Object.assign([], { [sceneId]: scene }) });
  }

  async bands(id: number, sceneId: number, plot: Plot, first: number, end: number): Promise<Band[]> {
    const scene = this.scene(id, sceneId);
    if (plot.whole) return [await (await import('../write/whole.js')).encodeWhole(scene, plot, plot.whole)];
    if (plot.packing) return (await import('../write/pack.js')).packBands(scene, plot, plot.packing, first, end);
    return Array.from({ length: end - first }, (_, i) => plotBand(scene, plot, first + i));
  }

  close(id: number): void {
    this.documents.get(id)?.scenes.forEach(releaseScene);
    this.documents.delete(id);
  }

  private async read(input: EngineInput, settings: OpenSettings, resources: Resources): Promise<Source> {
    const path = typeof input === 'string' ? input : undefined;
    if (typeof input === 'object' && 'marks' in input) {
      const { sheetOf, SketchSource } = await import('../sketch/source.js');
      return new SketchSource(sheetOf(input), resources, settings.fontMap);
    }
    let bytes: Uint8Array;
    if (typeof input === 'string') bytes = this.host.readFile(input);
    else bytes = ArrayBuffer.isView(input) ? input : new Uint8Array(await input.arrayBuffer());
    if (mayBeSupportFile(bytes)) {
      const sheet = (await import('../specimen/specimen.js')).specimenOf(
        bytes,
        baseName(path ?? ''),
        settings.encoding,
      );
      if (sheet) return new (await import('../sketch/source.js')).SketchSource(sheet, resources, settings.fontMap);
    }
    return new DrawingSource(await readDrawing(bytes, { encoding: settings.encoding }), resources, settings.fontMap);
  }

  private documentOf(id: number): Document {
    const document = this.documents.get(id);
    if (!document) throw closed();
    return document;
  }

  private opened(id: number): NonNullable<Document['opened']> {
    const { opened } = this.documentOf(id);
    if (!opened) throw closed();
    return opened;
  }
}

/** Font, shape, linetype and pattern files start with a signature, a definition or a comment, in any Unicode form. */
function mayBeSupportFile(bytes: Uint8Array): boolean {
  return /^(AutoCAD-86 |[\0\s\xef\xbb\xbf\xfe\xff]*[*;])/.test(String.fromCharCode(...bytes.subarray(0, 256)));
}

function closed(): WhiteprintError {
  return new WhiteprintError('closed', 'the drawing has been closed');
}
