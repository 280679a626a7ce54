/** `<whiteprint-viewer>`: one open drawing, whose Scenes stay in a worker. */
import {
  type DrawingInfo,
  open,
  type OpenDrawing,
  type OpenOptions,
  type PageInfo,
  type Picked,
  type PlotOptions,
  toBitmap,
} from '../index.js';
import { BaseElement, define, sentence, shadowOf, takeEarlyProperties } from './dom.js';
import { Exporter } from './export.js';
import { followGestures } from './gestures.js';
import { Layers } from './layers.js';
import { figure, Measure } from './measure.js';
import { Panels } from './panels.js';
import { Search } from './search.js';
import { type DrawingSource, fetched } from './source.js';
import { type Camera, type Point, Stage } from './stage.js';
import { STYLE } from './style.js';
import { type Box, Tiles } from './tiles.js';

type ViewOptions = NonNullable<Parameters<OpenDrawing['pick']>[1]>;

/** CSS pixels around the pointer. */
const [MOUSE_REACH, FINGER_REACH] = [8, 18];
const OVERVIEW_SIDE = 768;
const HAS_FACES = /3DSOLID|3DFACE|MESH|POLYFACE|SURFACE|BODY|INSERT/;

export class WhiteprintViewer extends BaseElement {
  static readonly observedAttributes = ['src', 'layout', 'ink'];
  /** As for `open`, such as `files` or `loadFile`. They are read when `src` is. */
  declare options?: OpenOptions;
  readonly #panels = new Panels(
    () => this.#restyle(),
    () => void this.#showView(this.#panels.tabs.value),
  );
  readonly #stage = new Stage(() => this.#moved());
  readonly #layers = new Layers(() => this.#layersChanged());
  readonly #search = new Search(this.#stage);
  readonly #measure = new Measure(this.#stage);
  readonly #exporter = new Exporter(
    () => this.#drawing && { drawing: this.#drawing, name: this.#name, options: this.#plotOptions() },
  );
  #source: DrawingSource | undefined;
  #drawing: OpenDrawing | undefined;
  #name = '';
  /** The one that is to be shown first. */
  #layout: string | undefined;
  /** Cancels the opening of a drawing or of a view. */
  #loading = new AbortController();
  /** Where the pointer is, while a pick for an earlier place is under way. */
  #hovered: Point | undefined;

  constructor() {
    super();
    const [panels, search, measure] = [this.#panels, this.#search, this.#measure];
    panels.arrange(this.#stage, [measure.tool.root, search.root], measure.readout, [
      this.#layers.root,
      this.#exporter.root,
    ]);
    shadowOf(this, STYLE).append(panels.root);
    followGestures(
      this.#stage,
      (point) => void this.#hover(point),
      (point, isTouch) => void this.#click(point, isTouch),
    );
    panels.root.onkeydown = (event) => {
      if (event.key === 'f' && (event.ctrlKey || event.metaKey)) search.field.select();
      else if (event.key === 'Escape' && measure.readout.textContent) measure.clear();
      else return;
      if (event.key === 'f') search.field.focus();
      event.preventDefault();
    };
  }

  /** A URL, which the attribute can give too, or a File or bytes. */
  get src(): DrawingSource | undefined {
    return this.#source;
  }

  set src(source: DrawingSource | undefined) {
    if (source === this.#source) return;
    this.#source = source;
    void this.#open();
  }

  /** Undefined until the drawing has been read. */
  get info(): DrawingInfo | undefined {
    return this.#drawing?.info;
  }

  /** `model` or a layout's name. */
  get layout(): string | undefined {
    return this.#panels.tabs.value || this.#layout;
  }

  set layout(name: string | undefined) {
    if (this.#drawing) void this.#showView(name);
    else this.#layout = name;
  }

  /** The point in the middle, and the CSS pixels for each unit. */
  get view(): Camera {
    return this.#stage.camera;
  }

  set view(camera: Camera) {
    this.#stage.moveTo(camera);
  }

  /** Whether each shows. Setting it changes those that are named. */
  get layers(): Record<string, boolean> {
    return this.#layers.states;
  }

  set layers(states: Readonly<Record<string, boolean>>) {
    this.#layers.set(states);
  }

  /** Shows the whole view, or a part: minX, minY, maxX, maxY. */
  fit(box?: Box): void {
    this.#stage.fit(box);
  }

  /** Marks a text, or the entity with a handle, and goes to the first place. Resolves to the number of places. */
  async mark(what: { text: string } | { handle: string }): Promise<number> {
    let count = await this.#search.find('text' in what ? what.text : '');
    if ('handle' in what) {
      const boxes = (await this.#drawing?.locate(what.handle, this.#viewOptions())) ?? [];
      this.#search.mark(
        boxes.map(([x0, y0, x1, y1]) => [
          { x: x0, y: y0 },
          { x: x1, y: y0 },
          { x: x1, y: y1 },
          { x: x0, y: y1 },
        ]),
      );
      count = boxes.length;
    }
    await this.#search.step(1);
    return count;
  }

  override focus(options?: FocusOptions): void {
    this.#stage.canvas.focus(options);
  }

  attributeChangedCallback(name: string, _: string | null, value: string | null): void {
    if (name !== 'ink') return void (this[name as 'src' | 'layout'] = value ?? undefined);
    this.#panels.ink.value = value === 'dark' || value === 'mono' ? value : 'light';
    this.#restyle();
  }

  connectedCallback(): void {
    takeEarlyProperties(this, ['src', 'layout']);
    void this.#open();
  }

  disconnectedCallback(): void {
    void this.#open();
  }

  #emit(type: string, detail: unknown): void {
    this.dispatchEvent(new CustomEvent(type, { detail }));
  }

  #fail(error: unknown): void {
    this.#panels.notice.textContent = sentence(error as Error);
    this.dispatchEvent(new ErrorEvent('error', { error, message: (error as Error).message }));
  }

  #startLoading(): AbortSignal {
    this.#loading.abort();
    this.#panels.notice.textContent = this.#source ? 'Reading…' : '';
    this.#panels.showWarnings(undefined);
    this.#stage.show(undefined);
    this.#search.show();
    this.#measure.clear();
    return (this.#loading = new AbortController()).signal;
  }

  async #open(): Promise<void> {
    const [signal, panels] = [this.#startLoading(), this.#panels];
    void this.#drawing?.close();
    this.#drawing = undefined;
    this.#exporter.reset();
    this.#layers.show([]);
    panels.tabs.offer([]);
    panels.view.value = panels.shade.value = '';
    if (!this.#source || !this.isConnected) return;
    try {
      const input = await fetched(this.#source, signal);
      const drawing = await open(input, { ...this.options, signal });
      if (signal.aborted) return void drawing.close();
      [this.#drawing, this.#name] = [drawing, (input as File).name || 'drawing'];
      this.#layers.show(drawing.info.layers);
      panels.tabs.offer([['model', 'Model'], ...drawing.info.layouts.map((name) => [name, name] as const)]);
      const page = await this.#showView(this.#layout);
      this.#layout = this.getAttribute('layout') ?? undefined;
      if (page) this.#emit('load', { info: drawing.info, warnings: page.warnings });
    } catch (error) {
      if (!signal.aborted) this.#fail(error);
    }
  }

  /** Without a name, the layout that was showing when the file was saved. */
  async #showView(layout: string | undefined): Promise<PageInfo | undefined> {
    const [drawing, panels, signal] = [this.#drawing!, this.#panels, this.#startLoading()];
    if (layout) panels.tabs.value = layout;
    try {
      // A small picture tells where the view lies and what it lacks. The thumbnail's preset would turn a solid.
      const page = await drawing.render({
        ...this.#screenOptions(),
        preset: undefined,
        layout,
        size: OVERVIEW_SIDE,
        signal,
      });
      const [bitmap, toDrawing] = [await toBitmap(page), new DOMMatrix([...page.transform]).inverse()];
      if (signal.aborted) return void bitmap.close();
      const [low, high] = [
        toDrawing.transformPoint({ x: 0, y: page.height }),
        toDrawing.transformPoint({ x: page.width, y: 0 }),
      ];
      const box = [low.x, low.y, high.x, high.y] as const;
      const { units, entities } = drawing.info;
      [panels.tabs.value, panels.notice.textContent] = [page.layout, ''];
      panels.space.hidden = page.layout !== 'model' || !HAS_FACES.test(Object.keys(entities).join());
      panels.showWarnings(page.warnings);
      this.#measure.view = {
        units: units === 'none' ? '' : units,
        isModel: page.layout === 'model' || !/dxf|dwg/.test(drawing.info.format),
      };
      this.#stage.show(
        new Tiles(
          drawing,
          this.#screenOptions(),
          { box, bitmap },
          (error) => (error ? this.#fail(error) : undefined, this.#stage.repaint()),
        ),
        box,
      );
      this.#search.show({ drawing, options: this.#viewOptions() });
      this.#emit('layoutchange', page.layout);
      return page;
    } catch (error) {
      return signal.aborted ? undefined : void this.#fail(error);
    }
  }

  #viewOptions(): ViewOptions {
    return { layout: this.#panels.tabs.value || undefined, ...this.#panels.viewOptions, ...this.#layers.options };
  }

  #plotOptions(): PlotOptions {
    return { ...this.#viewOptions(), color: this.#panels.ink.value === 'mono' ? 'mono' : undefined };
  }

  /** On the screen, colours are made to show against the background. An export has the drawing's own. */
  #screenOptions(): PlotOptions {
    const background = this.#panels.ink.value;
    return { ...this.#plotOptions(), ...(background !== 'mono' && { preset: 'thumbnail', background }) };
  }

  #restyle(): void {
    this.#panels.root.dataset.ink = this.#panels.ink.value;
    this.#stage.tiles?.restyle(this.#screenOptions());
    this.#stage.repaint();
  }

  #layersChanged(): void {
    this.#restyle();
    this.#search.show(this.#drawing && { drawing: this.#drawing, options: this.#viewOptions() });
    this.#emit('layerchange', this.layers);
  }

  #moved(): void {
    this.#panels.zoom.textContent = `${this.#stage.zoom.toLocaleString('en', { maximumSignificantDigits: 3 })}×`;
    if (this.#stage.tiles) this.#emit('viewchange', this.view);
  }

  /** Undefined if the view has changed meanwhile. */
  async #pick({ x, y }: Point, reach: number): Promise<Picked | undefined> {
    const { tiles, camera } = this.#stage;
    const picked =
      tiles &&
      (await this.#drawing
        ?.pick({ x, y, radius: reach / camera.scale }, this.#viewOptions())
        .catch((error: { code?: string }) => {
          // A view that is too crowded to pick in can still be looked at.
          if (tiles === this.#stage.tiles && error.code !== 'limit') this.#fail(error);
          return undefined;
        }));
    return tiles === this.#stage.tiles ? picked : undefined;
  }

  async #hover(point: Point): Promise<void> {
    if (this.#stage.tiles) this.#panels.place.textContent = `${figure(point.x)}; ${figure(point.y)}`;
    if (!this.#measure.isMeasuring) return;
    const isUnderWay = this.#hovered !== undefined;
    this.#hovered = point;
    if (isUnderWay) return;
    for (let asked: Point | undefined; asked !== this.#hovered;) {
      const picked = await this.#pick((asked = this.#hovered), MOUSE_REACH);
      if (picked) this.#measure.hover(picked);
    }
    this.#hovered = undefined;
  }

  async #click(point: Point, isTouch: boolean): Promise<void> {
    const picked = await this.#pick(point, isTouch ? FINGER_REACH : MOUSE_REACH);
    if (!picked) return;
    const measurement = this.#measure.take(picked);
    this.#emit('pick', picked);
    if (measurement) this.#emit('measure', measurement);
  }
}

define('whiteprint-viewer', WhiteprintViewer);

declare global {
  interface HTMLElementTagNameMap {
    'whiteprint-viewer': WhiteprintViewer;
  }
}
