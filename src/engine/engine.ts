/** All the work of a job, on one thread. A worker exposes an Engine; with no workers, the caller has its own. */
import { WhiteprintError } from '../errors.js';
import { plotBand, releaseScene } from '../kernel/plotter.js';
import type { OpenSettings, Settings } from '../options/settings.js';
import { planPlot } from '../page/plan.js';
import type { Band, Plot } from '../page/plot.js';
import { readDrawing } from '../read/index.js';
import { baseName, firstOf, memoryResolver, type Resolver } from '../resources/resolver.js';
import { Resources } from '../resources/resources.js';
import type { Bounds, Scene } from '../scene/scene.js';
import type { SketchData } from '../sketch/data.js';
import { type Warning, Warnings } from '../warnings.js';
import { DrawingSource } from './drawing-source.js';
import type { DrawingInfo } from './info.js';
import type { Composition, Source } from './source.js';

/** A string is a path. */
export type EngineInput = Uint8Array | Blob | string | SketchData;

/** What the platform can reach beyond the input. */
export interface Host {
  readFile(path: string): Uint8Array;
  /** `path` is that of the drawing, if it came from a file. */
  resolverFor(path: string | undefined, settings: OpenSettings): Resolver | undefined;
}

export interface Plan {
  readonly view: string;
  readonly plot: Plot;
  readonly warnings: Warning[];
  /** The size of the Scene in bytes. */
  readonly sceneSize: number;
}

interface Document {
  /** Undefined where this Engine only helps to draw another one's Scene. */
  readonly source: Source | undefined;
  readonly scenes: Map<string, Scene>;
}

/** Documents are known by numbers that the caller chooses. */
export class Engine {
  private readonly documents = new Map<number, Document>();

  constructor(private readonly host: Host) {}

  async open(id: number, input: EngineInput, settings: OpenSettings): Promise<void> {
    const scenes = new Map<string, Scene>();
    // Known from the start, so that a `close` that comes while it is being read is not lost.
    this.documents.set(id, { source: undefined, scenes });
    const source = await this.read(input, settings);
    if (this.documents.has(id)) this.documents.set(id, { source, scenes });
  }

  info(id: number): Promise<DrawingInfo> {
    return this.sourceOf(id).info();
  }

  async plan(id: number, settings: Settings): Promise<Plan> {
    const composition = await this.sourceOf(id).compose(settings.layout);
    const { view, scene, unitSize } = composition;
    this.documentOf(id).scenes.set(view, scene);
    const warnings = new Warnings();
    warnings.addAll(composition.warnings);
    const plot = planPlot(
      scene,
      composition.extents ?? settings.window ?? failEmpty(composition),
      unitSize,
      settings,
      warnings,
    );
    return { view, plot, warnings: warnings.list(), sceneSize: scene.data.byteLength };
  }

  /** Of a view that has been planned or adopted. */
  scene(id: number, view: string): Scene {
    const scene = this.documentOf(id).scenes.get(view);
    if (!scene) throw closed();
    return scene;
  }

  adopt(id: number, view: string, scene: Scene): void {
    this.documents.set(id, { source: undefined, scenes: new Map([[view, scene]]) });
  }

  bands(id: number, view: string, plot: Plot, first: number, end: number): Band[] {
    const scene = this.scene(id, view);
    return Array.from({ length: end - first }, (_, i) => plotBand(scene, plot, first + i));
  }

  close(id: number): void {
    this.documents.get(id)?.scenes.forEach(releaseScene);
    this.documents.delete(id);
  }

  private async read(input: EngineInput, settings: OpenSettings): Promise<Source> {
    const path = typeof input === 'string' ? input : undefined;
    const resolvers = [memoryResolver(settings.files ?? {}), this.host.resolverFor(path, settings)];
    const resources = new Resources(firstOf(...resolvers.filter((resolver) => resolver !== undefined)));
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

  private sourceOf(id: number): Source {
    const { source } = this.documentOf(id);
    if (!source) throw closed();
    return source;
  }
}

/** Font, shape, linetype and pattern files start with a signature, a definition or a comment, in any Unicode form. */
function mayBeSupportFile(bytes: Uint8Array): boolean {
  return /^(AutoCAD-86 |[\0\s\xef\xbb\xbf\xfe\xff]*[*;])/.test(String.fromCharCode(...bytes.subarray(0, 256)));
}

function closed(): WhiteprintError {
  return new WhiteprintError('closed', 'the drawing has been closed');
}

function failEmpty({ view, scene, warnings, hidden }: Composition): Bounds {
  const causes = warnings.map((warning) => warning.message);
  if (hidden > 0) causes.push(`${hidden} ${hidden === 1 ? 'entity is' : 'entities are'} invisible or on hidden layers`);
  if (scene.items.length > 0) causes.push('what it shows has no extents, so it needs a window');
  const where = view === 'model' ? 'the model' : `layout ${view}`;
  throw new WhiteprintError('nothing-to-draw', `nothing to draw in ${where}: ${causes.join('; ') || 'it is empty'}`);
}
