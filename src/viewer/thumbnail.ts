/** `<whiteprint-thumbnail>`: a picture of a drawing, which is drawn when it comes near the screen. */
import { preview, render, type RenderOptions, toBlob } from '../index.js';
import { BaseElement, define, element, shadowOf, takeEarlyProperties } from './dom.js';
import { type DrawingSource, fetched } from './source.js';

const STYLE = `
:host { display: inline-block; position: relative; width: 256px; aspect-ratio: 4 / 3; overflow: hidden }
:host([hidden]) { display: none }
img { position: absolute; inset: 0; width: 100%; height: 100%; object-fit: contain }
img:not([src]) { opacity: 0 }`;
const NEAR = '200px';
/** It is drawn again when it has grown by more than this factor. */
const GROWTH = 1.25;

export class WhiteprintThumbnail extends BaseElement {
  static readonly observedAttributes = ['src', 'alt'];
  readonly #image = element('img', { part: 'image', alt: '', draggable: false });
  readonly #sight = new IntersectionObserver((entries) => this.#see(entries.at(-1)!.isIntersecting), {
    rootMargin: NEAR,
  });
  readonly #size = new ResizeObserver(() => this.#width() > GROWTH * this.#drawnWidth && this.#restart());
  #source: DrawingSource | undefined;
  #options: RenderOptions = {};
  #isNear = false;
  /** Pixels; 0 if it is yet to be drawn. */
  #drawnWidth = 0;
  #job: AbortController | undefined;

  constructor() {
    super();
    shadowOf(this, STYLE).append(this.#image);
  }

  /** A URL, which the attribute can give too, or a File or bytes. */
  get src(): DrawingSource | undefined {
    return this.#source;
  }

  set src(source: DrawingSource | undefined) {
    if (source === this.#source) return;
    this.#source = source;
    this.#show(undefined);
    this.#restart();
  }

  /** As for `render`, such as `files`, `loadFile` or `background`. */
  get options(): RenderOptions {
    return this.#options;
  }

  set options(options: RenderOptions) {
    this.#options = options;
    this.#restart();
  }

  attributeChangedCallback(name: string, _: string | null, value: string | null): void {
    if (name === 'src') this.src = value ?? undefined;
    else this.#image.alt = value ?? '';
  }

  connectedCallback(): void {
    takeEarlyProperties(this, ['src', 'options']);
    this.#sight.observe(this);
    this.#size.observe(this);
  }

  disconnectedCallback(): void {
    this.#sight.disconnect();
    this.#size.disconnect();
    this.#isNear = false;
    this.#show(undefined);
    this.#restart();
  }

  #width(): number {
    return Math.round(this.clientWidth * devicePixelRatio);
  }

  #see(isNear: boolean): void {
    this.#isNear = isNear;
    if (isNear ? this.#drawnWidth === 0 : this.#job) this.#restart();
  }

  #restart(): void {
    this.#job?.abort();
    [this.#job, this.#drawnWidth] = [undefined, 0];
    if (this.#isNear && this.#source && this.#width() > 0)
      void this.#draw(this.#source, (this.#job = new AbortController()).signal);
  }

  async #draw(source: DrawingSource, signal: AbortSignal): Promise<void> {
    const size = {
      width: (this.#drawnWidth = this.#width()),
      height: Math.max(1, Math.round(this.clientHeight * devicePixelRatio)),
    };
    let event: Event;
    try {
      const input = await fetched(source, signal);
      const isWanted = (): boolean => !signal.aborted && !this.#image.src && this.#job !== undefined;
      // It is only a stopgap, so its faults are left for the drawing to tell.
      if (isWanted())
        preview(input).then((stored) => stored && isWanted() && this.#show(new Blob([stored.data])), Boolean);
      const start = performance.now();
      const result = await render(input, { preset: 'thumbnail', ...size, ...this.#options, signal });
      if (signal.aborted) return;
      this.#show(toBlob(result));
      event = new CustomEvent('load', {
        detail: { warnings: result.warnings, milliseconds: performance.now() - start },
      });
    } catch (error) {
      event = new ErrorEvent('error', { error, message: (error as Error).message });
    }
    if (signal.aborted) return;
    this.#job = undefined;
    this.dispatchEvent(event);
  }

  #show(picture: Blob | undefined): void {
    if (this.#image.src) URL.revokeObjectURL(this.#image.src);
    if (picture) this.#image.src = URL.createObjectURL(picture);
    else this.#image.removeAttribute('src');
  }
}

define('whiteprint-thumbnail', WhiteprintThumbnail);

declare global {
  interface HTMLElementTagNameMap {
    'whiteprint-thumbnail': WhiteprintThumbnail;
  }
}
