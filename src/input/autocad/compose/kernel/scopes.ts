/** The kernel's rows of settings and of properties, and the scopes and looks that they stand for. */
import { Properties, Setting, NONE, UNKNOWN } from '../../../../kernel/drawing/compose-layout.js';
import type { DrawingKernel } from '../../../../kernel/drawing/kernel.js';
import { Slots } from '../../../../kernel/drawing/slots.js';
import type { Drawing } from '../../model/drawing.js';
import type { Composer } from '../composer.js';
import { pointSizeOf } from '../curves.js';
import { PLAN } from '../projection.js';
import { type Look, Scope, type View } from '../scope.js';

interface Context {
  readonly drawing: Drawing;
  readonly view: View;
  /** By the number of the INSERT's properties, and whether it is a dimension. */
  readonly scopes: Map<number, Scope>;
}

export class Scopes {
  /** These two are in the order of their rows. */
  readonly looks: Look[] = [];
  private readonly contexts: Context[] = [];
  private readonly settingNumbers = new Map<Drawing, Map<View, number>>();
  private readonly lookNumbers = new Map<Look, number>();
  private readonly identities = new Map<unknown, number>();

  constructor(
    private readonly composer: Composer,
    private readonly kernel: DrawingKernel,
  ) {}

  /** The number of the setting for a view of the drawing that is being drawn. */
  settingOf(view: View): number {
    const { drawing } = this.composer;
    let numbers = this.settingNumbers.get(drawing);
    if (!numbers) this.settingNumbers.set(drawing, (numbers = new Map()));
    if (!numbers.has(view)) numbers.set(view, this.addSetting(drawing, view));
    return numbers.get(view)!;
  }

  /** The number of a look's properties. */
  numberOf(look: Look | undefined): number {
    return look ? (this.lookNumbers.get(look) ?? this.addProperties(look)) : NONE;
  }

  drawingOf(setting: number): Drawing {
    return this.contexts[setting].drawing;
  }

  scopeOf(setting: number, insert: number, isAnnotation: number): Scope {
    const { drawing, view, scopes } = this.contexts[setting];
    const key = 2 * insert + isAnnotation;
    let scope = scopes.get(key);
    if (!scope) {
      scope = new Scope(drawing, view, PLAN, insert === NONE ? undefined : this.looks[insert], isAnnotation !== 0);
      scopes.set(key, scope);
    }
    return scope;
  }

  /** This is equal for equal values. */
  identityOf(value: unknown): number {
    if (!this.identities.has(value)) this.identities.set(value, this.identities.size);
    return this.identities.get(value)!;
  }

  private addSetting(drawing: Drawing, view: View): number {
    const { composer, kernel } = this;
    const { limits } = composer.fonts.resources;
    const row = new Slots(kernel, kernel.calls.addSetting());
    row.set(Setting.ViewKey, this.identityOf(`${this.identityOf(drawing)} ${view.key}`));
    row.set(Setting.ScaleKey, this.identityOf(JSON.stringify(view.annotation)));
    row.set(Setting.Viewport, view.viewport ?? NONE);
    row.set(Setting.PointMode, drawing.header.pointMode);
    row.set(Setting.PointSize, pointSizeOf(drawing.header));
    row.set(Setting.PointSymbol, UNKNOWN);
    row.setFlag(Setting.FillMode, drawing.header.fillMode);
    row.set(Setting.AttributeMode, drawing.header.attributeMode);

    row.setFlag(Setting.HasRules, composer.hasRules);
    row.set(Setting.MaxNesting, limits.maxNesting);
    row.set(Setting.MaxExpansion, limits.maxExpansion);
    return this.contexts.push({ drawing, view, scopes: new Map() }) - 1;
  }

  private addProperties(look: Look): number {
    const row = new Slots(this.kernel, this.kernel.calls.addProperties());
    row.set(Properties.Layer, this.identityOf(look.layer.name));
    row.set(Properties.Color, look.color);
    row.set(Properties.Linetype, this.identityOf(look.linetype));
    row.set(Properties.Lineweight, look.lineweight);
    row.set(Properties.Opacity, look.opacity);
    row.set(Properties.PlotStyle, this.identityOf(look.plotStyle));
    row.setFlag(Properties.IsShown, look.shown);
    row.setFlag(Properties.IsGone, look.gone);
    row.set(Properties.LineStyle, UNKNOWN);
    row.set(Properties.SolidStyle, UNKNOWN);
    this.lookNumbers.set(look, this.looks.length);
    return this.looks.push(look) - 1;
  }
}
