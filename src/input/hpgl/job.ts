/** The print job around a plot: PJL's lines, and the escape sequences of PCL and RTL. */
import { startsWithCommands } from './detect.js';
import { mapPoint, UNITS_PER_INCH, UNITS_PER_MM, unmapPoint } from './frame.js';
import { PclPage } from './pcl-page.js';
import type { Plotter } from './plotter.js';
import { DECIPOINT, Graphics } from './rtl/graphics.js';
import { ESCAPE, latin1, type Scanner } from './scanner.js';

const [LINE_FEED, FORM_FEED] = [0x0a, 0x0c];
const UNIVERSAL_EXIT = -12345;
const MAX_LINE = 256;
/** Those of the sequences that we do not know which would have left a mark. */
const MARKING: Readonly<Record<string, string | undefined>> = { '*cP': 'a rectangle in PCL', '&pX': 'text in PCL' };

export class Job {
  inHpgl = true;
  /** A page description language other than ours that PJL has asked for. */
  foreignLanguage: string | undefined;
  hasRaster = false;
  private graphics: Graphics;
  private page = new PclPage();
  /** Of the cursor's moves, in an inch. */
  private units: number | undefined;
  private deviceResolution: number | undefined;

  constructor(
    private readonly plotter: Plotter,
    private readonly scanner: Scanner,
  ) {
    this.graphics = new Graphics(plotter);
  }

  /** Reads what comes next outside HP-GL, or an escape sequence within it. */
  step(): void {
    const { scanner } = this;
    const { bytes, at } = scanner;
    if (bytes[at] === ESCAPE) return void (scanner.skipDeviceControl() || this.readSequence());
    if (bytes[at] <= 0x20) {
      if (bytes[scanner.at++] === FORM_FEED) this.endPage();
    } else if (this.isAtPjl()) this.readPjl(latin1(scanner.until(LINE_FEED).subarray(0, MAX_LINE)));
    // Plotters take HP-GL after a reset, unasked.
    else if (startsWithCommands(bytes.subarray(at))) this.switchTo(true);
    else {
      while (!scanner.ended && bytes[scanner.at] !== ESCAPE && bytes[scanner.at] !== FORM_FEED) scanner.at++;
      this.plotter.page.ignore(MARKING['&pX']!);
    }
  }

  isAtPjl(): boolean {
    const { bytes, at } = this.scanner;
    return bytes[at] === 0x40 && latin1(bytes.subarray(at, at + 4)) === '@PJL';
  }

  endPage(): void {
    this.graphics.end();
    this.graphics.x = this.graphics.y = 0;
    this.plotter.endPage();
  }

  /** HP-GL has ended the page. */
  rewind(): void {
    this.graphics.x = this.graphics.y = 0;
  }

  private readPjl(line: string): void {
    const { scanner } = this;
    scanner.at = Math.min(scanner.at, scanner.bytes.length);
    const resolution = Number(/SET\s+RESOLUTION\s*=\s*(\d+)/i.exec(line)?.[1]);
    if (resolution > 0) this.graphics.resolution = this.deviceResolution = resolution;
    const language = /ENTER\s+LANGUAGE\s*=\s*"?([\w/-]+)/i.exec(line)?.[1].toUpperCase();
    if (language === undefined || /^(PCL[35]?[CE]?(GUI)?|(HP-?)?RTL)$/.test(language)) return;
    if (/^HP-?GL/.test(language)) return this.switchTo(true);
    this.foreignLanguage = language;
    this.plotter.page.ignore(`a part of the job in ${language}`);
    do scanner.until(ESCAPE);
    while (!scanner.ended && latin1(scanner.bytes.subarray(scanner.at, scanner.at + 8)) !== `%${UNIVERSAL_EXIT}X`);
    scanner.at--;
  }

  /** A sequence may hold several commands of one group: each but the last ends in a small letter. */
  private readSequence(): void {
    const { scanner, plotter } = this;
    const { bytes } = scanner;
    const kind = bytes[++scanner.at];
    if (!(kind > 0x20 && kind < 0x7f)) return;
    let group = String.fromCharCode(bytes[scanner.at++]);
    if (group === 'E') return this.reset();
    if (kind >= 0x30) return;
    if (bytes[scanner.at] >= 0x60 && bytes[scanner.at] < 0x7f) group += String.fromCharCode(bytes[scanner.at++]);
    for (let last = false; !last;) {
      const start = scanner.at;
      while (bytes[scanner.at] >= 0x2b && bytes[scanner.at] <= 0x39) scanner.at++;
      const digits = latin1(bytes.subarray(start, Math.min(scanner.at, start + 16)));
      const letter = bytes[scanner.at];
      if (!(letter >= 0x40 && letter < 0x7f)) return;
      scanner.at++;
      last = letter < 0x60;
      const [name, value] = [group + String.fromCharCode(letter & 0x5f), Number(digits) || 0];
      const size = name.endsWith('W') || name === '*bV' || name === '&pX' ? Math.max(Math.floor(value), 0) : 0;
      const data = bytes.subarray(scanner.at, (scanner.at += name === '&kW' ? 0 : size));
      if (scanner.at > bytes.length) plotter.page.warnings.add('truncated-file', 'raster data');
      this.run(name, value, /^[+-]/.test(digits), data);
    }
  }

  private run(name: string, value: number, relative: boolean, data: Uint8Array): void {
    const { graphics, plotter } = this;
    if (name === '%X' && value === UNIVERSAL_EXIT) {
      this.deviceResolution = undefined;
      return this.reset();
    }
    plotter.isHpgl2 ||= name === '%B';
    if (name === '%A' || name === '%B') return this.switchTo(name === '%B', value > 0 && value % 2 === 1, value >= 2);
    this.hasRaster ||= name === '*bW';
    if (graphics.run(name, value, data)) return;
    // Choosing a paper source prints the page, and 0 does nothing else.
    if (name === '&lH') this.endPage();
    else if (name === '&uD') this.units = value > 0 ? value : undefined;
    else if (['*pX', '*pY', '&aH', '&aV'].includes(name)) {
      graphics.end();
      const native = plotter.isInPcl ? 300 : (this.deviceResolution ?? graphics.resolution ?? 300);
      const distance = value * (name[0] === '&' ? DECIPOINT : UNITS_PER_INCH / (this.units ?? native));
      const axis = /[XH]$/.test(name) ? 'x' : 'y';
      graphics[axis] = distance + (relative ? graphics[axis] : 0);
    } else if (this.page.run(name, value, graphics.x, graphics.y)) {
      graphics.end();
      if (name === '&lA' || name === '&lO') this.endPage();
      plotter.isInPcl = plotter.interrupted = true;
      plotter.frame.setPaper(this.page.paper());
    } else if (MARKING[name]) plotter.page.ignore(MARKING[name]);
  }

  private switchTo(hpgl: boolean, withPosition = false, withPalette = false): void {
    const { graphics, plotter } = this;
    const { matrix, paper } = plotter.frame;
    graphics.end();
    if (withPosition && hpgl) {
      const [x, y] = mapPoint(paper.raster, graphics.x, graphics.y);
      plotter.jumpTo(...unmapPoint(matrix, x / UNITS_PER_MM, y / UNITS_PER_MM));
    } else if (withPosition && this.inHpgl) {
      const [x, y] = mapPoint(matrix, plotter.x, plotter.y);
      [graphics.x, graphics.y] = unmapPoint(paper.raster, x * UNITS_PER_MM, y * UNITS_PER_MM);
    }
    if (!hpgl) graphics.usesPens ||= withPalette || plotter.isInPcl;
    this.inHpgl = hpgl;
    plotter.interrupted = true;
  }

  private reset(): void {
    const { plotter } = this;
    this.endPage();
    this.graphics = new Graphics(plotter);
    this.graphics.resolution = this.deviceResolution;
    this.page = new PclPage();
    this.units = undefined;
    this.inHpgl = plotter.isInPcl = false;
    plotter.frame.setPaper(plotter.equipment.paper);
    plotter.initialize();
  }
}
