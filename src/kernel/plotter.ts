/** The plot kernel of this thread. It holds one Scene and one page at a time, and reloads when asked for another. */
import type { Rgba } from '../base/color.js';
import { WhiteprintError } from '../base/errors.js';
import type { Bounds } from '../base/geometry/bounds.js';
import type { Matrix } from '../base/geometry/matrix.js';
import { SpareArray } from '../scene/buffer.js';
import { abandonData, peekData } from '../scene/in-place.js';
import { ITEM_WORDS } from '../scene/layout.js';
import type { Scene } from '../scene/scene.js';
import * as constants from './constants.js';
import wasm from './generated/plot-wasm.js';
import { copyIn, instancesOf } from './module.js';
import type { Band, Pen, Plot } from './plot.js';
import type { Reductions } from './reductions.js';

/** Addresses are bytes. assembly/plot.ts documents each function. */
interface PlotKernel {
  memory: WebAssembly.Memory;
  tooManyCrossings: { readonly value: number };
  allocate(size: number): number;
  dropScene(): void;
  loadScene(items: number, groups: number, groupCount: number, data: number): void;
  listTopLevelBoxes(most: number): void;
  setGrayOutput(gray: boolean): void;
  measureExtents(): number;
  markShown(minX: number, minY: number, maxX: number, maxY: number): void;
  dropPage(): void;
  keepWithScene(): void;
  allocatePage(width: number, height: number, maxRows: number, format: number, paper: number): void;
  setPens(table: number, inkMargin: number, markMargin: number): void;
  setView(a: number, b: number, c: number, d: number, e: number, f: number, sceneHeight: number): void;
  drawBand(first: number, rows: number, left: number, top: number, right: number, bottom: number): void;
  allocateSquare(width: number, height: number, maxRows: number, stepX: number, stepY: number): void;
  squareRow(row: number): number;
  squeezeBand(first: number, rows: number): void;
  traceFrame(left: number, top: number, right: number, bottom: number, onlyText: boolean): void;
  encodeG4(): number;
  encodePng(): number;
  encodeRaw(): void;
  outputStart(): number;
  outputSize(): number;
}

type Shader = typeof import('./shader.js');

const PEN_SIZE = 56;
export const CAPS = {
  round: constants.CAP_ROUND,
  butt: constants.CAP_BUTT,
  square: constants.CAP_SQUARE,
  triangle: constants.CAP_TRIANGLE,
};
export const JOINS = { round: constants.JOIN_ROUND, miter: constants.JOIN_MITER, bevel: constants.JOIN_BEVEL };
/** WASM memory never shrinks, so an instance that has grown beyond this is dropped with its Scene. */
const KEEP_BYTES = 64 << 20;

const instantiate = instancesOf<PlotKernel>(wasm, undefined, {
  shaded: { shade: shadeForKernel },
  image: { reductionAddress },
});
let instance: PlotKernel | undefined;
let loadedScene: Scene | undefined;
let loadedPlot: string | undefined;
let loadedPens: readonly Pen[] = [];
let shader: Shader | undefined;
let reductionsModule: typeof import('./reductions.js') | undefined;
let reductions: Reductions | undefined;

/** The first 16 MB of the kernel's arena. A builder that borrows them writes its Scene's data where the kernel reads it. */
export const dataInKernel: SpareArray<Float64Array> = new SpareArray<Float64Array>(1 << 21, () => {
  const kernel = (instance ??= instantiate());
  loadedScene = reductions = undefined;
  kernel.dropScene();
  dataAddress = kernel.allocate(8 * dataInKernel.capacity) >>> 0;
  return new Float64Array(kernel.memory.buffer, dataAddress, dataInKernel.capacity);
});
let dataAddress = 0;

/** A Scene that has pictures or shaded faces can be drawn on this thread once this is done. */
export async function prepareFor(scene: Scene): Promise<void> {
  if (scene.isShaded) shader ??= await import('./shader.js');
  if (scene.pictures?.length) reductionsModule ??= await import('./reductions.js');
}

function reductionAddress(picture: number, reduction: number): number {
  return reductions!.addressOf(picture, reduction);
}

/** Premultiplied RGBA for an area, from the `SHADED` item whose triangles are at `offset`. It is valid until the next call. */
export function shadedPixels(
  scene: Scene,
  offset: number,
  pens: readonly Pen[],
  matrix: Matrix,
  area: Bounds,
): Uint8Array {
  return shader!.shade(scene.pixels, offset, pens, matrix, area);
}

function shadeForKernel(offset: number, ...rest: [...Matrix, ...Bounds, target: number]): void {
  const [a, b, c, d, e, f, left, top, right, bottom, target] = rest;
  const pixels = shadedPixels(loadedScene!, offset, loadedPens, [a, b, c, d, e, f], [left, top, right, bottom]);
  new Uint8Array(instance!.memory.buffer).set(pixels, target >>> 0);
}

/** The tight box around a Scene's ink, or undefined if it has none. Rays and lineweights do not count. */
export function measureExtents(scene: Scene): Bounds | undefined {
  return withScene(scene, (kernel) => {
    const address = kernel.measureExtents() >>> 0;
    const [minX, minY, maxX, maxY] = new Float64Array(kernel.memory.buffer, address, 4);
    return minX <= maxX && minY <= maxY ? [minX, minY, maxX, maxY] : undefined;
  });
}

/**
 * minX, minY, maxX, maxY for each item of the picture itself, or for `most` that are evenly spread. It is valid until
 * the kernel is next used.
 */
export function topLevelBoxes(scene: Scene, most = 2 ** 30): Float64Array {
  return withScene(scene, (kernel) => {
    kernel.listTopLevelBoxes(most);
    return new Float64Array(kernel.memory.buffer, kernel.outputStart() >>> 0, kernel.outputSize() / 8);
  });
}

/** For each item, 1 if it may show in a window of the Scene. It is valid until the kernel is next used. */
export function shownItems(scene: Scene, window: Bounds): Uint8Array {
  return withScene(scene, (kernel) => {
    kernel.markShown(...window);
    return new Uint8Array(kernel.memory.buffer, kernel.outputStart() >>> 0, scene.items.length / ITEM_WORDS);
  });
}

/** Draws and encodes band `index` of a page. */
export function plotBand(scene: Scene, plot: Plot, index: number): Band {
  const rows = drawBand(scene, plot, index);
  const { bytes, check } = encodeBand(scene, plot);
  return { bytes: bytes.slice(), rows, check };
}

/** Returns the band's height. It must be encoded before anything else is drawn. */
export function drawBand(scene: Scene, plot: Plot, index: number): number {
  return withScene(scene, (kernel) => {
    if (loadedPlot !== plot.id) loadPlot(kernel, scene, plot);
    const first = index * plot.bandRows;
    const rows = Math.min(plot.bandRows, plot.page.height - first);
    if (plot.square) {
      const top = kernel.squareRow(first);
      kernel.drawBand(top, kernel.squareRow(first + rows) - top + 1, ...plot.square.frame);
      kernel.squeezeBand(first, rows);
    } else {
      kernel.drawBand(first, rows, ...plot.page.frame);
    }
    return rows;
  });
}

/** The bytes lie in the kernel's memory, until it is next used. */
export function encodeBand(scene: Scene, plot: Plot): Omit<Band, 'rows'> {
  return withScene(scene, (kernel) => {
    let check = 0;
    if (plot.encoding === 'g4') check = kernel.encodeG4();
    else if (plot.encoding === 'png') check = kernel.encodePng() >>> 0;
    else kernel.encodeRaw();
    return { bytes: new Uint8Array(kernel.memory.buffer, kernel.outputStart() >>> 0, kernel.outputSize()), check };
  });
}

/**
 * A page as shapes, which `trace-layout.ts` explains. `onlyText` keeps the glyphs and what may hide them. The bytes lie
 * in the kernel's memory, until it is next used.
 */
export function tracePage(scene: Scene, plot: Plot, onlyText: boolean): Uint8Array {
  return withScene(scene, (kernel) => {
    loadPlot(kernel, scene, plot);
    kernel.traceFrame(...plot.page.frame, onlyText);
    return new Uint8Array(kernel.memory.buffer, kernel.outputStart() >>> 0, kernel.outputSize());
  });
}

/** Lets go of a Scene that will not be drawn again. */
export function releaseScene(scene: Scene): void {
  shader?.release(scene.pixels);
  if (dataInKernel.borrower && abandonData(scene, dataInKernel.borrower)) dataInKernel.borrower = undefined;
  if (!isLoaded(scene)) return;
  loadedScene = reductions = undefined;
  if (instance && instance.memory.buffer.byteLength > KEEP_BYTES) dropInstance();
}

function dropInstance(): void {
  dataInKernel.borrower?.keep();
  instance = loadedScene = reductions = undefined;
}

/** The kernel holds only a Scene's arrays, which a copy with other notes or texts shares. Equal items mean equal data. */
function isLoaded({ items, groups, pixels, styles }: Scene): boolean {
  const loaded = loadedScene;
  return loaded?.items === items && loaded.groups === groups && loaded.pixels === pixels && loaded.styles === styles;
}

function loadScene(kernel: PlotKernel, scene: Scene): void {
  const isInPlace = peekData(scene).buffer === kernel.memory.buffer;
  if (!isInPlace) dataInKernel.borrower?.keep();
  const data = peekData(scene);
  kernel.dropScene();
  const address = isInPlace ? kernel.allocate(data.byteLength) : copyIn(kernel, data);
  kernel.loadScene(copyIn(kernel, scene.items), copyIn(kernel, scene.groups), scene.groups.length / 2, address);
  reductions = loadedPlot = undefined;
  loadedScene = scene;
}

/** When the kernel's memory grows, all views of it become empty. */
function renewDataView(kernel: PlotKernel): void {
  const { borrower, capacity } = dataInKernel;
  if (borrower?.values.length === 0) borrower.values = new Float64Array(kernel.memory.buffer, dataAddress, capacity);
}

function withScene<T>(scene: Scene, work: (kernel: PlotKernel) => T): T {
  const kernel = (instance ??= instantiate());
  try {
    if (!isLoaded(scene)) loadScene(kernel, scene);
    return work(kernel);
  } catch (error) {
    // A trap leaves the kernel's state unknown.
    renewDataView(kernel);
    dropInstance();
    if (!(error instanceof WebAssembly.RuntimeError) || !error.message.includes('unreachable')) throw error;
    const reason = kernel.tooManyCrossings.value
      ? 'the boundary of a fill, hatch or clip has too many long edges to plot'
      : 'plotting this page takes more memory than there is';
    throw new WhiteprintError('limit', reason, { cause: error });
  } finally {
    renewDataView(kernel);
  }
}

function loadPlot(kernel: PlotKernel, scene: Scene, plot: Plot): void {
  const { page, surface, pens, sceneHeight } = plot;
  kernel.dropPage();
  if (!reductions && reductionsModule && scene.pictures?.length) {
    reductions = new reductionsModule.Reductions(kernel, scene.pictures);
    kernel.keepWithScene();
  }
  kernel.allocatePage(page.width, page.height, plot.bandRows, surface.format, packColor(surface.paper));
  if (plot.square) {
    const { width, height, dpi } = plot.square;
    kernel.allocateSquare(width, height, plot.bandRows, dpi / page.dpi, dpi / (page.dpiY ?? page.dpi));
  }
  renewDataView(kernel);
  const data = peekData(scene);
  let inkMargin = 0;
  let markMargin = 0;
  for (const { width, cap, join, dash, dashScale } of pens) {
    inkMargin = Math.max(inkMargin, (width / 2) * (cap === 'round' && join === 'round' ? 1 : constants.MITER_LIMIT));
    if (dash >= 0) markMargin = Math.max(markMargin, data[dash + 3] * dashScale);
  }
  // A marker reaches its whole size from its point. Two more pixels hold the anti-aliased edge.
  kernel.setPens(copyIn(kernel, packPens(pens)), inkMargin + scene.markerSize * sceneHeight + 2, markMargin);
  kernel.setGrayOutput(plot.gray ?? false);
  kernel.setView(...(plot.square ?? page).transform, sceneHeight);
  loadedPlot = plot.id;
  loadedPens = pens;
}

/** Colours are opaque or clear, and a clear one is all zeros, so this is premultiplied too. */
function packColor([red, green, blue, alpha]: Rgba): number {
  return alpha === 0 ? 0 : red | (green << 8) | (blue << 16) | (alpha << 24);
}

function packPens(pens: readonly Pen[]): Float64Array {
  const floats = new Float64Array((pens.length * PEN_SIZE) / 8);
  const integers = new Int32Array(floats.buffer);
  pens.forEach((pen, i) => {
    floats.set([pen.width, pen.trueWidth, pen.opacity, pen.tone, pen.dashScale], (i * PEN_SIZE) / 8);
    integers.set([pen.dash, packColor(pen.color), CAPS[pen.cap], JOINS[pen.join]], (i * PEN_SIZE) / 4 + 10);
  });
  return floats;
}
