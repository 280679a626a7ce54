/** What the sheets of a DWF or DWFx are drawn with. Its unit is the millimetre of paper, with y up. */
import type { FontSet } from '../../assets/fonts/font-set.js';
import { DEFAULT_TEXT_STYLE, type TextStyle } from '../../assets/fonts/text-style.js';
import { messageOf } from '../../base/errors.js';
import type { Bounds } from '../../base/geometry/bounds.js';
import { IDENTITY, type Matrix } from '../../base/geometry/matrix.js';
import { ORIGIN, Z_AXIS } from '../../base/geometry/vector.js';
import { Table } from '../../base/table.js';
import { Warnings } from '../../base/warnings.js';
import type { SceneBuilder } from '../../scene/builder.js';
import { FIT_NONE } from '../../scene/layout.js';
import { DEFAULT_STYLE, FOREGROUND, PAPER, type Picture, PICTURE } from '../../scene/scene.js';
import { type TextLine, withoutCodes } from '../../text/layout/body.js';
import type { TextContext } from '../../text/layout/context.js';
import { drawTextLine, layOutTextLine } from '../../text/layout/text-line.js';
import type { TextLog } from '../../text/log.js';

/** One sheet of a file. */
export interface DwfSheet {
  readonly name: string;
  /** Undefined if the sheet has no paper. */
  draw(painter: Painter): Bounds | undefined;
  /** A PNG or JPEG file. */
  thumbnail(): Uint8Array | undefined;
}

/** A text in a font that is known only by name. */
interface Label {
  readonly text: string;
  readonly family: string;
  readonly em: number;
  readonly bold?: boolean;
  readonly italic?: boolean;
  readonly underlined?: boolean;
  readonly widthFactor?: number;
  /** Radians. */
  readonly oblique?: number;
  /** As it was in its own font. */
  readonly length?: number;
}

const WHITE = 0xffffff;
/** Of the em, in the usual fonts. */
const CAPITAL = 0.716;
/** Fitting a text to its length widens it no more than this. */
const MOST_STRETCH = 1.5;

export class Painter implements TextContext {
  readonly textStyles = new Table<TextStyle>();
  readonly shapeFiles = [];
  /** How many of each kind of thing were drawn. */
  readonly counts = new Map<string, number>();
  /** How many the file itself hides. */
  hidden = 0;
  /** 0xRRGGBB of the paper that the file was made for. Undefined if it does not say. */
  paper: number | undefined;
  /** Takes what measuring a text would report, since drawing it does so too. */
  private readonly unheard = new Warnings();
  private readonly dashes = new Map<string, number>();
  /** From the coordinates of the drawing that was plotted to millimetres, if the file says. */
  fromDrawing: Matrix | undefined;

  /** `key` tells this sheet's pictures from those of others. */
  constructor(
    readonly scene: SceneBuilder,
    readonly warnings: Warnings,
    readonly fonts: FontSet,
    private readonly key: string,
    readonly texts?: TextLog,
  ) {}

  recolor(style: number): number {
    return style;
  }

  count(kind: string): void {
    this.counts.set(kind, (this.counts.get(kind) ?? 0) + 1);
  }

  /** A sheet that was made for a black screen has white lines, which paper shows as black. */
  sceneColor(rgb: number): number {
    if (rgb === this.paper) return PAPER;
    return rgb === 0 || rgb === WHITE ? FOREGROUND : rgb;
  }

  /** The Scene's pattern for a dash and a gap in turn. */
  dash(lengths: readonly number[]): number {
    return this.signedDash(lengths.map((length, i) => (i % 2 ? -1 : 1) * Math.abs(length)));
  }

  /** The Scene's pattern for lengths in any order. A dash is positive, a gap negative and a dot zero. */
  signedDash(signed: readonly number[]): number {
    const key = signed.join();
    if (!this.dashes.has(key)) this.dashes.set(key, this.scene.dashPattern(signed, [], FIT_NONE));
    return this.dashes.get(key)!;
  }

  /** Keeps a fault in one thing from costing the sheet. */
  attempt(kind: string, draw: () => void): void {
    this.count(kind);
    try {
      draw();
    } catch (error) {
      this.warnings.recover(error, 'bad-entity', kind);
    }
  }

  /** As `Resources.load`, for what belongs to this sheet. */
  load<Value>(name: string, loader: () => Promise<Value>): Value | undefined {
    return this.fonts.resources.load(`${this.key} ${name}`, loader);
  }

  /** Undefined while it loads, or if it is damaged. */
  picture<Decoded extends Picture>(name: string, decode: () => Promise<Decoded>): Decoded | undefined {
    try {
      return this.load(`picture ${name}`, decode);
    } catch (error) {
      return void this.warnings.recover(error, 'bad-image', `${name}: ${messageOf(error)}`);
    }
  }

  /** `matrix` maps the unit square, with y down the picture. */
  image(picture: Picture, matrix: Matrix, layer = '', opacity = 1): void {
    this.scene.image(this.scene.addStyle({ ...DEFAULT_STYLE, color: PICTURE, layer, opacity }), matrix, picture);
  }

  /** Its baseline starts at the origin of `matrix`. */
  text(
    { text, family, em, bold = false, italic = false, underlined, widthFactor = 1, oblique = 0, length = 0 }: Label,
    style: number,
    matrix: Matrix,
  ): void {
    const name = `${family} ${bold} ${italic}`;
    if (!this.textStyles.get(name)) this.textStyles.add({ ...DEFAULT_TEXT_STYLE, name, family, bold, italic });
    const line: TextLine = {
      text: (underlined ? '%%u' : '') + withoutCodes(text),
      style: name,
      position: ORIGIN,
      alignmentPoint: undefined,
      height: CAPITAL * em,
      rotation: 0,
      widthFactor,
      oblique,
      backward: false,
      upsideDown: false,
      horizontalAlignment: 0,
      verticalAlignment: 0,
      normal: Z_AXIS,
    };
    const natural = length > 0 ? layOutTextLine({ ...this, warnings: this.unheard }, line).run.right * line.height : 0;
    drawTextLine(
      this,
      natural > 0 ? { ...line, widthFactor: Math.min(length / natural, MOST_STRETCH * widthFactor) } : line,
      style,
      matrix,
    );
  }

  /** `trace` begins the path to clip by. */
  clipped(trace: () => void, draw: () => void): void {
    const group = this.scene.group(draw);
    if (group === undefined) return;
    this.attempt('clip', () => {
      trace();
      this.scene.clippedInstance(group, IDENTITY);
    });
  }
}
