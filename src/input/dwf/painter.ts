/** What the sheets of a DWF or DWFx are drawn with. Its unit is the millimetre of paper, with y up. */
import type { FontSet } from '../../assets/fonts/font-set.js';
import type { TextStyle } from '../../assets/fonts/text-style.js';
import { pictureOf, type Pixels } from '../../assets/images/picture.js';
import { messageOf } from '../../base/errors.js';
import type { Bounds } from '../../base/geometry/bounds.js';
import { IDENTITY, type Matrix } from '../../base/geometry/matrix.js';
import { rethrowLimit } from '../../base/limits.js';
import { Table } from '../../base/table.js';
import { Warnings } from '../../base/warnings.js';
import type { SceneBuilder } from '../../scene/builder.js';
import { DEFAULT_STYLE, FOREGROUND, PAPER, PICTURE, type Picture } from '../../scene/scene.js';
import type { TextContext } from '../../text/layout/context.js';
import type { TextLog } from '../../text/log.js';

/** One sheet of a file. */
export interface DwfSheet {
  readonly name: string;
  /** Undefined if the sheet has no paper. */
  draw(painter: Painter): Bounds | undefined;
  /** A PNG or JPEG file. */
  thumbnail(): Uint8Array | undefined;
}

const WHITE = 0xffffff;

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
  readonly unheard = new Warnings();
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

  /** Keeps a fault in one thing from costing the sheet. */
  attempt(kind: string, draw: () => void): void {
    this.count(kind);
    try {
      draw();
    } catch (error) {
      if (!(error instanceof RangeError)) throw error;
      this.warnings.add('bad-entity', kind);
    }
  }

  /** As `Resources.load`, for what belongs to this sheet. */
  load<Value>(name: string, loader: () => Promise<Value>): Value | undefined {
    return this.fonts.resources.load(`${this.key} ${name}`, loader);
  }

  /** Undefined while it loads, or if it is damaged. */
  picture<Decoded extends Pixels>(name: string, decode: () => Promise<Decoded>): (Decoded & { picture: Picture }) | undefined {
    try {
      return this.load(`picture ${name}`, async () => {
        const pixels = await decode();
        return { ...pixels, picture: pictureOf(pixels) };
      });
    } catch (error) {
      rethrowLimit(error);
      return void this.warnings.add('bad-image', `${name}: ${messageOf(error)}`);
    }
  }

  /** `matrix` maps the unit square, with y down the picture. */
  image(picture: Picture, matrix: Matrix, layer = '', opacity = 1): void {
    this.scene.image(this.scene.addStyle({ ...DEFAULT_STYLE, color: PICTURE, layer, opacity }), matrix, picture);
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
