/** A printer's page, and the picture frame on it in which HP-GL/2 draws. Lengths are in plotter units. */
import { type Paper, UNITS_PER_INCH, UNITS_PER_MM } from './frame.js';
import { DECIPOINT } from './rtl/graphics.js';

const inches = (...sides: number[]): number[] => sides.map((side) => side * UNITS_PER_INCH);
const millimetres = (...sides: number[]): number[] => sides.map((side) => side * UNITS_PER_MM);

/** By the values of the Page Size command. */
const SIZES: Readonly<Record<number, number[] | undefined>> = {
  1: inches(7.25, 10.5),
  2: inches(8.5, 11),
  3: inches(8.5, 14),
  6: inches(11, 17),
  25: millimetres(148, 210),
  26: millimetres(210, 297),
  27: millimetres(297, 420),
  28: millimetres(420, 594),
  29: millimetres(594, 841),
  30: millimetres(841, 1189),
  45: millimetres(182, 257),
  46: millimetres(257, 364),
};
const [USUAL_MARGIN, LINE] = inches(1 / 2, 1 / 6);

export class PclPage {
  private size: number[] | undefined;
  private landscape = false;
  private topMargin = USUAL_MARGIN;
  private anchor: readonly [x: number, y: number] | undefined;
  /** Of the frame, and of the plot that is scaled to fill it. 0 leaves each as it comes. */
  private frame = [0, 0];
  private plot = [0, 0];

  /** `name` is as for `Graphics.run`; x, y is the cursor. False if it is not a command that changes the page. */
  run(name: string, value: number, x: number, y: number): boolean {
    if (name === '&lA' || name === '&lO') {
      if (name === '&lA') this.size = SIZES[value];
      else this.landscape = value % 2 === 1;
      [this.topMargin, this.anchor, this.frame, this.plot] = [USUAL_MARGIN, undefined, [0, 0], [0, 0]];
    } else if (name === '&lE') this.topMargin = value * LINE;
    else if (name === '*cT') this.anchor = [x, y + this.topMargin];
    else if (name === '*cX' || name === '*cY') this.frame[Number(name === '*cY')] = Math.abs(value) * DECIPOINT;
    else if (name === '*cK' || name === '*cL') this.plot[Number(name === '*cL')] = Math.abs(value) * UNITS_PER_INCH;
    else return false;
    return true;
  }

  paper(): Paper {
    const [short, long] = this.size ?? SIZES[2]!;
    const [width, height] = this.landscape ? [long, short] : [short, long];
    // The logical page starts this far in, a little less on the metric sizes.
    const inset = ((short % (UNITS_PER_INCH / 4) ? [71, 59] : [75, 60])[Number(this.landscape)] * UNITS_PER_INCH) / 300;
    const [x, y] = this.anchor ?? [0, this.topMargin];
    const across = this.frame[0] || width - 2 * inset;
    const down = this.frame[1] || Math.max(height - this.topMargin - USUAL_MARGIN, LINE);
    return {
      size: this.size && [width, height],
      area: [inset + x, height - y - down, inset + x + across, height - y],
      zoom: [across / (this.plot[0] || across), down / (this.plot[1] || down)],
      landscape: this.landscape,
      raster: [1, 0, 0, -1, inset, height - this.topMargin],
    };
  }
}
