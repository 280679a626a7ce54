/** The canvas that pans and zooms, with the tiles and what is marked over them. */
import { element } from './dom.js';
import type { Box, Tiles } from './tiles.js';

export interface Point {
  readonly x: number;
  readonly y: number;
}

/** The point of the drawing that is in the middle, and the CSS pixels for each of its units. */
export interface Camera extends Point {
  readonly scale: number;
}

/** It draws in CSS pixels. */
export type Overlay = (context: CanvasRenderingContext2D, toScreen: (point: Point) => [number, number]) => void;

/** The share of the stage that a fitted drawing takes. */
const FILL = 0.94;
/** Of the fitted scale. */
const [FARTHEST, NEAREST] = [2 ** -8, 2 ** 20];
/** Milliseconds for which a zoom must rest before its tiles are asked for. */
const REST = 90;

export class Stage {
  readonly canvas = element('canvas', {
    id: 'map',
    part: 'canvas',
    tabIndex: 0,
    role: 'application',
    ariaLabel: 'Drawing. Arrow keys pan, plus and minus zoom, 0 fits, Enter picks the middle.',
    ariaBusy: 'true',
  });
  readonly overlays: Overlay[] = [];
  camera: Camera = { x: 0, y: 0, scale: 1 };
  tiles: Tiles | undefined;
  private frame: Box = [0, 0, 1, 1];
  /** Until it is moved, it stays fitted when its size changes. */
  private isFitted = true;
  private zoomedAt = -Infinity;
  private isDue = false;

  constructor(private readonly onMove: () => void) {
    new ResizeObserver(() => (this.isFitted ? this.fit() : this.repaint())).observe(this.canvas);
  }

  /** `frame` is the part of the drawing to start with. */
  show(tiles: Tiles | undefined, frame = this.frame): void {
    this.tiles?.close();
    [this.tiles, this.frame] = [tiles, frame];
    this.fit();
    this.zoomedAt = -Infinity;
  }

  /** How many times the fitted scale. */
  get zoom(): number {
    return this.camera.scale / this.scaleFor(this.frame);
  }

  scaleFor([left, bottom, right, top]: Box): number {
    return (
      FILL * Math.min((this.canvas.clientWidth || 1) / (right - left), (this.canvas.clientHeight || 1) / (top - bottom))
    );
  }

  fit(box = this.frame): void {
    this.moveTo({ x: (box[0] + box[2]) / 2, y: (box[1] + box[3]) / 2, scale: this.scaleFor(box) });
    this.isFitted = box === this.frame;
  }

  moveTo({ x, y, scale }: Camera): void {
    const fitted = this.scaleFor(this.frame);
    const allowed = Math.min(NEAREST * fitted, Math.max(FARTHEST * fitted, scale));
    if (!Number.isFinite(x + y + allowed)) return;
    if (allowed !== this.camera.scale) this.zoomedAt = performance.now();
    [this.camera, this.isFitted] = [{ x, y, scale: allowed }, false];
    this.repaint();
    this.onMove();
  }

  /** In CSS pixels. */
  panBy(dx: number, dy: number): void {
    const { x, y, scale } = this.camera;
    this.moveTo({ x: x - dx / scale, y: y + dy / scale, scale });
  }

  /** The point `about` stays where it is on the screen. */
  zoomBy(wanted: number, about: Point = this.camera): void {
    const { x, y, scale } = this.camera;
    const factor = Math.min(NEAREST, Math.max(FARTHEST, this.zoom * wanted)) / this.zoom;
    this.moveTo({ x: about.x + (x - about.x) / factor, y: about.y + (y - about.y) / factor, scale: scale * factor });
  }

  pointAt({ clientX, clientY }: { clientX: number; clientY: number }): Point {
    const [{ left, top, width, height }, { x, y, scale }] = [this.canvas.getBoundingClientRect(), this.camera];
    return { x: x + (clientX - left - width / 2) / scale, y: y - (clientY - top - height / 2) / scale };
  }

  repaint(): void {
    this.canvas.ariaBusy = 'true';
    if (!this.isDue) requestAnimationFrame(() => this.paint());
    this.isDue = true;
  }

  private paint(): void {
    this.isDue = false;
    const { canvas, camera, tiles } = this;
    const [width, height] = [canvas.clientWidth, canvas.clientHeight].map((side) =>
      Math.round(side * devicePixelRatio),
    );
    if (canvas.width !== width || canvas.height !== height) Object.assign(canvas, { width, height });
    const context = canvas.getContext('2d')!;
    context.resetTransform();
    context.clearRect(0, 0, width, height);
    if (!tiles || width * height === 0) return;

    const scale = camera.scale * devicePixelRatio;
    const shown = [
      camera.x - width / 2 / scale,
      camera.y - height / 2 / scale,
      camera.x + width / 2 / scale,
      camera.y + height / 2 / scale,
    ] as const;
    const isResting = performance.now() - this.zoomedAt > REST;
    if (isResting) tiles.request(shown, scale);
    else this.repaint();
    for (const { box, bitmap } of tiles.list()) {
      // Whole pixels leave no seams, and keep a tile of this scale sharp. The nudge keeps halves from rounding both ways.
      const [left, right] = [box[0], box[2]].map((x) => Math.round((x - shown[0]) * scale + 0.01));
      const [top, bottom] = [box[3], box[1]].map((y) => Math.round((shown[3] - y) * scale + 0.01));
      if (right > 0 && bottom > 0 && left < width && top < height)
        context.drawImage(bitmap, left, top, right - left, bottom - top);
    }
    context.scale(devicePixelRatio, devicePixelRatio);
    for (const overlay of this.overlays)
      overlay(context, ({ x, y }) => [(x - shown[0]) * camera.scale, (shown[3] - y) * camera.scale]);
    canvas.ariaBusy = String(!isResting || tiles.isBusy);
  }
}
