import { DamageError } from '../base/damage.js';
import { IDENTITY, type Matrix } from '../base/geometry/matrix.js';
import type { Vec2 } from '../base/geometry/vector.js';
import { NumberBuffer, SpareArray } from './buffer.js';
import { sceneWithData } from './in-place.js';
import * as layout from './layout.js';
import { PathWriter } from './path.js';
import type { Glyph, GlyphRun, Note, Picture, Scene, Style } from './scene.js';

/** A thread keeps these from one Scene to the next. Each takes 2 MB. */
const spareItems = new SpareArray<Int32Array>(1 << 19);
const sparePending = new SpareArray<Int32Array>(1 << 19);

/** Parallel hatch lines, in the coordinates of their boundary. */
export interface LineFamily {
  /** Radians. */
  readonly angle: number;
  readonly base: Vec2;
  /** From one line's base point to the next one's. */
  readonly offset: Vec2;
  /** Positive is a dash, negative a gap, zero a dot. Empty for solid lines. */
  readonly dashes: readonly number[];
}

/** Glyphs that repeat with a dash pattern. */
export interface DashMark {
  /** From the start of the period, in pattern units. */
  readonly distance: number;
  /** `MARK_RELATIVE`, `MARK_ABSOLUTE` or `MARK_UPRIGHT`. */
  readonly orientation: number;
  /** From text space to pattern units, with x along the line. */
  readonly matrix: Matrix;
  readonly run: GlyphRun;
}

/**
 * Collects items in drawing order. Styles, groups and dash patterns are referred to by the numbers that their
 * methods return. An item with a number that is not finite is refused with a DamageError and leaves no trace.
 */
export class SceneBuilder {
  /** The size of the open group with every instance expanded, in numbers of `data`. */
  openExpansion = 0;
  private readonly data: NumberBuffer<Float64Array>;
  private readonly items = new NumberBuffer<Int32Array>(Int32Array, 1 << 9, spareItems);
  /** The items of the groups still open, innermost last. */
  private readonly pending = new NumberBuffer<Int32Array>(Int32Array, 1 << 9, sparePending);
  private readonly groups: number[] = [];
  private readonly styles: Style[] = [];
  private readonly styleIndex = new Map<string, number>();
  private readonly glyphOffsets = new Map<Glyph, number>();
  private readonly characters = new Map<number, { text: string; advance: number }>();
  private readonly notes = new Map<number, readonly Note[]>();
  private readonly runOffsets: number[] = [];
  private readonly pictureOffsets = new Map<Picture, number>();
  private pictureBytes = 0;
  private readonly pictureIndices = new Map<Picture, number>();
  private readonly writer: PathWriter;
  private pathStart = 0;
  private pathMatrix: Matrix = IDENTITY;
  private markerSize = 0;
  private isShaded = false;
  /** For each finished group: its size with every instance expanded, in numbers of `data`. */
  private readonly expansions: number[] = [];

  /** With the plot kernel's `dataInKernel`, the Scene's data is written where that kernel reads it. */
  constructor(spareData?: SpareArray<Float64Array>) {
    this.data = new NumberBuffer<Float64Array>(Float64Array, 1 << 10, spareData);
    this.writer = new PathWriter(this.data);
  }

  /** Equal styles get the same number. */
  addStyle(style: Style): number {
    const { color, opacity, weight, dash, dashScale, cap, join, layer, colorIndex, plotStyle } = style;
    const pen = style.pen ? JSON.stringify(style.pen) : '';
    const key = `${pen}${color} ${opacity} ${weight} ${dash} ${dashScale} ${cap} ${join} ${colorIndex} ${plotStyle}\n${layer}`;
    let index = this.styleIndex.get(key);
    if (index === undefined) this.styleIndex.set(key, (index = this.styles.push(style) - 1));
    return index;
  }

  /** Starts from a finished Scene, with the numbers that it uses. Returns its picture, as a group to place. */
  adopt({
    data,
    items,
    groups,
    styles,
    pixels,
    pictures,
    markerSize,
    isShaded = false,
    characters,
    notes,
  }: Scene): number {
    this.data.append(data);
    this.items.append(items);
    groups.forEach((item, i) => (this.groups[i] = item));
    styles.forEach((style) => this.styles.push(style));
    while (2 * this.expansions.length < groups.length) this.expansions.push(0);
    this.pictureOffsets.set({ width: 0, height: 0, pixels }, 0);
    this.pictureBytes = pixels.length;
    pictures?.forEach((picture, index) => this.pictureIndices.set(picture, index));
    this.markerSize = markerSize;
    this.isShaded = isShaded;
    characters?.forEach((character, offset) => this.characters.set(offset, character));
    notes?.forEach((list, offset) => this.notes.set(offset, list));
    return groups.length / 2 - 1;
  }

  /** Where the data of what is added next will start. It stays valid in the finished Scene. */
  get offset(): number {
    return this.data.length;
  }

  /** Of the groups that are still open. */
  get itemCount(): number {
    return this.pending.length / layout.ITEM_WORDS;
  }

  /** Of the groups that have been closed. */
  get closedItemCount(): number {
    return this.items.length / layout.ITEM_WORDS;
  }

  get groupCount(): number {
    return this.expansions.length;
  }

  /** These three take what a kernel has written. Its offsets and its numbers of groups continue those here. */
  appendData(memory: Float64Array, first: number, count: number): void {
    this.data.appendRange(memory, first, count);
  }

  appendOpenItems(memory: Int32Array, first: number, count: number): void {
    this.pending.appendRange(memory, first, count);
  }

  appendClosedItems(memory: Int32Array, first: number, count: number): void {
    this.items.appendRange(memory, first, count);
  }

  /** Lists a range of the closed items as the next group. */
  listGroup(firstItem: number, endItem: number, expansion: number): number {
    this.groups.push(firstItem, endItem);
    return this.expansions.push(expansion) - 1;
  }

  /** Makes a group of the open items from this one on. */
  closeGroup(firstItem: number): number {
    const { pending, closedItemCount } = this;
    this.items.append(pending.values.subarray(firstItem * layout.ITEM_WORDS, pending.length));
    pending.length = firstItem * layout.ITEM_WORDS;
    return this.listGroup(closedItemCount, this.closedItemCount, this.openExpansion);
  }

  styleAt(index: number): Style {
    return this.styles[index];
  }

  /** Elements are as in `LineFamily.dashes`, and must not all be zero. `fit` is one of the `FIT_` constants. */
  dashPattern(elements: readonly number[], marks: readonly DashMark[] = [], fit = layout.FIT_ENDS): number {
    let reach = 0;
    const records = marks.flatMap(({ distance, orientation, matrix, run }) => {
      const start = this.writeRun(matrix, run);
      reach = Math.max(reach, reachOf(matrix, run));
      return [distance, orientation, start, this.data.length];
    });
    const period = elements.reduce((sum, length) => sum + Math.abs(length), 0);
    const start = this.data.append([period, elements.length, marks.length, reach, fit, ...elements, ...records]);
    this.checkNumbers(start);
    return start;
  }

  line(style: number, x0: number, y0: number, x1: number, y1: number): void {
    const at = this.data.reserve(4);
    const { values } = this.data;
    values[at] = x0;
    values[at + 1] = y0;
    values[at + 2] = x1;
    values[at + 3] = y1;
    this.addItem(layout.LINE, style, at);
  }

  /** An item whose numbers have been made and checked elsewhere. Returns where they start here. */
  copyItem(kind: number, style: number, numbers: Float64Array, from: number, to: number): number {
    const start = this.data.reserve(to - from);
    const { values } = this.data;
    for (let i = from, at = start; i < to; i++) values[at++] = numbers[i];
    this.listItem(kind, style, start);
    return start;
  }

  /** `flags` may hold `BOTH_WAYS`. */
  ray(style: number, x: number, y: number, dx: number, dy: number, flags = 0): void {
    this.addItem(layout.RAY | flags, style, this.data.append([x, y, dx, dy]));
  }

  /** Starts the path that the next `stroke`, `fill`, `hatch` or `clippedInstance` uses. Add nothing else until then. */
  beginPath(matrix: Matrix = IDENTITY): PathWriter {
    this.pathStart = this.data.length;
    this.pathMatrix = matrix;
    return this.writer.begin(matrix);
  }

  /** The same for a path that another `PathWriter` wrote. */
  copyPath(path: Float64Array): void {
    this.beginPath();
    this.data.append(path);
  }

  /** `flags` may hold `DASH_EACH_SEGMENT`. */
  stroke(style: number, flags = 0): void {
    this.addItem(layout.STROKE | flags, style, this.pathStart);
  }

  /** `flags` may hold `NONZERO` and `LINEWORK`. */
  fill(style: number, flags = 0): void {
    this.addItem(layout.FILL | flags, style, this.pathStart);
  }

  /** Fills the path with lines. `flags` may hold `NONZERO`. */
  hatch(style: number, families: readonly LineFamily[], flags = 0): void {
    if (this.data.length === this.pathStart) return;
    const [a, b, c, d, e, f] = this.pathMatrix;
    this.prefixPath([this.data.length - this.pathStart]);
    for (const { angle, base, offset, dashes } of families) {
      const cos = Math.cos(angle);
      const sin = Math.sin(angle);
      this.data.append([a * base.x + c * base.y + e, b * base.x + d * base.y + f]);
      this.data.append([a * cos + c * sin, b * cos + d * sin]);
      this.data.append([a * offset.x + c * offset.y, b * offset.x + d * offset.y, dashes.length]);
      this.data.append(dashes);
    }
    this.addItem(layout.HATCH | flags, style, this.pathStart);
  }

  /** `vertices` as `layout.RIBBON` lists them. `flags` may hold `CLOSED` and `DASH_EACH_SEGMENT`. */
  ribbon(style: number, matrix: Matrix, vertices: ArrayLike<number>, flags = 0): void {
    const start = this.data.append(matrix);
    this.data.append(vertices);
    this.addItem(layout.RIBBON | flags, style, start);
  }

  /** `matrix` maps text space, where a capital is 1 high. Glyphs are never dashed. */
  glyphs(style: number, matrix: Matrix, run: GlyphRun): void {
    const start = this.writeRun(matrix, run);
    if (this.data.length > start + matrix.length) this.addItem(layout.GLYPHS, style, start);
    else this.data.length = start;
  }

  /** An upright glyph whose unit is `size` times the height of the whole scene. */
  marker(style: number, x: number, y: number, glyph: Glyph, size: number): void {
    this.addItem(layout.MARKER, style, this.data.append([x, y, this.offsetOfMarker(glyph, size), size]));
  }

  /** As `offsetOf`, for the glyph of markers that have this size. */
  offsetOfMarker(glyph: Glyph, size: number): number {
    this.markerSize = Math.max(this.markerSize, size);
    return this.offsetOf(glyph);
  }

  /** `matrix` maps the unit square, with y down the picture. `flags` may hold `STENCIL` or `SHADED`. */
  image(style: number, matrix: Matrix, picture: Picture, flags = 0): void {
    const offset = flags & layout.SHADED ? this.offsetOfTriangles(picture) : this.indexOfPicture(picture);
    this.addItem(layout.IMAGE | flags, style, this.data.append([...matrix, picture.width, picture.height, offset]));
  }

  /** Collects what `draw` adds into a group, which shows wherever it is placed. Undefined if it added nothing. */
  group(draw: () => void): number | undefined {
    const first = this.pending.length;
    const outerExpansion = this.openExpansion;
    this.openExpansion = 0;
    try {
      draw();
      return this.pending.length > first ? this.closeGroup(first / layout.ITEM_WORDS) : undefined;
    } finally {
      this.pending.length = first;
      this.openExpansion = outerExpansion;
    }
  }

  /** Puts a note around the items that have been added since `itemCount` was `first`. */
  annotate(first: number, note: Note): void {
    const { values, length } = this.pending;
    for (let at = first * layout.ITEM_WORDS + 2; at < length; at += layout.ITEM_WORDS) {
      // The parts of an entity may have its link too.
      const inner = this.notes.get(values[at])?.filter((other) => !isSameLink(other, note)) ?? [];
      this.notes.set(values[at], [note, ...inner]);
    }
  }

  /** A measure of the work of drawing a group once; without an argument, the open group so far. */
  expansionOf(group?: number): number {
    return group === undefined ? this.openExpansion : this.expansions[group];
  }

  instance(group: number, matrix: Matrix, dashFactor = 1): void {
    this.beginPath();
    this.clippedInstance(group, matrix, dashFactor);
  }

  /** Places a group, clipped to the path by the even-odd rule. `flags` may hold `CLIP_INVERTED`. */
  clippedInstance(group: number, matrix: Matrix, dashFactor = 1, flags = 0): void {
    const at = this.prefixPath(matrix, 1);
    this.data.values[at] = dashFactor;
    this.addItem(layout.INSTANCE | flags, group, this.pathStart);
    this.openExpansion += this.expansions[group];
  }

  /** Where the Scene has a glyph, which is written on first use. */
  offsetOf(glyph: Glyph): number {
    let offset = this.glyphOffsets.get(glyph);
    if (offset === undefined) {
      const { path, bounds } = glyph;
      offset = this.data.append([path.length, glyph.filled ? 1 : 0, bounds[0], bounds[1], bounds[2], bounds[3]]);
      this.data.append(path);
      this.checkNumbers(offset);
      this.glyphOffsets.set(glyph, offset);
      if (glyph.text) this.characters.set(offset, { text: glyph.text, advance: glyph.advance ?? 0 });
    }
    return offset;
  }

  /** The scene so far. Drawing may go on afterwards, unless the plot kernel has been given this very object. */
  finish(): Scene {
    const placed = this.items.length;
    // Without blocks there is nothing to join, and a copy would add to the peak of a large drawing.
    const items = placed > 0 ? new Int32Array(placed + this.pending.length) : this.pending.keep();
    if (placed > 0) {
      this.items.moveTo(items.subarray(0, placed));
      this.pending.moveTo(items.subarray(placed));
    }
    const pixels = new Uint8Array(this.pictureBytes);
    for (const [picture, offset] of this.pictureOffsets) pixels.set(picture.pixels, offset);
    const groups = new Int32Array(this.groups.length + 2);
    groups.set(this.groups);
    groups.set([placed / layout.ITEM_WORDS, items.length / layout.ITEM_WORDS], this.groups.length);
    const parts = {
      items,
      pixels,
      pictures: [...this.pictureIndices.keys()],
      groups,
      styles: [...this.styles],
      markerSize: this.markerSize,
      isShaded: this.isShaded,
      characters: this.characters,
      notes: this.notes,
    };
    return sceneWithData(parts, this.data);
  }

  /** Puts `header` and `spare` more slots in front of the open path; returns the index of the first spare slot. */
  private prefixPath(header: ArrayLike<number>, spare = 0): number {
    const start = this.pathStart;
    const end = this.data.reserve(header.length + spare);
    const { values } = this.data;
    if (end > start) values.copyWithin(start + header.length + spare, start, end);
    for (let i = 0; i < header.length; i++) values[start + i] = header[i];
    return start + header.length;
  }

  private writeRun(matrix: Matrix, { glyphs, positions }: GlyphRun): number {
    // A new glyph's path must be written before the run begins.
    const offsets = this.runOffsets;
    for (let i = 0; i < glyphs.length; i++) offsets[i] = glyphs[i].path.length > 0 ? this.offsetOf(glyphs[i]) : -1;
    const start = this.data.reserve(matrix.length + 3 * glyphs.length);
    const { values } = this.data;
    let at = start;
    for (let i = 0; i < matrix.length; i++) values[at++] = matrix[i];
    for (let i = 0; i < glyphs.length; i++) {
      if (offsets[i] < 0) continue;
      values[at++] = offsets[i];
      values[at++] = positions[2 * i];
      values[at++] = positions[2 * i + 1];
    }
    this.data.length = at;
    return start;
  }

  private addItem(kind: number, style: number, start: number): void {
    if (this.data.length === start) return;
    this.checkNumbers(start);
    this.listItem(kind, style, start);
  }

  private listItem(kind: number, style: number, start: number): void {
    const end = this.data.length;
    const at = this.pending.reserve(layout.ITEM_WORDS);
    const { values } = this.pending;
    values[at] = kind;
    values[at + 1] = style;
    values[at + 2] = start;
    values[at + 3] = end;
    this.openExpansion += end - start;
  }

  private indexOfPicture(picture: Picture): number {
    if (!this.pictureIndices.has(picture)) this.pictureIndices.set(picture, this.pictureIndices.size);
    return this.pictureIndices.get(picture)!;
  }

  private offsetOfTriangles(triangles: Picture): number {
    const offset = this.pictureOffsets.get(triangles) ?? this.pictureBytes;
    if (offset === this.pictureBytes) this.pictureBytes += triangles.pixels.length;
    this.pictureOffsets.set(triangles, offset);
    this.isShaded = true;
    return offset;
  }

  private checkNumbers(start: number): void {
    const { values, length } = this.data;
    for (let i = start; i < length; i++) {
      if (Math.abs(values[i]) < layout.MAX_MAGNITUDE) continue;
      this.data.length = start;
      throw new DamageError(`${values[i]} is not a usable coordinate`);
    }
  }
}

function isSameLink(a: Note, b: Note): boolean {
  return a.kind === 'link' && b.kind === 'link' && a.url === b.url;
}

/** No less than the distance from the origin to the farthest point of the run. */
export function reachOf([a, b, c, d, e, f]: Matrix, { glyphs, positions }: GlyphRun): number {
  let farthest = 0;
  glyphs.forEach(({ bounds: [minX, minY, maxX, maxY] }, i) => {
    const x = Math.abs(positions[2 * i]) + Math.max(-minX, maxX);
    const y = Math.abs(positions[2 * i + 1]) + Math.max(-minY, maxY);
    farthest = Math.max(farthest, Math.hypot(a, b) * x + Math.hypot(c, d) * y);
  });
  return farthest + Math.hypot(e, f);
}
