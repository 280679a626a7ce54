/** In a worker: the content stream of a vector page. Its units are the page's pixels, y down. */
import { type Rgba, sameColor, WHITE } from '../../base/color.js';
import { MITER_LIMIT } from '../../kernel/constants.js';
import type { PageResources, Plot } from '../../kernel/plot.js';
import type { Scene } from '../../scene/scene.js';
import { Links } from '../links.js';
import {
  chainOf,
  type Clip,
  decimal,
  type ImageShape,
  type PathShape,
  type Shape,
  shapesOf,
  spelled,
} from '../shapes.js';
import { type Stretch, withStretches } from '../stretches.js';
import { isGlyph, type Passage, Passages } from '../text/passages.js';
import { transcriptsOf } from '../text/transcript.js';
import { deflated } from '../zlib.js';
import { ContentWithForms } from './forms.js';
import { fromPixels, spell } from './syntax.js';
import { TextWriter } from './text.js';

/** A stroke with triangular ends comes as its outline. */
const CAPS = { butt: 0, round: 1, square: 2, triangle: 1 };
const JOINS = { miter: 0, round: 1, bevel: 2 };

function rgb(color: Rgba): string {
  return `${decimal(color[0] / 255, 1e4)} ${decimal(color[1] / 255, 1e4)} ${decimal(color[2] / 255, 1e4)}`;
}

/** Numbers things in the order in which they are first met. */
function numberIn<T>(known: Map<T, number>, key: T): number {
  if (!known.has(key)) known.set(key, known.size);
  return known.get(key)!;
}

/** Writes an operator only if its operands have changed. */
class GraphicsState {
  private readonly operands = new Map<string, string>();

  constructor(private readonly write: (operators: string) => void) {}

  set(operator: string, operands: string): void {
    if (this.operands.get(operator) !== operands) this.write(`${operands} ${operator}\n`);
    this.operands.set(operator, operands);
  }

  setPaint({ color, stroke }: PathShape): void {
    this.set(stroke ? 'RG' : 'rg', rgb(color));
    if (stroke) this.set('j', `${decimal(stroke.width, 1000)} w ${CAPS[stroke.cap]} J ${JOINS[stroke.join]}`);
  }

  clear(): void {
    this.operands.clear();
  }
}

export async function pdfContent(scene: Scene, plot: Plot): Promise<{ bytes: Uint8Array; resources: PageResources }> {
  const transcripts = plot.hasTextLayer ? await transcriptsOf(scene) : undefined;
  const { page, surface } = plot;
  const out = new ContentWithForms();
  const links = new Links(page);
  out.write(`${fromPixels(page)} ${MITER_LIMIT} M\n`);
  if (surface.paper[3] > 0 && !sameColor(surface.paper, WHITE))
    out.write(`${rgb(surface.paper)} rg 0 0 ${page.width} ${page.height} re f\n`);

  const text = new TextWriter(
    scene,
    page,
    (operators) => out.write(operators),
    (shape) => {
      // Viewers differ on which colour the strokes of a glyph take.
      for (const operator of shape.stroke ? ['rg', 'RG'] : ['rg']) state.set(operator, rgb(shape.color));
    },
  );
  const write = (operators: string): void => {
    text.end();
    out.write(operators);
  };
  const layers = new Map<string, number>();
  const opacities = new Map<string, number>();
  const imageNumbers = new Map<string, number>();
  const images: PageResources['images'][number][] = [];
  const state = new GraphicsState(write);
  let clip: Clip | undefined;
  let layer = '';

  /** Sets the clip, the layer and the opacity of a shape. */
  const prepare = (shape: Shape | Stretch): void => {
    // Marked content and saved states must nest.
    if (layer && (shape.layer !== layer || shape.clip !== clip)) {
      write('EMC\n');
      layer = '';
    }
    if (shape.clip !== clip) {
      clip = shape.clip;
      write('Q q\n');
      for (const { path } of chainOf(clip)) write(`${path}W* n\n`);
      state.clear();
    }
    if (shape.layer !== layer) write(`/OC /L${numberIn(layers, (layer = shape.layer))} BDC\n`);
    state.set('gs', `/A${numberIn(opacities, decimal(shape.opacity))}`);
  };
  const draw = (shape: Shape | Stretch): void => {
    prepare(shape);
    if ('shapes' in shape) {
      write(`q 1 0 0 1 ${shape.at.join(' ')} cm `);
      out.writePart(...partOf(shape));
      write('Q\n');
    } else if ('path' in shape) {
      state.setPaint(shape);
      // A shape is the same text wherever it stands, which compresses well.
      write(shape.at ? `q 1 0 0 1 ${shape.at.join(' ')} cm ${painted(shape)}Q\n` : painted(shape));
    } else {
      const number = numberIn(imageNumbers, shape.key);
      images[number] ??= compressed(shape);
      // PDF has a picture's first row at the top of a square whose y points up.
      write(`q ${shape.matrix.map((value) => decimal(value, 1e4)).join(' ')} cm 1 0 0 -1 0 1 cm /I${number} Do Q\n`);
    }
  };
  const drawText = ({ glyphs, lines }: Passage): void => {
    const inCells = new Set(lines.flatMap(({ cells }) => cells.map(({ shape }) => shape)));
    for (const glyph of glyphs) if (!inCells.has(glyph)) draw({ ...glyph, path: spelled(glyph.traced, spell) });
    prepare(glyphs[0]);
    for (const line of lines) text.add(line);
  };

  write('q\n');
  const shapes = withStretches(shapesOf(scene, plot, spell, { findsCopies: true, spellsGlyphs: !transcripts }));
  const passages = transcripts && new Passages(scene, page, transcripts, drawText);
  for (const shape of shapes) {
    links.add(shape);
    passages?.add(shape);
    if (!passages || !isGlyph(shape)) draw(shape);
  }
  passages?.end();
  write(layer ? 'EMC Q\n' : 'Q\n');
  const { bytes, forms } = out.finish();
  return {
    bytes,
    resources: {
      layers: [...layers.keys()],
      opacities: [...opacities.keys()],
      images,
      fonts: text.fonts.list,
      forms,
      links: links.list(),
    },
  };
}

function painted({ path, stroke, nonzero }: PathShape): string {
  return `${path}${stroke ? 'S' : nonzero ? 'f' : 'f*'}\n`;
}

function partOf({ shapes, bounds, at }: Stretch): [content: string, box: string] {
  let [content, widest] = ['', 1];
  const state = new GraphicsState((operators) => (content += operators));
  for (const shape of shapes) {
    state.setPaint(shape);
    content += painted(shape);
    widest = Math.max(widest, shape.stroke?.width ?? 0);
  }
  const box = bounds.map((side, i) => Math.round(side - Number(at[i % 2]) + (i < 2 ? -1 : 1) * widest * MITER_LIMIT));
  return [content, box.join(' ')];
}

function compressed({ width, height, pixels }: ImageShape): PageResources['images'][number] {
  const rgba = pixels();
  const colors = new Uint8Array(3 * width * height);
  const alpha = new Uint8Array(width * height);
  for (let i = 0; i < alpha.length; i++) {
    for (let channel = 0; channel < 3; channel++) colors[3 * i + channel] = rgba[4 * i + channel];
    alpha[i] = rgba[4 * i + 3];
  }
  return { width, height, colors: deflated(colors), alpha: alpha.some((a) => a < 255) ? deflated(alpha) : undefined };
}
