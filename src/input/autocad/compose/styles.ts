import type { Definitions } from '../../../assets/definitions/definitions.js';
import type { Linetype } from '../../../assets/definitions/linetype.js';
import { type Warning, Warnings } from '../../../base/warnings.js';
import { colorFields } from '../../../scene/aci.js';
import type { DashMark, SceneBuilder } from '../../../scene/builder.js';
import { CONTINUOUS, DEFAULT_STYLE, PICTURE } from '../../../scene/scene.js';
import type { Drawing } from '../model/drawing.js';
import type { Look } from './scope.js';

/** Hundredths of a millimetre: the widest pen that AutoCAD has. */
const MAX_LINEWEIGHT = 211;
const PLAIN_LINETYPES = new Set(['', 'CONTINUOUS', 'BYLAYER', 'BYBLOCK']);

/** Turns looks into the styles of a Scene. */
export class Styles {
  private readonly patterns = new Map<string, { readonly dash: number; readonly warnings: readonly Warning[] }>();

  constructor(
    private readonly drawing: Drawing,
    private readonly scene: SceneBuilder,
    private readonly warnings: Warnings,
    private readonly definitions: Definitions,
    private readonly marksOf: (linetype: Linetype, warnings: Warnings) => DashMark[],
  ) {}

  /** For text, fills and hatches, which no linetype applies to. */
  solid(look: Look): number {
    if (look.solidStyle < 0) {
      const { color, colorIndex } = colorFields(look.color);
      // Spelled out, as spreading takes several times as long, and a drawing has thousands of looks.
      look.solidStyle = this.scene.addStyle({
        color,
        opacity: look.opacity / 255,
        weight: weightOf(look),
        dash: CONTINUOUS,
        dashScale: 1,
        cap: DEFAULT_STYLE.cap,
        join: DEFAULT_STYLE.join,
        layer: look.layer.name,
        colorIndex,
        plotStyle: look.plotStyle,
        pen: look.pen,
      });
    }
    return look.solidStyle;
  }

  /** For a picture with colours of its own, which plot styles leave alone. */
  picture(look: Look): number {
    return this.scene.addStyle({
      ...DEFAULT_STYLE,
      color: PICTURE,
      opacity: look.opacity / 255,
      layer: look.layer.name,
    });
  }

  line(look: Look): number {
    const style = this.lineWithoutWarning(look);
    if (look.warnings) this.warnings.addAll(look.warnings);
    return style;
  }

  /** The caller must give the look's warnings for each line that it draws. */
  lineWithoutWarning(look: Look): number {
    if (look.style < 0) {
      const solid = this.solid(look);
      const { dash, warnings } = this.pattern(look.linetype);
      look.warnings = warnings.length > 0 ? warnings : undefined;
      const dashScale = positiveOrOne(this.drawing.header.linetypeScale) * positiveOrOne(look.linetypeScale);
      look.style = dash === CONTINUOUS ? solid : this.scene.addStyle({ ...this.scene.styleAt(solid), dash, dashScale });
    }
    return look.style;
  }

  private pattern(name: string): { dash: number; warnings: readonly Warning[] } {
    let pattern = this.patterns.get(name);
    if (pattern === undefined) {
      const warnings = new Warnings();
      const linetype = this.drawing.linetypes.get(name) ?? this.undefinedLinetype(name, warnings);
      pattern = { dash: linetype ? this.addPattern(linetype, warnings) : CONTINUOUS, warnings: warnings.list() };
      this.patterns.set(name, pattern);
    }
    return pattern;
  }

  private undefinedLinetype(name: string, warnings: Warnings): Linetype | undefined {
    if (PLAIN_LINETYPES.has(name.toUpperCase())) return undefined;
    const linetype = this.definitions.linetype(name);
    if (!linetype) warnings.add('missing-linetype', name);
    else if (linetype.stock) warnings.add('stock-definition', `linetype ${name}`);
    return linetype;
  }

  private addPattern(linetype: Linetype, warnings: Warnings): number {
    const lengths = linetype.elements.map((element) => element.length);
    const marks = this.marksOf(linetype, warnings);
    // A pattern of nothing but gaps would make its lines vanish. Other programs show a dot for each period.
    if (marks.length === 0 && lengths.length > 0 && lengths.every((length) => length < 0)) lengths.unshift(0);
    const broken = marks.length > 0 ? lengths.some((length) => length !== 0) : lengths.some((length) => length < 0);
    return broken ? this.scene.dashPattern(lengths, marks) : CONTINUOUS;
  }
}

/** Millimetres. */
export function weightOf(look: Look): number {
  return look.lineweight >= 0 ? Math.min(look.lineweight, MAX_LINEWEIGHT) / 100 : DEFAULT_STYLE.weight;
}

function positiveOrOne(scale: number): number {
  return scale > 0 && scale < Infinity ? scale : 1;
}
