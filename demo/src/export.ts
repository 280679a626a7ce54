import { type OpenDrawing, type PlotOptions, toBlob, type Warning } from 'whiteprint';
import { byId, element } from './dom.js';
import { duration, fileSize, sentence } from './words.js';

/** What the viewer shows. */
export interface Subject {
  readonly drawing: OpenDrawing;
  readonly name: string;
  readonly options: PlotOptions;
}

/** The export form. Its button cancels an export that is under way. */
export class Exporter {
  private readonly form = byId<HTMLFormElement>('export');
  private readonly progress = byId<HTMLProgressElement>('progress');
  private readonly outcome = byId('exported');
  private job: AbortController | undefined;
  private url = '';

  constructor(
    subject: () => Subject | undefined,
    private readonly onWarnings: (warnings: Warning[]) => void,
  ) {
    this.form.onsubmit = (event) => {
      event.preventDefault();
      const shown = subject();
      if (this.job) this.reset();
      else if (shown) void this.plot(shown);
    };
  }

  reset(): void {
    this.job?.abort();
    this.setJob(undefined);
    this.outcome.replaceChildren();
    URL.revokeObjectURL(this.url);
  }

  private async plot({ drawing, name, options }: Subject): Promise<void> {
    const fields = new FormData(this.form);
    const format = fields.get('format') === 'tiff' ? 'tiff' : 'png';
    const sheet = { paper: String(fields.get('paper')), dpi: Number(fields.get('dpi')) };
    const job = new AbortController();
    const onProgress = (done: number): void => void (this.progress.value = done);
    this.reset();
    this.setJob(job);
    const start = performance.now();
    try {
      const result = await drawing.render({ ...options, ...sheet, format, onProgress, signal: job.signal });
      const facts = [
        `${result.width} × ${result.height} px`,
        fileSize(result.data.length),
        duration(performance.now() - start),
      ];
      const download = name.replace(/\.\w+(\.gz)?$/i, format === 'tiff' ? '.tif' : '.png');
      this.url = URL.createObjectURL(toBlob(result));
      const link = element('a', { href: this.url, download }, download);
      this.outcome.replaceChildren(link, facts.join(' · '));
      this.onWarnings(result.warnings);
      link.click();
    } catch (error) {
      if (job.signal.aborted) return;
      this.outcome.textContent = sentence(error as Error);
    }
    this.setJob(undefined);
  }

  private setJob(job: AbortController | undefined): void {
    this.job = job;
    this.progress.hidden = !job;
    this.progress.value = 0;
    byId('plot').textContent = job ? 'Cancel' : 'Export';
  }
}
