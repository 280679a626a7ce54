/** Runs a plot file from its start to its end, and collects the pages. */
import { WhiteprintError } from '../../base/errors.js';
import { IDENTITY } from '../../base/geometry/matrix.js';
import { COMMANDS } from './commands/index.js';
import { Job } from './job.js';
import { Page } from './page.js';
import { type Equipment, Plotter } from './plotter.js';
import { mnemonicOf, Scanner } from './scanner.js';

/** About what an empty Scene takes. */
const PAGE_BYTES = 1 << 17;

export interface Interpretation {
  /** At least one. */
  readonly pages: readonly Page[];
  readonly language: 'HP-GL' | 'HP-GL/2' | 'HP RTL';
  /** How often each mnemonic came, by its code. */
  readonly counts: Uint32Array;
  /** The size of a paper that the file does not name has left its mark. */
  readonly reliedOnPaper: boolean;
}

export function interpret(bytes: Uint8Array, equipment: Equipment): Interpretation {
  const interpreter = new Interpreter(bytes, equipment);
  const pages = interpreter.readPages();
  const { plotter, job, counts } = interpreter;
  if (!job.hasRaster && !counts.some((count, code) => count > 0 && COMMANDS[code])) {
    const kind = job.foreignLanguage ? `a print job in ${job.foreignLanguage}` : 'a PCL or PJL print job';
    throw new WhiteprintError('unknown-format', `the file is ${kind}, with no HP-GL or RTL in it`);
  }
  const onlyRaster = job.hasRaster && !pages.some((page) => page.hasVectors);
  const language = onlyRaster ? 'HP RTL' : plotter.isHpgl2 ? 'HP-GL/2' : 'HP-GL';
  return { pages, language, counts, reliedOnPaper: plotter.frame.reliedOnPaper };
}

class Interpreter {
  readonly plotter: Plotter;
  readonly job: Job;
  readonly counts = new Uint32Array(COMMANDS.length);
  private readonly scanner: Scanner;

  constructor(bytes: Uint8Array, equipment: Equipment) {
    this.scanner = new Scanner(bytes);
    this.plotter = new Plotter(equipment);
    this.job = new Job(this.plotter, this.scanner);
  }

  readPages(): Page[] {
    const { plotter, scanner, job } = this;
    const pages: Page[] = [];
    while (!scanner.ended) {
      this.drawInWindow();
      plotter.equipment.budget.checkPage(plotter.page.scene.expansionOf());
      if (!plotter.page.paper) continue;
      plotter.equipment.budget.unpack(PAGE_BYTES);
      pages.push(plotter.page);
      plotter.page = new Page();
      plotter.restyle();
      job.rewind();
    }
    if (pages.length === 0) return [plotter.page];
    // What follows the last page may have something to report.
    pages.at(-1)!.warnings.addAll(plotter.page.warnings.list());
    return pages;
  }

  /** Reads on until the window or the page may have changed. */
  private drawInWindow(): void {
    const { plotter } = this;
    const { scene } = plotter.page;
    const window = plotter.isInPcl && !this.job.inHpgl ? undefined : plotter.frame.window();
    if (!window?.every((side) => Math.abs(side) < 1e20)) return this.read();
    const group = scene.group(() => this.read());
    if (group === undefined) return;
    const [left, bottom, right, top] = window;
    scene.beginPath().polygon([left, bottom, right, bottom, right, top, left, top]);
    scene.clippedInstance(group, IDENTITY);
  }

  private read(): void {
    const { plotter, scanner, job } = this;
    plotter.interrupted = false;
    while (!plotter.interrupted && !scanner.ended) {
      const code = job.inHpgl && !job.isAtPjl() ? scanner.mnemonic() : -1;
      try {
        if (code >= 0) this.runCommand(code);
        else if (!scanner.ended && !scanner.skipDeviceControl()) {
          plotter.endStroke();
          job.step();
          plotter.restyle();
        }
        if (scanner.ended) job.endPage();
      } catch (error) {
        plotter.page.warnings.recover(error, 'bad-entity', code >= 0 ? `command ${mnemonicOf(code)}` : 'raster data');
        if (scanner.ended) plotter.endPage();
      }
    }
  }

  private runCommand(code: number): void {
    const { plotter, scanner } = this;
    const command = COMMANDS[code];
    this.counts[code]++;
    if (!command) {
      while (scanner.number() || scanner.skipString());
      return plotter.page.ignore(`the command ${mnemonicOf(code)}`);
    }
    plotter.isHpgl2 ||= command.isHpgl2;
    if (!command.continues) plotter.endStroke();
    if (command.restyles) plotter.restyle();
    command.run(plotter, scanner);
    if (scanner.at > scanner.bytes.length) plotter.page.warnings.add('truncated-file', `command ${mnemonicOf(code)}`);
  }
}
