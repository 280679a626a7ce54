import { type FontMap, FontSet } from '../../assets/fonts/font-set.js';
import type { Resources } from '../../assets/resources.js';
import { WhiteprintError } from '../../base/errors.js';
import { measureExtents } from '../../kernel/plotter.js';
import type { Rule } from '../../rules/rule.js';
import type { TextRequest } from '../../text/mark.js';
import type { DrawingInfo } from '../info.js';
import type { Composition, Source } from '../source.js';
import { SketchComposer } from './composer.js';
import type { SketchData } from './data.js';

/** Whatever is drawn with the marks of a Sketch. */
export interface Sheet {
  readonly format: DrawingInfo['format'];
  readonly units: string;
  /** Millimetres for each unit. */
  readonly unitSize: number;
  /** Of a symbol. */
  readonly parameters?: DrawingInfo['parameters'];
  draw(composer: SketchComposer): void;
}

export function sheetOf({ marks, units, unitSize }: SketchData): Sheet {
  return { format: 'sketch', units, unitSize, draw: (composer) => composer.draw(marks) };
}

export class SketchSource implements Source {
  /** Without its texts, and with them. */
  private readonly compositions: Promise<Composition>[] = [];
  private readonly fonts: FontSet;

  constructor(
    private readonly sheet: Sheet,
    private readonly resources: Resources,
    fontMap?: FontMap,
  ) {
    this.fonts = new FontSet(resources, { fontMap, codePage: 0 });
  }

  async info(): Promise<DrawingInfo> {
    const { extents, warnings } = await this.compose(undefined);
    const none = { version: '', release: '', encoding: '', layouts: [], layers: [], entities: {}, fonts: [] };
    return {
      ...none,
      format: this.sheet.format,
      units: this.sheet.units,
      extents: extents ?? null,
      views: [],
      savedView: 'model',
      ...(this.sheet.parameters && { parameters: this.sheet.parameters }),
      warnings: [...warnings],
    };
  }

  layouts(): string[] {
    return ['model'];
  }

  compose(layout = 'model', view?: string, rules?: readonly Rule[], texts?: TextRequest): Promise<Composition> {
    if (view !== undefined || layout.toLowerCase() !== 'model')
      throw new WhiteprintError('unknown-layout', 'a sketch has no layouts or views');
    const plain = (this.compositions[texts ? 1 : 0] ??= this.composeMarks(texts !== undefined));
    return rules
      ? plain.then(async (marks) => (await import('../../rules/scene.js')).applyRules(marks, rules, this.fonts))
      : plain;
  }

  private async composeMarks(withTexts: boolean): Promise<Composition> {
    let composer: SketchComposer;
    do {
      composer = new SketchComposer(this.fonts, !['inches', 'feet'].includes(this.sheet.units));
      if (withTexts) composer.texts = new (await import('../../text/log.js')).TextLog();
      this.sheet.draw(composer);
    } while (await this.resources.settle());
    const scene = composer.scene.finish();
    const { unitSize } = this.sheet;
    return {
      view: 'model',
      scene,
      extents: measureExtents(scene),
      unitSize,
      warnings: composer.warnings.list(),
      hidden: 0,
      texts: composer.texts && { marks: composer.texts.marks },
    };
  }
}
