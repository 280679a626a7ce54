/** The search field. It marks text in the view that is shown, and steps through the hits in reading order. */
import type { OpenDrawing, PlotOptions } from '../index.js';
import { button } from './controls.js';
import { element } from './dom.js';
import type { Point, Stage } from './stage.js';

interface Entry {
  readonly folded: string;
  readonly corners: readonly Point[];
}

/** CSS pixels across a text that can be read. */
const LEGIBLE = 18;
const MOST_MARKS = 5000;

export class Search {
  readonly field = element('input', {
    type: 'search',
    placeholder: 'Find text',
    ariaLabel: 'Find text',
    autocomplete: 'off',
  });
  private readonly tally = element('output', { id: 'hits', ariaLabel: 'Hits' });
  private readonly steppers = [
    button('↑', () => void this.step(-1), 'Previous hit'),
    button('↓', () => void this.step(1), 'Next hit'),
  ];
  readonly root = element(
    'div',
    { className: 'search', part: 'search', role: 'search' },
    this.field,
    this.tally,
    ...this.steppers,
  );
  /** The texts of a view are fetched when something is first typed. */
  private view: { drawing: OpenDrawing; options: PlotOptions; entries?: Promise<Entry[]> } | undefined;
  private hits: (readonly Point[])[] = [];
  /** -1 until the first step. */
  private current = -1;
  private finding = Promise.resolve(0);

  constructor(private readonly stage: Stage) {
    this.field.oninput = () => this.find(this.field.value);
    this.field.onkeydown = (event) => {
      // Enter also confirms what is typed through an input method.
      if (event.isComposing) return;
      if (event.key === 'Enter') void this.step(event.shiftKey ? -1 : 1);
      if (event.key !== 'Escape' || this.field.value === '') return;
      // A dialog around the viewer would close.
      event.preventDefault();
      void this.find('');
    };
    stage.overlays.push((context, toScreen) =>
      this.hits.forEach((corners, i) => {
        if (i >= MOST_MARKS && i !== this.current) return;
        // The wide, pale stroke keeps a hit in sight where its text is smaller than a pixel.
        Object.assign(
          context,
          i === this.current
            ? { fillStyle: '#ff6a0040', strokeStyle: '#ff5a00', lineWidth: 3 }
            : { fillStyle: '#ffd40059', strokeStyle: '#ffc400a6', lineWidth: 5 },
        );
        const points = corners.map(toScreen);
        const middle = [0, 1].map((axis) => (points[0][axis] + points[2][axis]) / 2);
        context.beginPath();
        for (const [x, y] of points) context.lineTo(x + 4 * Math.sign(x - middle[0]), y + 4 * Math.sign(y - middle[1]));
        context.closePath();
        context.fill();
        context.stroke();
      }),
    );
  }

  /** What has been typed stays, and is looked for in the new view. */
  show(view?: { drawing: OpenDrawing; options: PlotOptions }): void {
    this.view = view;
    void this.find(this.field.value);
  }

  /** Resolves to the number of hits. */
  find(text: string): Promise<number> {
    if (this.field.value !== text) this.field.value = text;
    return (this.finding = this.look(fold(text)).then(() => this.hits.length));
  }

  mark(
    hits: (readonly Point[])[],
    tally = `${hits.length === 0 ? 'None' : hits.length.toLocaleString('en')} found`,
  ): void {
    [this.hits, this.current, this.tally.textContent] = [hits, -1, tally];
    for (const stepper of this.steppers) stepper.disabled = hits.length === 0;
    this.stage.repaint();
  }

  /** The zoom changes only if the hit is too small to read, or too large to see whole. */
  async step(by: number): Promise<void> {
    await this.finding;
    const { stage, hits } = this;
    if (hits.length === 0) return;
    this.current = this.current < 0 && by < 0 ? hits.length - 1 : (this.current + by + hits.length) % hits.length;
    this.tally.textContent = `${(this.current + 1).toLocaleString('en')} of ${hits.length.toLocaleString('en')}`;
    const corners = hits[this.current];
    const [xs, ys] = [corners.map(({ x }) => x), corners.map(({ y }) => y)];
    const box = [Math.min(...xs), Math.min(...ys), Math.max(...xs), Math.max(...ys)] as const;
    const across = Math.hypot(corners[2].x - corners[1].x, corners[2].y - corners[1].y);
    const scale = Math.min(stage.scaleFor(box), Math.max(stage.camera.scale, across > 0 ? LEGIBLE / across : 0));
    stage.moveTo({ x: (box[0] + box[2]) / 2, y: (box[1] + box[3]) / 2, scale });
  }

  private async look(wanted: string): Promise<void> {
    const { view } = this;
    if (!view || wanted === '') return this.mark([], '');
    const entries = await (view.entries ??= entriesOf(view.drawing, view.options)).catch(() => undefined);
    if (view !== this.view || wanted !== fold(this.field.value)) return;
    if (entries) this.mark(entries.filter(({ folded }) => folded.includes(wanted)).map(({ corners }) => corners));
    else this.mark([], 'Failed');
  }
}

/** Corners are fractions of a pixel, so a small picture places them as well as a large one. */
async function entriesOf(drawing: OpenDrawing, options: PlotOptions): Promise<Entry[]> {
  const { texts = [], transform } = await drawing.render({ ...options, size: 64, keepOutliers: true, textBoxes: true });
  const [toDrawing, hidden] = [new DOMMatrix([...transform]).inverse(), new Set(options.hideLayers)];
  return texts
    .filter(({ layer }) => !hidden.has(layer))
    .map(({ text, corners }) => ({
      folded: fold(text),
      corners: corners.map(([x, y]) => toDrawing.transformPoint({ x, y })),
    }));
}

/** Letter case, full-width forms, line breaks and the three signs for a diameter make no difference. */
function fold(text: string): string {
  return text.normalize('NFKC').toLowerCase().replace(/[⌀∅]/g, 'ø').replace(/\s+/g, ' ').trim();
}
