/** A MicroStation file. Its default model is `model`, and each further one a layout. */
import type { Rule } from '../../rules/rule.js';
import { CONTINUOUS, type Scene, type Style } from '../../scene/scene.js';
import type { Shading } from '../../space/shade.js';
import type { TextRequest } from '../../text/mark.js';
import { DrawingSource } from '../autocad/source.js';
import type { InputContext } from '../host.js';
import type { DrawingInfo } from '../info.js';
import { findPage, pageNames } from '../pages.js';
import type { Composition, Source } from '../source.js';
import type { Design } from './design.js';
import { drawingOf } from './drawing.js';
import { readDesign } from './read.js';

type Context = Pick<InputContext, 'settings' | 'resources'>;

/** Undefined if the file is no DGN. */
export function openDesign(bytes: Uint8Array, context: Context): Source | undefined {
  const design = readDesign(bytes, context.resources.limits, context.settings.encoding);
  return design && new DesignSource(design, context);
}

/** MicroStation's line styles have their size on paper, whatever the scale. */
function withPaperDashes(style: Style): Style {
  return style.dash === CONTINUOUS || style.pen?.onPaper ? style : { ...style, pen: { ...style.pen, onPaper: true } };
}

class DesignSource implements Source {
  private readonly names: string[];
  private readonly models: Promise<Source>[] = [];
  /** A view that is composed again must be the same Scene. */
  private readonly scenes = new WeakMap<Scene, Scene>();

  constructor(
    private readonly design: Design,
    private readonly context: Context,
  ) {
    this.names = pageNames(design.models.map(({ name }) => name));
  }

  async info(): Promise<DrawingInfo> {
    return { ...(await (await this.model(0)).info()), layouts: this.names.slice(1) };
  }

  layouts(): string[] {
    return this.names;
  }

  references(): string[] {
    return this.design.models.flatMap(({ references }) => references.map(({ file }) => file));
  }

  async compose(
    layout: string | undefined,
    view?: string,
    rules?: readonly Rule[],
    texts?: TextRequest,
    shading?: Shading,
  ): Promise<Composition> {
    const composeModel = async (index: number): Promise<Composition> => {
      const { scene, ...composition } = await (await this.model(index)).compose('model', view, rules, texts, shading);
      if (!this.scenes.has(scene)) this.scenes.set(scene, { ...scene, styles: scene.styles.map(withPaperDashes) });
      return { ...composition, view: this.names[index], scene: this.scenes.get(scene)! };
    };
    const asked = await composeModel(findPage(this.names, layout, this.design.models[0].name));
    if (layout !== undefined || asked.extents) return asked;
    for (let index = 1; index < this.names.length; index++) {
      const other = await composeModel(index);
      if (other.extents) return other;
    }
    return { ...asked, tried: this.names };
  }

  private model(index: number): Promise<Source> {
    const { resources, settings } = this.context;
    const open = async (): Promise<Source> =>
      new DrawingSource(
        await drawingOf(this.design, this.design.models[index], resources),
        resources,
        settings.fontMap,
      );
    return (this.models[index] ??= open());
  }
}
