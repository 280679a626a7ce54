import { Card } from './card.js';
import { byId, chosenIn } from './dom.js';
import type { Files } from './intake.js';
import { counted, duration } from './words.js';

/** From the library's table of inputs; see vite.config.ts. */
declare const INPUT_EXTENSIONS: string[];

const DRAWING = new RegExp(`\\.(${INPUT_EXTENSIONS.join('|')})(\\.gz)?$`, 'i');
/** Fonts, linetypes, patterns, plot styles and images. */
const COMPANION = /\.(shx|shp|tt[fc]|ot[fc]|lin|pat|ctb|stb|png|jpe?g|tiff?|bmp)$/i;
/** The library would queue the rest itself, but then a card's time would include the wait. */
const AT_ONCE = Math.min(navigator.hardwareConcurrency, 8);
const NATURAL_ORDER = new Intl.Collator(undefined, { numeric: true }).compare;

/** The grid of thumbnails. */
export class Gallery {
  private readonly grid = byId('grid');
  private readonly ground = byId('ground');
  private readonly cards = new Map<string, Card>();
  private readonly waiting = new Set<Card>();
  /** All that a drawing may refer to, the other drawings included. */
  private files: Files = {};
  private batch = new AbortController();

  constructor(private readonly onOpen: (file: File, files: Files, background: string) => void) {
    this.ground.onchange = () => this.draw([...this.cards.values()]);
  }

  add(given: Files): void {
    const paths = Object.keys(given).sort(NATURAL_ORDER);
    const usable = paths.filter((path) => DRAWING.test(path) || COMPANION.test(path));
    for (const path of usable) this.files[path] = given[path];
    const added = usable.filter((path) => DRAWING.test(path)).map((path) => this.cardFor(path));
    this.grid.prepend(...added.map((card) => card.root));
    const improved = usable.length > 0 ? [...this.cards.values()].filter((card) => card.incomplete) : [];
    const others = paths.length - usable.length;
    this.draw([...added, ...improved], others > 0 ? [`${counted(others, 'other file')} left out`] : []);
  }

  clear(): void {
    this.batch.abort();
    for (const card of this.cards.values()) this.remove(card);
    this.files = {};
  }

  private cardFor(path: string): Card {
    const old = this.cards.get(path);
    if (old) this.remove(old);
    const file = this.files[path];
    const card = new Card(path, file, () => this.onOpen(file, this.files, chosenIn(this.ground)));
    this.cards.set(path, card);
    return card;
  }

  private remove(card: Card): void {
    card.root.remove();
    card.release();
    this.cards.delete(card.path);
    this.waiting.delete(card);
  }

  /** Starts over with these cards and any that still wait. */
  private async draw(cards: Card[], remarks: string[] = []): Promise<void> {
    this.batch.abort();
    const { signal } = (this.batch = new AbortController());
    const background = (this.grid.dataset.ground = chosenIn(this.ground));
    for (const card of cards) this.waiting.add(card);
    // A screen reader should tell the outcome, not every step.
    const tally = Object.assign(byId('tally'), { ariaBusy: 'true' });
    // Laying out new cards is a task of its own.
    await new Promise((resolve) => setTimeout(resolve));
    if (signal.aborted) return;
    const queue = [...this.waiting];
    const total = queue.length;
    const files = Object.fromEntries(Object.entries(this.files).filter(([path]) => COMPANION.test(path)));
    const options = { ...queue.at(0)?.pictureSize(), files, background, signal };
    const start = performance.now();
    let failed = 0;

    const work = async (): Promise<void> => {
      for (let card; (card = queue.shift());) {
        tally.textContent = `Drawing ${total - queue.length} of ${total}`;
        if (!(await card.draw(options, this.files))) failed++;
        if (signal.aborted) return;
        this.waiting.delete(card);
      }
    };
    await Promise.all(Array.from({ length: AT_ONCE }, work));
    if (signal.aborted) return;
    const done = `${counted(total - failed, 'drawing')} in ${duration(performance.now() - start)}`;
    const outcome = [
      total > 0 ? done : 'No DXF, DWG or HP-GL among those',
      ...(failed > 0 ? [`${failed} failed`] : []),
    ];
    tally.textContent = [...outcome, ...remarks].join(' · ');
    tally.ariaBusy = 'false';
  }
}
