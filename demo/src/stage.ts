/** The part of the viewer that pans and zooms. */
import Map from 'ol/Map.js';
import View from 'ol/View.js';
import { easeOut } from 'ol/easing.js';
import { boundingExtent, type Extent, getCenter, getHeight, getTopLeft, getWidth } from 'ol/extent.js';
import { defaults } from 'ol/interaction/defaults.js';
import TileLayer from 'ol/layer/Tile.js';
import type { OpenDrawing, PlotOptions } from 'whiteprint';
import { byId } from './dom.js';
import { Marks, type Ring } from './marks.js';
import { DrawingTiles, PLANE } from './tiles.js';

/** The view comes to rest only on a level, where tiles are not scaled. This many levels double the size. */
const STEPS = 3;
const LEVELS_OUT = 8 * STEPS;
const LEVELS_IN = 18 * STEPS;
/** The share of the stage that a fitted drawing takes. */
const FILL = 0.94;
/** CSS pixels across a text that can be read. */
const LEGIBLE = 18;
const GLIDE_MS = matchMedia('(prefers-reduced-motion)').matches ? 0 : 220;

export class Stage {
  readonly marks = new Marks();
  private readonly target = byId('map');
  private readonly layer = new TileLayer<DrawingTiles>({ cacheSize: 192 });
  private readonly map = new Map({
    target: this.target,
    layers: [this.layer, this.marks.layer],
    controls: [],
    // Tiles that have been asked for are drawn even if the view has moved on, so the queue is kept short.
    maxTilesLoading: 4,
    interactions: defaults({ altShiftDragRotate: false, pinchRotate: false, zoomDelta: STEPS, zoomDuration: GLIDE_MS }),
  });
  private frame: Extent = [0, 0, 1, 1];
  private options: PlotOptions = {};
  private density: AbortController | undefined;

  constructor(private readonly onError: (error: Error) => void) {
    byId('zoom-in').onclick = () => this.zoomBy(STEPS);
    byId('zoom-out').onclick = () => this.zoomBy(-STEPS);
    byId('fit').onclick = () => this.fit();
    this.target.addEventListener('keydown', ({ key }) => {
      if (key === '0') this.fit();
      if (key === '=') this.zoomBy(STEPS);
    });
    this.map.on('movestart', () => this.setBusy(true));
    this.map.on('rendercomplete', () => this.setBusy(!this.layer.getSource()));
    this.map.on('moveend', () => this.showZoom());
  }

  /** `frame` is the part of the drawing to start with. */
  show(drawing: OpenDrawing, frame: Extent): void {
    this.frame = frame;
    this.map.updateSize();
    const fitted = this.fittedResolution();
    const resolutions = Array.from(
      { length: LEVELS_OUT + LEVELS_IN + 1 },
      (_, z) => fitted * 2 ** ((LEVELS_OUT - z) / STEPS),
    );
    const fixed = { projection: PLANE, constrainResolution: true, enableRotation: false };
    this.map.setView(new View({ ...fixed, resolutions, center: getCenter(frame), zoom: LEVELS_OUT }));
    this.atEveryDensity(() => {
      const tiles: DrawingTiles = new DrawingTiles(drawing, getTopLeft(frame), resolutions, (error) => {
        // Closing a drawing fails the tiles that are under way.
        if (this.layer.getSource() === tiles) this.onError(error);
      });
      this.layer.setSource(tiles);
      this.drawWith(this.options);
    });
    this.showZoom();
  }

  drawWith(options: PlotOptions): void {
    this.options = options;
    this.setBusy(true);
    this.layer.getSource()?.drawWith(options);
    this.map.render();
  }

  /** Centres a text. The zoom changes only if the text is too small to read, or too large to see whole. */
  goTo(ring: Ring): void {
    const view = this.map.getView();
    const extent = boundingExtent(ring);
    const across = Math.hypot(ring[2][0] - ring[1][0], ring[2][1] - ring[1][1]);
    const zoomFor = (resolution: number): number => view.getZoomForResolution(resolution) ?? LEVELS_OUT;
    const legible = across > 0 ? Math.ceil(zoomFor(across / LEGIBLE)) : 0;
    const whole = Math.floor(zoomFor(this.fittedResolution(extent) || Number.MIN_VALUE));
    view.cancelAnimations();
    const zoom = Math.min(Math.max(Math.round(view.getZoom() ?? LEVELS_OUT), legible), whole);
    view.animate({ center: getCenter(extent), zoom, duration: GLIDE_MS, easing: easeOut });
  }

  clear(): void {
    this.density?.abort();
    this.layer.setSource(null);
    this.layer.clearRenderer();
    this.setBusy(true);
  }

  /** The window may move to a screen of another density. */
  private atEveryDensity(start: () => void): void {
    this.density?.abort();
    const { signal } = (this.density = new AbortController());
    this.map.setPixelRatio(devicePixelRatio);
    start();
    const onChange = (): void => this.atEveryDensity(start);
    matchMedia(`(resolution: ${devicePixelRatio}dppx)`).addEventListener('change', onChange, { signal });
  }

  private fittedResolution(extent = this.frame): number {
    const { clientWidth, clientHeight } = this.target;
    return Math.max(getWidth(extent) / (clientWidth || 1), getHeight(extent) / (clientHeight || 1)) / FILL;
  }

  private fit(): void {
    const view = this.map.getView();
    const zoom = Math.floor((view.getZoomForResolution(this.fittedResolution()) ?? LEVELS_OUT) + 0.1);
    view.animate({ center: getCenter(this.frame), zoom, duration: GLIDE_MS, easing: easeOut });
  }

  private zoomBy(levels: number): void {
    const view = this.map.getView();
    view.cancelAnimations();
    view.animate({ zoom: Math.round(view.getZoom() ?? LEVELS_OUT) + levels, duration: GLIDE_MS, easing: easeOut });
  }

  private showZoom(): void {
    const factor = 2 ** (((this.map.getView().getZoom() ?? LEVELS_OUT) - LEVELS_OUT) / STEPS);
    byId('zoom').textContent = `${factor.toLocaleString('en', { maximumSignificantDigits: 3 })}×`;
  }

  private setBusy(busy: boolean): void {
    this.target.ariaBusy = String(busy);
  }
}
