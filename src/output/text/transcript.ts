/**
 * What the glyphs of a Scene say. The words are those of the Scene's texts, the same that `extractText` lists, and each
 * character is paired with the glyph that draws it.
 */
import { RIGHT_TO_LEFT, type VisualOrder } from '../../assets/fonts/shaping/scripts.js';
import { lastUpTo } from '../../base/bisect.js';
import { CharacterFlag, END_OF_TRANSCRIPT } from '../../kernel/vector-layout.js';
import { peekData } from '../../scene/in-place.js';
import { GLYPHS, ITEM_WORDS, KIND_MASK, PLACEMENT_LENGTH, RUN_HEADER_LENGTH } from '../../scene/layout.js';
import type { Scene, SceneText } from '../../scene/scene.js';
import { printable } from '../../text/legible.js';
import { align, isBlank } from './align.js';
import { CharacterRows } from './character-rows.js';

interface Character {
  /** One code point. */
  readonly text: string;
  /** Its place in the order of reading, within its row. */
  readonly index: number;
  /** Its mirror image, if it is a bracket that is set from right to left. */
  readonly mirrored: string | undefined;
  /** Where its glyph is placed in the Scene's data, or -1. All letters of a shaped word have the same. */
  readonly placement: number;
}

/** A row before its characters have their glyphs. */
interface Source {
  readonly letters: readonly string[];
  readonly startsParagraph: boolean;
  readonly drawn: readonly Drawn[];
}

/** One of the characters that a glyph stands for; empty if it tells none. */
interface Drawn {
  readonly text: string;
  readonly run: number;
  readonly placement: number;
}

/** AutoCAD's own PDFs spell the diameter sign as the empty set, so that is what people search a plot for. */
const DIAMETER = '⌀';
const EMPTY_SET = '∅';
/** In capital heights. Between glyphs whose text is not known, a wider gap is a space. */
const NARROWEST_SPACE = 0.2;

/** What `printable` changes, what is not drawn but for spaces and line feeds, and what is spelled in another way. */
const NOT_PLAIN = /[^\S \n]|[^\P{C}\n]|[⌀\u{10000}-\u{10ffff}]/u;
const BEYOND_ASCII = /[^ -~\n]/;
const LINE_FEED = 0x0a;
const SPACE = 0x20;
const NEW_PARAGRAPH = CharacterFlag.StartsRow | CharacterFlag.StartsParagraph;

export async function transcriptsOf(scene: Scene): Promise<Transcripts> {
  const needsOrder = [...(scene.texts ?? []), ...(scene.characters?.values() ?? [])].some(({ text }) =>
    RIGHT_TO_LEFT.test(text),
  );
  const bidi = needsOrder ? await import('../../assets/fonts/shaping/bidi.js') : undefined;
  return new Transcripts(scene, bidi?.visualOrder);
}

export class Transcripts {
  private readonly texts: readonly SceneText[];
  private readonly textStarts: readonly number[];
  /** Where each run of glyphs ends, by its start; and those starts in order, followed by one beyond all data. */
  private readonly runEnds = new Map<number, number>();
  private readonly runs: Int32Array;
  /** The UTF-16 unit of each glyph that stands for one, by the glyph's offset. */
  private readonly codes = new Map<number, number>();
  private readonly rows = new CharacterRows();

  constructor(
    private readonly scene: Scene,
    private readonly visualOrder: VisualOrder | undefined,
  ) {
    const { items, texts = [] } = scene;
    this.texts = texts;
    this.textStarts = texts.map(({ start }) => start);
    for (let at = 0; at < items.length; at += ITEM_WORDS)
      if ((items[at] & KIND_MASK) === GLYPHS) this.runEnds.set(items[at + 2], items[at + 3]);
    this.runs = new Int32Array([...this.runEnds.keys(), 2 ** 31 - 1]).sort();
    scene.characters?.forEach(({ text }, glyph) => text.length === 1 && this.codes.set(glyph, text.charCodeAt(0)));
  }

  /** This is the same for all the runs of glyphs of one text. It is the run itself if no text of the Scene covers that. */
  keyOf(run: number): number {
    let first = lastUpTo(this.textStarts, run);
    if (!(first >= 0 && run < this.texts[first].end)) return run;
    while (first > 0 && this.texts[first].continues) first--;
    return -1 - first;
  }

  /** The characters of a text, which are valid until the next call. Those of each line are in the order in which they are seen. */
  of(key: number): CharacterRows {
    const { rows } = this;
    rows.count = 0;
    if (!(key < 0 && this.addIfPlain(-1 - key))) {
      rows.count = 0;
      this.transcribe(key < 0 ? this.sourcesOf(-1 - key) : [this.guessed(key)]);
    }
    rows.add(END_OF_TRANSCRIPT, 0, 0, 0, 0);
    return rows;
  }

  /** The offset in the Scene's data at which the text of a run ends, or 0. */
  endOf(run: number): number {
    return this.texts[lastUpTo(this.textStarts, run)]?.end ?? 0;
  }

  /** Nearly every text has one glyph for each character but its blanks, and needs no alignment. Any other gives false. */
  private addIfPlain(index: number): boolean {
    const { rows, runs, texts } = this;
    const { text, start, end, breaks = [] } = texts[index];
    if (index + 1 < texts.length && texts[index + 1].continues) return false;
    if (BEYOND_ASCII.test(text) && (NOT_PLAIN.test(text) || RIGHT_TO_LEFT.test(text))) return false;
    const data = peekData(this.scene);
    let nextRun = lastUpTo(runs, start - 1) + 1;
    let placement = 0;
    let runEnd = 0;
    for (let line = 0; line <= breaks.length; line++) {
      const first = line > 0 ? breaks[line - 1].index : 0;
      const last = line < breaks.length ? breaks[line].index : text.length;
      const lineEnd = line < breaks.length ? breaks[line].start : end;
      let flags: number = first === 0 || text[first - 1] === '\n' ? NEW_PARAGRAPH : CharacterFlag.StartsRow;
      for (let i = first; i < last; i++) {
        const code = text.charCodeAt(i);
        if (code > SPACE && placement === runEnd && runs[nextRun] < lineEnd) {
          placement = runs[nextRun] + RUN_HEADER_LENGTH;
          runEnd = this.runEnds.get(runs[nextRun++])!;
        }
        if (code > SPACE && (placement === runEnd || this.codes.get(data[placement] | 0) !== code)) return false;
        if (code !== LINE_FEED) rows.add(code, i - first, 0, code > SPACE ? placement : -1, flags);
        if (code > SPACE) placement += PLACEMENT_LENGTH;
        flags = code === LINE_FEED ? NEW_PARAGRAPH : 0;
      }
      if (placement < runEnd || runs[nextRun] < lineEnd) return false;
    }
    return true;
  }

  private sourcesOf(first: number): Source[] {
    const { texts } = this;
    let last = first;
    while (texts[last + 1]?.continues) last++;
    const { text, start, breaks = [] } = texts[first];
    const bounds = [{ index: 0, start }, ...breaks, { index: text.length, start: texts[last].end }];
    return bounds.slice(1).map((next, i) => ({
      letters: [...printable(text.slice(bounds[i].index, next.index)).replaceAll(DIAMETER, EMPTY_SET)],
      startsParagraph: i === 0 || text[bounds[i].index - 1] === '\n',
      drawn: this.drawnBetween(bounds[i].start, next.start),
    }));
  }

  /** For the glyphs of an underlay or an OLE object, which no text of the Scene covers. */
  private guessed(run: number): Source {
    const { characters } = this.scene;
    const data = peekData(this.scene);
    const drawn = this.drawnBetween(run, run + 1).filter(({ text }) => text !== '');
    const seen: string[] = [];
    let pen = Infinity;
    for (const { text, placement } of drawn) {
      if (data[placement + 1] - pen > NARROWEST_SPACE) seen.push(' ');
      seen.push(text);
      pen = data[placement + 1] + characters!.get(data[placement])!.advance;
    }
    // Ordering twice gives back the order of reading, but for rare mixtures of directions.
    const letters = this.visualOrder?.([seen])[0].map(({ index, mirrored }) => mirrored ?? seen[index]) ?? seen;
    return { letters, startsParagraph: true, drawn };
  }

  private drawnBetween(start: number, end: number): Drawn[] {
    const { characters } = this.scene;
    const data = peekData(this.scene);
    const drawn: Drawn[] = [];
    for (let i = lastUpTo(this.runs, start - 1) + 1; this.runs[i] < end; i++) {
      const run = this.runs[i];
      const runEnd = this.runEnds.get(run)!;
      for (let placement = run + RUN_HEADER_LENGTH; placement < runEnd; placement += PLACEMENT_LENGTH) {
        const before = drawn.length;
        for (const text of characters?.get(data[placement])?.text ?? '')
          if (!isBlank(text)) drawn.push({ text, run, placement });
        if (drawn.length === before) drawn.push({ text: '', run, placement });
      }
    }
    return drawn;
  }

  private transcribe(sources: readonly Source[]): void {
    const { rows } = this;
    for (let first = 0, end = 1; first < sources.length; first = end++) {
      while (end < sources.length && !sources[end].startsParagraph) end++;
      const paragraph = sources.slice(first, end);
      const isOrdered = this.visualOrder && paragraph.some(({ letters }) => RIGHT_TO_LEFT.test(letters.join('')));
      const orders = isOrdered ? this.visualOrder(paragraph.map(({ letters }) => letters)) : undefined;
      paragraph.forEach((source, i) => addRows(rows, this.paired(source, orders?.[i]), source.startsParagraph));
    }
  }

  /** A shape font sets Hebrew and Arabic in the order in which it is stored, from the left or else from the right. */
  private paired({ letters, drawn }: Source, order: ReturnType<VisualOrder>[number] | undefined): Character[] {
    const isLeftward = order !== undefined && this.runsLeftward(drawn);
    const glyphs = isLeftward ? [...drawn].reverse() : drawn;
    const texts = glyphs.map(({ text }) => text);
    let alignment = align(letters, texts);
    if (order) {
      const seen = align(
        order.map(({ index, mirrored }) => mirrored ?? letters[index]),
        texts,
      );
      if (isLeftward || seen.matches >= alignment.matches) alignment = seen;
      else order = undefined;
    }
    return alignment.partners.map((partner, i) => {
      const index = order ? order[i].index : i;
      return {
        text: letters[index],
        index,
        mirrored: order?.[i].mirrored,
        placement: partner < 0 ? -1 : glyphs[partner].placement,
      };
    });
  }

  /** Either the pen moves to the left or the run is mirrored. */
  private runsLeftward(drawn: readonly Drawn[]): boolean {
    if (drawn.length === 0) return false;
    const data = peekData(this.scene);
    const { run, placement } = drawn[0];
    const last = drawn.findLast((other) => other.run === run)!;
    const isMirrored = data[run] * data[run + 3] < data[run + 1] * data[run + 2];
    // A run whose y axis points down is not backward: all those of XPS are like that.
    return data[last.placement + 1] < data[placement + 1] || (isMirrored && data[run + 3] >= 0);
  }
}

/** A text without breaks of its own, such as the label of a plot, may still hold line feeds. */
function addRows(rows: CharacterRows, characters: readonly Character[], startsParagraph: boolean): void {
  let flags: number = startsParagraph ? NEW_PARAGRAPH : CharacterFlag.StartsRow;
  for (const { text, index, mirrored, placement } of characters) {
    if (RIGHT_TO_LEFT.test(text)) flags |= CharacterFlag.RightToLeft;
    if (text !== '\n') rows.add(text.codePointAt(0)!, index, mirrored?.codePointAt(0) ?? 0, placement, flags);
    flags = text === '\n' ? NEW_PARAGRAPH : 0;
  }
}
