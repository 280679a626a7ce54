import type { FileRequest, OpenOptions } from 'whiteprint';
import { Card } from './card.js';
import { byId, chosenIn } from './dom.js';
import type { Files } from './intake.js';
import { counted } from './words.js';

/** From the library's table of inputs; see vite.config.ts. */
declare const INPUT_EXTENSIONS: string[];
const DRAWING = new RegExp(`\\.(${INPUT_EXTENSIONS.join('|')})(\\.gz)?$`, 'i');
/** Fonts, linetypes, patterns, plot styles, images and underlays. */
const COMPANION = /\.(shx|shp|tt[fc]|ot[fc]|lin|pat|ctb|stb|png|jpe?g|tiff?|bmp|pdf)$/i;
const NATURAL_ORDER = new Intl.Collator(undefined, { numeric: true }).compare;

const stemOf = (path: string): string => path.replace(/^.*[\\/]|\.(dwg|dxf)$/gi, '').toLowerCase();

/** The grid of thumbnails. */
export class Gallery {
  private readonly grid = byId('grid');
  private readonly ground = byId('ground');
  private readonly cards = new Map<string, Card>();
  /** All that a drawing may refer to, the other drawings included. */
  private files: Files = {};
  private leftOut = 0;

  constructor(private readonly onOpen: (file: File, options: OpenOptions, background: string) => void) {
    this.ground.onchange = () => this.draw([...this.cards.values()]);
  }

  add(given: Files): void {
    const paths = Object.keys(given).sort(NATURAL_ORDER);
    const usable = paths.filter((path) => DRAWING.test(path) || COMPANION.test(path));
    for (const path of usable) this.files[path] = given[path];
    const added = usable.filter((path) => DRAWING.test(path)).map((path) => this.cardFor(path));
    this.grid.prepend(...added.map((card) => card.root));
    this.leftOut = paths.length - usable.length;
    this.draw([...added, ...[...this.cards.values()].filter((card) => card.incomplete && usable.length > 0)]);
  }

  clear(): void {
    this.grid.replaceChildren();
    this.cards.clear();
    this.files = {};
  }

  private cardFor(path: string): Card {
    this.cards.get(path)?.root.remove();
    const file = this.files[path];
    const card = new Card(
      path,
      file,
      () => this.onOpen(file, { files: this.files }, chosenIn(this.ground)),
      () => this.sumUp(),
    );
    this.cards.set(path, card);
    return card;
  }

  private draw(cards: readonly Card[]): void {
    const background = (this.grid.dataset.ground = chosenIn(this.ground));
    // Handing a large folder to every job would take long, so a drawing gets another only when it asks.
    const all = Object.entries(this.files);
    const files = Object.fromEntries(all.filter(([path]) => COMPANION.test(path)));
    const loadFile = ({ name }: FileRequest): File | undefined =>
      all.find(([path]) => stemOf(path) === stemOf(name))?.[1];
    for (const card of cards) card.draw({ files, loadFile, background });
    Object.assign(byId('tally'), { ariaBusy: 'true', textContent: 'Drawing…' });
    // Laying out new cards is a task of its own.
    setTimeout(() => this.sumUp());
  }

  /** Once all that are on the screen are done. A screen reader should tell the outcome, not every step. */
  private sumUp(): void {
    const cards = [...this.cards.values()];
    const isOnScreen = ({ top, bottom }: DOMRect): boolean => top < innerHeight && bottom > 0;
    if (cards.some(({ state, root }) => state === 'waiting' && isOnScreen(root.getBoundingClientRect()))) return;
    const failed = cards.filter(({ state }) => state === 'failed').length;
    const parts = [
      counted(cards.length - failed, 'drawing'),
      failed && `${failed} failed`,
      this.leftOut && `${counted(this.leftOut, 'other file')} left out`,
    ];
    Object.assign(byId('tally'), { ariaBusy: 'false', textContent: parts.filter(Boolean).join(' · ') });
  }
}
