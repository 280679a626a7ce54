/** A plot file: HP-GL, HP-GL/2 or RTL, bare or in a print job. */
import { FontSet } from '../../assets/fonts/font-set.js';
import { encodingNamed } from '../../base/code-pages.js';
import { formatRgb } from '../../base/color.js';
import { WhiteprintError } from '../../base/errors.js';
import { fromUtf16 } from '../../base/utf-16.js';
import { Warnings } from '../../base/warnings.js';
import type { Rule } from '../../rules/rule.js';
import { PAPER } from '../../scene/scene.js';
import type { InputContext } from '../host.js';
import type { DrawingInfo } from '../info.js';
import type { Composition, Source } from '../source.js';
import { Budget, MAX_PIXELS } from './budget.js';
import { plotIn } from './detect.js';
import { UNITS_PER_MM, USUAL_PAPERS } from './frame.js';
import { interpret, type Interpretation } from './interpret.js';
import { WHITE } from './pens.js';
import { mnemonicOf } from './scanner.js';
import { composePage } from './sheet.js';

/** Undefined if the file is not a plot. */
export async function openPlot(bytes: Uint8Array, { settings, resources }: InputContext): Promise<Source | undefined> {
  const { limits } = resources;
  const commands = plotIn(fromUtf16(bytes) ?? bytes);
  if (!commands) return undefined;

  const encoding = settings.encoding === undefined ? undefined : encodingNamed(settings.encoding);
  const fonts = new FontSet(resources, { fontMap: settings.fontMap, codePage: 0 });
  // Most plots are read once. Only reading one tells whether it needs a font, a reduction or a larger paper.
  for (let [paper, reduction] = [0, 1]; ;) {
    const budget = new Budget(limits);
    const plot = interpret(commands, { fonts, budget, encoding, reduction, paper: USUAL_PAPERS[paper] });
    const source = new PlotSource(plot, fonts, encoding?.name ?? '');
    if (await resources.settle()) continue;
    if (reduction === 1 && budget.pixels > MAX_PIXELS) reduction = Math.ceil(Math.sqrt(budget.pixels / MAX_PIXELS));
    else if (paper > 0 || !plot.reliedOnPaper || (paper = source.paperNeeded()) === 0) return source;
  }
}

class PlotSource implements Source {
  private readonly compositions: Composition[] = [];

  constructor(
    private readonly plot: Interpretation,
    private readonly fonts: FontSet,
    private readonly encoding: string,
  ) {}

  async info(): Promise<DrawingInfo> {
    const { language, counts, pages } = this.plot;
    const { extents, warnings } = this.page(0);
    const { layersOf } = await import('../../scene/layers.js');
    const colors = new Map<string, number>();
    for (const { styles } of pages.map((_, index) => this.page(index).scene)) {
      for (const { layer, color } of styles) if (!colors.has(layer)) colors.set(layer, color);
    }
    const names = new Set(pages.flatMap((_, index) => layersOf(this.page(index).scene)));
    const commands = [...counts.entries()].filter(([, count]) => count > 0).sort((a, b) => b[1] - a[1]);
    return {
      format: 'hpgl',
      version: language,
      release: '',
      encoding: this.encoding,
      units: 'mm',
      extents: extents ?? null,
      layouts: this.layouts().slice(1),
      views: [],
      savedView: 'model',
      layers: [...names].map((name) => {
        const color = colors.get(name) === PAPER ? WHITE : Math.max(0, colors.get(name)!);
        return { name, color: formatRgb(color), visible: true };
      }),
      entities: Object.fromEntries(commands.map(([code, count]) => [mnemonicOf(code), count])),
      fonts: [],
      warnings: [...warnings],
    };
  }

  layouts(): string[] {
    return this.plot.pages.map((_, index) => nameOf(index));
  }

  async compose(named: string | undefined, view?: string, rules?: readonly Rule[]): Promise<Composition> {
    const { length } = this.plot.pages;
    const layout = named ?? 'model';
    if (view !== undefined) throw new WhiteprintError('unknown-layout', 'a plot has no named views');
    const number = /^model$/i.test(layout) ? 1 : Number(/^(?:page ?)?(\d+)$/i.exec(layout)?.[1]);
    if (!(number >= 1 && number <= length)) {
      const pages = length === 1 ? 'one page, model' : `the pages model to ${nameOf(length - 1)}`;
      throw new WhiteprintError('unknown-layout', `the plot has no layout "${layout}"; it has ${pages}`);
    }
    let plain = this.page(number - 1);
    if (named === undefined && length > 1) {
      const warnings = new Warnings();
      warnings.add('more-pages', `${length} pages`);
      plain = { ...plain, warnings: [...plain.warnings, ...warnings.list()] };
    }
    return rules ? (await import('../../rules/scene.js')).applyRules(plain, rules, this.fonts) : plain;
  }

  /** The first of the usual papers that holds the first page. */
  paperNeeded(): number {
    const [left, bottom, right, top] = this.page(0).extents ?? [0, 0, 0, 0];
    // Large pen plotters have their origin in the middle.
    const [width, height] = [right - Math.min(left, 0), top - Math.min(bottom, 0)].map((side) => side * UNITS_PER_MM);
    const index = USUAL_PAPERS.findIndex(({ area }) => width <= 1.05 * area[2] && height <= 1.05 * area[3]);
    return index < 0 ? USUAL_PAPERS.length - 1 : index;
  }

  private page(index: number): Composition {
    return (this.compositions[index] ??= composePage(this.plot.pages[index], nameOf(index)));
  }
}

function nameOf(page: number): string {
  return page === 0 ? 'model' : `Page${page + 1}`;
}
