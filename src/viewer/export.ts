/** The export form. Its button cancels an export that is under way. */
import { type OpenDrawing, type PlotOptions, toBlob } from '../index.js';
import { button, labelled, menu, section } from './controls.js';
import { element, sentence } from './dom.js';

const FORMATS = { pdf: 'PDF', svg: 'SVG', png: 'PNG', tiff: 'TIFF G4' };
const PAPERS = {
  '': 'Its own',
  A4: 'A4',
  A3: 'A3',
  A2: 'A2',
  A1: 'A1',
  A0: 'A0',
  Letter: 'Letter',
  Tabloid: 'Tabloid',
  'ARCH-D': 'Arch D',
};

export class Exporter {
  private readonly format = menu(FORMATS);
  private readonly paper = menu(PAPERS);
  private readonly dpi = menu(Object.fromEntries([150, 200, 300, 400, 600, 1200].map((dpi) => [dpi, String(dpi)])));
  private readonly start = button('Export', () => (this.job ? this.reset() : void this.plot()));
  private readonly progress = element('progress', { ariaLabel: 'Progress', hidden: true });
  private readonly outcome = element('p', { role: 'status' });
  readonly root = section(
    'Export',
    labelled({ Format: this.format, Paper: this.paper, dpi: this.dpi }),
    element('div', { className: 'row' }, this.start, this.progress),
    this.outcome,
  );
  private job: AbortController | undefined;
  private url = '';

  constructor(
    private readonly subject: () => { drawing: OpenDrawing; name: string; options: PlotOptions } | undefined,
  ) {
    this.dpi.value = '300';
  }

  reset(): void {
    this.job?.abort();
    this.setJob(undefined);
    this.outcome.replaceChildren();
    URL.revokeObjectURL(this.url);
  }

  private async plot(): Promise<void> {
    const shown = this.subject();
    if (!shown) return;
    const [format, job] = [this.format.value as keyof typeof FORMATS, new AbortController()];
    this.reset();
    this.setJob(job);
    try {
      const page = { format, paper: this.paper.value || undefined, dpi: Number(this.dpi.value) };
      const result = await shown.drawing.render({
        ...shown.options,
        ...page,
        signal: job.signal,
        onProgress: (done) => (this.progress.value = done),
      });
      const download = `${shown.name.replace(/\.\w+(\.gz)?$/i, '')}.${format.slice(0, 3)}`;
      const link = element('a', { href: (this.url = URL.createObjectURL(toBlob(result))), download }, download);
      this.outcome.replaceChildren(link, ` ${Math.ceil(result.data.length / 1000).toLocaleString('en')} kB`);
      link.click();
    } catch (error) {
      if (job.signal.aborted) return;
      this.outcome.textContent = sentence(error as Error);
    }
    this.setJob(undefined);
  }

  private setJob(job: AbortController | undefined): void {
    this.job = job;
    Object.assign(this.progress, { hidden: !job, value: 0 });
    this.start.textContent = job ? 'Cancel' : 'Export';
  }
}
