/** In a worker: a page whose trace the vector kernel holds, with what all formats that are written from it share. */
import type { Rgba } from '../base/color.js';
import type { Bounds } from '../base/geometry/bounds.js';
import { copyIn } from '../kernel/module.js';
import type { Plot } from '../kernel/plot.js';
import { CAPS, JOINS, tracePage } from '../kernel/plotter.js';
import { TRACE_IMAGE_LENGTH } from '../kernel/trace-layout.js';
import { PageField, PenField } from '../kernel/vector-layout.js';
import { type VectorHost, type VectorKernel, withVectorKernel } from '../kernel/vectors.js';
import { INSTANCE, INSTANCE_HEADER_LENGTH, ITEM_WORDS, KIND_MASK } from '../scene/layout.js';
import type { Scene } from '../scene/scene.js';
import { Links } from './links.js';
import { utf8 } from './pixels.js';
import { colorOf, type PlacedImage, placedImage } from './shape-paint.js';
import { Tags } from './tags.js';
import { Transcripts } from './text/transcript.js';

export interface TraceOptions {
  /** The trace has only the glyphs and what may hide them. */
  readonly onlyText?: boolean;
  /** Without these, no glyph may be taken for text. */
  readonly transcripts?: Transcripts;
}

/** The text of a page is seldom longer than its trace, and an SVG holds it twice. Room that stays unused costs nothing. */
const ROOM_FACTOR = 1.5;
const MIN_ROOM = 1 << 18;
const MAX_ROOM = 1 << 28;
/** In numbers of the Scene's data. A smaller block takes less room than a reference to it. */
const MIN_BLOCK_SIZE = 40;

export function withVectorPage<T>(scene: Scene, plot: Plot, options: TraceOptions, work: (page: VectorPage) => T): T {
  return withVectorKernel((kernel, host) => work(new VectorPage(scene, plot, options, kernel, host)));
}

export class VectorPage {
  /** The names of the layers, by the numbers that the kernel has for them. */
  readonly layers: readonly string[];
  readonly tags: Tags;
  readonly links: Links;

  constructor(
    private readonly scene: Scene,
    private readonly plot: Plot,
    { onlyText = false, transcripts }: TraceOptions,
    readonly kernel: VectorKernel,
    readonly host: Partial<VectorHost>,
  ) {
    this.layers = [...new Set(['', ...scene.styles.map(({ layer }) => layer)])];
    this.tags = new Tags(scene);
    this.links = new Links(plot.page);
    const trace = tracePage(scene, plot, onlyText);
    kernel.beginPage(Math.min(MIN_ROOM + ROOM_FACTOR * trace.length, MAX_ROOM));
    this.describePage();
    kernel.beginShapes(copyIn(kernel, trace), copyIn(kernel, this.penTable()), copyIn(kernel, repeatedGroups(scene)));
    this.answerForTags();
    if (transcripts) this.answerForText(transcripts);
  }

  /** Appends to the kernel's text. */
  put(text: string | Uint8Array): void {
    const bytes = typeof text === 'string' ? utf8(text) : text;
    const address = this.kernel.reserveText(bytes.length) >>> 0;
    new Uint8Array(this.kernel.memory.buffer).set(bytes, address);
  }

  /** The views that these three give are valid until the kernel is next called. */
  textFrom(start: number): Uint8Array {
    const { kernel } = this;
    return new Uint8Array(kernel.memory.buffer, (kernel.textStart() + start) >>> 0, (kernel.textSize() - start) >>> 0);
  }

  outputFrom(start: number): Uint8Array {
    const { kernel } = this;
    return new Uint8Array(
      kernel.memory.buffer,
      (kernel.outputStart() + start) >>> 0,
      (kernel.outputSize() - start) >>> 0,
    );
  }

  numbersAt(address: number, count: number): Float64Array {
    return new Float64Array(this.kernel.memory.buffer, address >>> 0, count);
  }

  boxAt(address: number): Bounds {
    const view = new DataView(this.kernel.memory.buffer, address >>> 0);
    return [view.getFloat64(0, true), view.getFloat64(8, true), view.getFloat64(16, true), view.getFloat64(24, true)];
  }

  imageAt(address: number): PlacedImage {
    return placedImage(this.scene, this.plot, [...this.numbersAt(address, TRACE_IMAGE_LENGTH)]);
  }

  private describePage(): void {
    const { page, surface } = this.plot;
    const row = this.numbersAt(this.kernel.PAGE.value, PageField.Size);
    row[PageField.Width] = page.width;
    row[PageField.Height] = page.height;
    row.set(page.frame, PageField.Frame);
    row[PageField.Paper] = packed(surface.paper);
    row[PageField.HasTags] = this.scene.notes?.size ? 1 : 0;
  }

  private penTable(): Float64Array {
    const { plot, scene } = this;
    const layerNumbers = new Map(this.layers.map((name, number) => [name, number]));
    const table = new Float64Array(PenField.Size * plot.pens.length);
    plot.pens.forEach(({ opacity, cap, join }, i) => {
      const row = PenField.Size * i;
      table[row + PenField.Opacity] = opacity;
      table[row + PenField.LineColor] = packed(colorOf(plot, i, false));
      table[row + PenField.AreaColor] = packed(colorOf(plot, i, true));
      table[row + PenField.Layer] = layerNumbers.get(scene.styles[i].layer)!;
      table[row + PenField.Cap] = CAPS[cap];
      table[row + PenField.Join] = JOINS[join];
    });
    return table;
  }

  private answerForTags(): void {
    const { host, tags, links } = this;
    host.tagOfItem = (offset) => tags.ofItem(offset);
    host.enterInstance = () => tags.enter();
    host.leaveInstance = () => tags.leave();
    host.addLink = (tag, boxes) => links.add(tags.chainOf(tag), this.boxAt(boxes), this.boxAt(boxes + 32));
  }

  private answerForText(transcripts: Transcripts): void {
    const { host, kernel } = this;
    const { characters } = this.scene;
    const firstCharacters = new Map<number, number>();
    let count = 0;
    // This becomes empty whenever the memory grows.
    let words = new Int32Array(0);
    host.transcribe = (run) => {
      const key = transcripts.keyOf(run);
      const known = firstCharacters.get(key);
      if (known !== undefined) return known;
      const rows = transcripts.of(key);
      const address = kernel.reserveCharacters(rows.count) >>> 0;
      if (words.length === 0) words = new Int32Array(kernel.memory.buffer);
      words.set(rows.view(), address / 4);
      firstCharacters.set(key, count);
      count += rows.count;
      return count - rows.count;
    };
    host.endOfText = (run) => transcripts.endOf(run);
    host.advanceOf = (glyph) => characters?.get(glyph)?.advance ?? 0;
    host.isWord = (glyph) => [...(characters?.get(glyph)?.text ?? '')].length > 1;
  }
}

function packed([red, green, blue, alpha]: Rgba): number {
  return red | (green << 8) | (blue << 16) | (alpha << 24);
}

/** 1 for each group that is placed more than once. Clipped instances do not count: each viewport shows another part of the model. */
function repeatedGroups({ items, groups }: Scene): Uint8Array {
  const uses = new Uint8Array(groups.length / 2);
  for (let at = 0; at < items.length; at += ITEM_WORDS) {
    if ((items[at] & KIND_MASK) === INSTANCE && items[at + 3] - items[at + 2] === INSTANCE_HEADER_LENGTH)
      uses[items[at + 1]] = Math.min(uses[items[at + 1]] + 1, 2);
  }
  return uses.map((count, group) => {
    let size = 0;
    for (let i = groups[2 * group]; count > 1 && size < MIN_BLOCK_SIZE && i < groups[2 * group + 1]; i++)
      size += items[ITEM_WORDS * i + 3] - items[ITEM_WORDS * i + 2];
    return size >= MIN_BLOCK_SIZE ? 1 : 0;
  });
}
