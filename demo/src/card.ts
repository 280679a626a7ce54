import { render, type RenderOptions, type RenderResult, toBlob, type WhiteprintError } from 'whiteprint';
import { element } from './dom.js';
import type { Files } from './intake.js';
import { counted, duration, fileSize, sentence } from './words.js';

/** The share of its frame that a picture takes. */
const FILL = 0.94;

/** One drawing in the grid. */
export class Card {
  readonly root: HTMLElement;
  /** Whether more files might improve its picture. */
  incomplete = false;
  private readonly picture = element('span', { className: 'picture' });
  private readonly size = element('span', { className: 'size' });
  private readonly time = element('span', { className: 'time' });
  private readonly remark = element('span', { className: 'remark' });
  private url = '';

  constructor(
    readonly path: string,
    readonly file: File,
    onOpen: () => void,
  ) {
    const name = element('span', { className: 'name' }, file.name);
    const parts = [this.picture, name, this.size, this.remark, this.time];
    this.root = element('li', {}, element('button', { className: 'card', title: path, onclick: onOpen }, ...parts));
  }

  /** In pixels of the screen, so that the picture is not scaled. */
  pictureSize(): { width: number; height: number } {
    const inPixels = (side: number): number => Math.max(1, Math.round(side * FILL * devicePixelRatio));
    return { width: inPixels(this.picture.clientWidth), height: inPixels(this.picture.clientHeight) };
  }

  /** Resolves to whether it could be drawn. */
  async draw(options: RenderOptions, everything: Files): Promise<boolean> {
    // Asking for a size may wait for the disk, so the cards do not all ask at once.
    this.size.textContent = fileSize(this.file.size);
    const start = performance.now();
    try {
      const result = await this.thumbnail(options, everything);
      const { warnings } = result;
      this.time.textContent = duration(performance.now() - start);
      this.remark.textContent = warnings.length > 0 ? counted(warnings.length, 'warning') : '';
      this.incomplete = warnings.some(({ code }) => code.startsWith('missing'));
      this.release();
      this.url = URL.createObjectURL(toBlob(result));
      this.picture.replaceChildren(
        element('img', { srcset: `${this.url} ${devicePixelRatio}x`, alt: '', draggable: false }),
      );
      return true;
    } catch (error) {
      if (options.signal?.aborted) return false;
      this.incomplete = true;
      this.picture.replaceChildren(element('span', { className: 'failure' }, sentence(error as Error)));
      return false;
    }
  }

  release(): void {
    if (this.url) URL.revokeObjectURL(this.url);
  }

  /** Handing a large folder to every job would take long, so only a drawing that refers to others gets them. */
  private async thumbnail(options: RenderOptions, everything: Files): Promise<RenderResult> {
    try {
      const result = await render(this.file, { ...options, preset: 'thumbnail' });
      if (!result.warnings.some(({ code }) => code === 'missing-xref')) return result;
    } catch (error) {
      if ((error as WhiteprintError).code !== 'nothing-to-draw') throw error;
    }
    return render(this.file, { ...options, preset: 'thumbnail', files: everything });
  }
}
