import 'whiteprint/viewer';
import type { RenderOptions, Warning } from 'whiteprint';
import { element } from './dom.js';
import { counted, duration, fileSize, sentence } from './words.js';

/** One drawing in the grid. */
export class Card {
  readonly root: HTMLElement;
  state: 'waiting' | 'drawn' | 'failed' = 'waiting';
  /** Whether more files might improve its picture. */
  incomplete = false;
  private readonly thumbnail = element('whiteprint-thumbnail');
  private readonly failure = element('span', { className: 'failure' });

  constructor(path: string, file: File, onOpen: () => void, onDone: () => void) {
    const [size, remark, time] = ['size', 'remark', 'time'].map((className) => element('span', { className }));
    const picture = element('span', { className: 'picture' }, this.thumbnail, this.failure);
    const name = element('span', { className: 'name' }, file.name);
    this.root = element(
      'li',
      {},
      element('button', { className: 'card', title: path, onclick: onOpen }, picture, name, size, remark, time),
    );
    this.thumbnail.src = file;
    this.thumbnail.addEventListener('load', (event) => {
      const { warnings, milliseconds } = (event as CustomEvent<{ warnings: Warning[]; milliseconds: number }>).detail;
      [this.state, this.incomplete] = ['drawn', warnings.some(({ code }) => code.startsWith('missing'))];
      [size.textContent, time.textContent] = [fileSize(file.size), duration(milliseconds)];
      remark.textContent = warnings.length > 0 ? counted(warnings.length, 'warning') : '';
      onDone();
    });
    this.thumbnail.addEventListener('error', (event) => {
      [this.state, this.incomplete, this.failure.textContent] = ['failed', true, sentence(event)];
      onDone();
    });
  }

  draw(options: RenderOptions): void {
    [this.state, this.failure.textContent, this.thumbnail.options] = ['waiting', '', options];
  }
}
