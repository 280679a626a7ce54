/** What is added to a finished Scene: the stamp of a page, and the cells and labels of a contact sheet. */
import { FontSet } from '../assets/fonts/font-set.js';
import type { Resources } from '../assets/resources.js';
import { rethrowUnlessDamage } from '../base/damage.js';
import { WhiteprintError } from '../base/errors.js';
import type { Bounds } from '../base/geometry/bounds.js';
import type { Matrix } from '../base/geometry/matrix.js';
import { ringOf } from '../base/geometry/polygon.js';
import type { Warnings } from '../base/warnings.js';
import { SketchComposer } from '../input/sketch/composer.js';
import type { Mark } from '../input/sketch/data.js';
import type { Page } from '../kernel/plot.js';
import { measureExtents } from '../kernel/plotter.js';
import { MM_PER_INCH } from '../page/paper.js';
import { stampHeight } from '../page/sizing.js';
import { splitByLayer } from '../scene/layers.js';
import { DEFAULT_STYLE, type Scene, type Style } from '../scene/scene.js';
import { TextLog } from '../text/log.js';

const NO_CLIP = new Float64Array();
const TEXT_WEIGHT = 0.18;
/** Of the longer side of a cell. */
const LABEL_HEIGHT = 0.04;
const GUTTER = 0.04;
/** The shape that a contact sheet aims at. */
const SHEET_ASPECT = Math.SQRT2;

class OverlayBuilder {
  private readonly fonts: FontSet;

  constructor(
    private readonly resources: Resources,
    private readonly warnings: Warnings,
  ) {
    this.fonts = new FontSet(resources, { codePage: 0 });
  }

  /** `draw` adopts a Scene, whose `texts` these are. */
  async compose({ texts }: Scene, draw: (composer: SketchComposer) => void): Promise<Scene> {
    let composer: SketchComposer;
    do {
      composer = new SketchComposer(this.fonts, true);
      composer.texts = texts && new TextLog();
      drawInRange(draw, composer);
    } while (await this.resources.settle());
    this.warnings.addAll(composer.warnings.list());
    return { ...composer.scene.finish(), texts: texts?.concat(composer.texts!.marks) };
  }

  /** A line of text from (x, y), made smaller than `height` if it would be longer than `room`. */
  line(text: string, x: number, y: number, height: number, room: number): Mark {
    // The sign for a percent sign keeps %%d and the like from being read as codes.
    const mark = { kind: 'text', text: text.replace(/%(?=%)|(?<=%)%/g, '%%%'), x, y } as const;
    const trial = new SketchComposer(this.fonts, true);
    trial.draw([{ ...mark, x: 0, style: { height: 1 } }]);
    const length = measureExtents(trial.scene.finish())?.[2] ?? 0;
    return { ...mark, style: { height: Math.min(height, Math.abs(room / length)), weight: TEXT_WEIGHT } };
  }
}

function drawInRange(draw: (composer: SketchComposer) => void, composer: SketchComposer): void {
  try {
    draw(composer);
  } catch (error) {
    rethrowUnlessDamage(error);
    throw new WhiteprintError('limit', `the page spans too many units for a stamp or labels: ${error.message}`);
  }
}

/** Fills in `{scale}` and the `fields`. Other braces stay. */
export function stampText(template: string, fields: Record<string, string>, page: Page, unitSize: number): string {
  const ratio = (Math.hypot(page.transform[0], page.transform[1]) * MM_PER_INCH) / page.dpi / unitSize;
  const term = Number(Math.max(ratio, 1 / ratio).toPrecision(4));
  const values = new Map(Object.entries({ ...fields, scale: ratio > 1 ? `${term}:1` : `1:${term}` }));
  return template.replace(/\{(\w+)\}/g, (field, name: string) => values.get(name) ?? field);
}

/** The Scene, clipped to the page's frame, with a line of text in the page's bottom left corner. */
export function stamped(
  scene: Scene,
  page: Page,
  text: string,
  resources: Resources,
  warnings: Warnings,
): Promise<Scene> {
  const [a, b, c, d, e, f] = page.transform;
  const determinant = a * d - b * c;
  const [p, q, r, s] = [d, -b, -c, a].map((entry) => entry / determinant);
  const fromPixels: Matrix = [p, q, r, s, -p * e - r * f, -q * e - s * f];
  // The same, but with y up from the foot of the page.
  const upright: Matrix = [p, q, -r, -s, fromPixels[4] + r * page.height, fromPixels[5] + s * page.height];
  const height = stampHeight(page.dpi);
  const inset = Math.min(2 * height, page.width / 20);
  const overlay = new OverlayBuilder(resources, warnings);
  return overlay.compose(scene, (composer) => {
    const picture = composer.scene.adopt(scene);
    composer.scene.beginPath(fromPixels).polygon(ringOf(page.frame));
    composer.scene.clippedInstance(picture, [1, 0, 0, 1, 0, 0]);
    const line = overlay.line(text, inset, height / 2, height, page.width - 2 * inset);
    composer.draw([{ kind: 'place', marks: [line], matrix: upright, clip: NO_CLIP }]);
  });
}

/** A grid with each layer's part of `frame` in a cell of its own, above its name. */
export async function contactSheet(
  scene: Scene,
  frame: Bounds,
  resources: Resources,
  warnings: Warnings,
): Promise<{ scene: Scene; extents: Bounds }> {
  const { split, pictures } = splitByLayer(scene);
  const [spanX, spanY] = [frame[2] - frame[0], frame[3] - frame[1]];
  const side = Math.max(spanX, spanY) || 1;
  const [gutter, label] = [side * GUTTER, side * LABEL_HEIGHT];
  const [width, height] = [Math.max(spanX, side / 3) + gutter, spanY + gutter];
  const [pitchX, pitchY] = [width + gutter, height + 2 * label + gutter];
  const count = Math.max(1, pictures.size);
  const rows = Math.min(count, Math.max(1, Math.round(Math.sqrt((count * pitchX) / pitchY / SHEET_ASPECT))));
  const columns = Math.ceil(count / rows);
  // A cell is a reduced page, so its pens are reduced too.
  const reduced = ({ pen, ...style }: Style): Style => ({
    ...style,
    pen: { ...pen, weightScale: (pen?.weightScale ?? 1) / Math.max(rows, columns) },
  });
  const overlay = new OverlayBuilder(resources, warnings);
  const sheet = await overlay.compose(scene, (composer) => {
    const builder = composer.scene;
    builder.adopt({ ...split, styles: split.styles.map(reduced) });
    const border = builder.addStyle({ ...DEFAULT_STYLE, color: 0xa0a0a0, weight: 0.13 });
    [...pictures].forEach(([layer, group], i) => {
      const [x, y] = [(i % columns) * pitchX, -Math.floor(i / columns) * pitchY];
      const cell = ringOf([x, y - height, x + width, y]);
      builder.beginPath().polygon(cell);
      builder.clippedInstance(group, [1, 0, 0, 1, x + (width - spanX) / 2 - frame[0], y - gutter / 2 - frame[3]]);
      builder.beginPath().polygon(cell);
      builder.stroke(border);
      composer.draw([overlay.line(layer, x, y - height - 1.5 * label, label, width)]);
    });
  });
  return { scene: sheet, extents: [0, gutter - Math.ceil(count / columns) * pitchY, columns * pitchX - gutter, 0] };
}
