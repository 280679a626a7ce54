/** A DWF or DWFx file. Its first sheet is `model`, and each further one a layout. */
import { FontSet } from '../../assets/fonts/font-set.js';
import { formatRgb } from '../../base/color.js';
import { WhiteprintError } from '../../base/errors.js';
import { inverse } from '../../base/geometry/matrix.js';
import { Warnings } from '../../base/warnings.js';
import { measureExtents } from '../../kernel/plotter.js';
import type { Rule } from '../../rules/rule.js';
import { SceneBuilder } from '../../scene/builder.js';
import { layersOf } from '../../scene/layers.js';
import { TextLog } from '../../text/log.js';
import type { TextRequest } from '../../text/mark.js';
import type { InputContext } from '../host.js';
import type { DrawingInfo } from '../info.js';
import { findPage, pageNames } from '../pages.js';
import type { Composition, Source } from '../source.js';
import { Painter } from './painter.js';
import { type DwfFile, readDwf } from './sheets.js';

type Composed = Composition & { readonly painter: Painter };

/** Undefined if the file is no DWF. */
export function openDwf(
  bytes: Uint8Array,
  { settings, resources }: Pick<InputContext, 'settings' | 'resources'>,
): Source | undefined {
  const file = readDwf(bytes, resources.limits);
  return file && new DwfSource(file, new FontSet(resources, { fontMap: settings.fontMap, codePage: 0 }));
}

class DwfSource implements Source {
  /** For each sheet, without its texts and with them. */
  private readonly compositions: Promise<Composed>[] = [];
  private readonly names: string[];

  constructor(
    private readonly file: DwfFile,
    private readonly fonts: FontSet,
  ) {
    this.names = pageNames(file.sheets.map(({ name }) => name));
  }

  async info(): Promise<DrawingInfo> {
    const { extents, warnings, scene, painter } = await this.sheet(0, false);
    const colorOf = (name: string): string =>
      formatRgb(Math.max(0, scene.styles.find(({ layer }) => layer === name)?.color ?? 0));
    return {
      format: this.file.format,
      version: this.file.version,
      release: '',
      encoding: '',
      units: 'mm',
      extents: extents ?? null,
      layouts: this.names.slice(1),
      views: [],
      savedView: 'model',
      layers: layersOf(scene)
        .filter(Boolean)
        .map((name) => ({ name, color: colorOf(name), visible: true })),
      entities: Object.fromEntries([...painter.counts].sort((a, b) => b[1] - a[1])),
      fonts: [...new Set(painter.textStyles.list().map(({ family }) => family))],
      warnings: [...warnings],
    };
  }

  layouts(): string[] {
    return this.names;
  }

  async compose(
    layout: string | undefined,
    view?: string,
    rules?: readonly Rule[],
    texts?: TextRequest,
  ): Promise<Composition> {
    if (view !== undefined) throw new WhiteprintError('unknown-layout', 'a DWF has no named views');
    let plain: Composition = await this.sheet(
      findPage(this.names, layout, this.file.sheets[0].name),
      texts !== undefined,
    );
    if (layout === undefined && this.names.length > 1) {
      const warnings = new Warnings();
      warnings.add('more-pages', `${this.names.length} pages`);
      plain = { ...plain, warnings: [...plain.warnings, ...warnings.list()] };
    }
    return rules ? (await import('../../rules/scene.js')).applyRules(plain, rules, this.fonts) : plain;
  }

  private sheet(index: number, withTexts: boolean): Promise<Composed> {
    return (this.compositions[2 * index + Number(withTexts)] ??= this.composeSheet(index, withTexts));
  }

  private async composeSheet(index: number, withTexts: boolean): Promise<Composed> {
    for (;;) {
      const painter = new Painter(
        new SceneBuilder(),
        new Warnings(),
        this.fonts,
        `sheet ${index}`,
        withTexts ? new TextLog() : undefined,
      );
      const paper = this.file.sheets[index].draw(painter);
      if (await this.fonts.resources.settle()) continue;
      const scene = painter.scene.finish();
      return {
        view: this.names[index],
        scene,
        extents: measureExtents(scene),
        unitSize: 1,
        sheet: paper && { paper, printable: paper, unitSize: 1, weightScale: 1 },
        isPlot: true,
        warnings: painter.warnings.list(),
        hidden: painter.hidden,
        texts: painter.texts,
        toDrawing:
          /^model$/i.test(this.file.sheets[index].name) && painter.fromDrawing
            ? inverse(painter.fromDrawing)
            : undefined,
        painter,
      };
    }
  }
}
