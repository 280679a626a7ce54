/** The public functions, for any platform. */
import type { Clock } from '../../workers/clock.js';
import type { Lane } from '../../workers/lane.js';
import type { Pool } from '../../workers/pool.js';
import { concatenate } from '../base/bytes.js';
import { WhiteprintError } from '../base/errors.js';
import type { Bounds } from '../base/geometry/bounds.js';
import { invalid } from '../base/invalid.js';
import type { Preview } from '../input/autocad/read/preview.js';
import type { Host } from '../input/host.js';
import type { DrawingInfo } from '../input/info.js';
import { NamedBytes } from '../input/named-bytes.js';
import type { EngineInput } from '../input/open.js';
import { dataOf, Sketch } from '../input/sketch/sketch.js';
import type { OpenOptions, PlotOptions, RenderOptions } from '../options/options.js';
import { readOpenOptions, readPlotOptions, type Settings } from '../options/settings.js';
import type { TextOptions } from '../options/text-options.js';
import { FORMATS } from '../output/formats.js';
import type { Frame } from '../page/frames/frames.js';
import type { Picked } from '../pick/pick.js';
import { abortable, checkSignal } from './abort.js';
import { Document } from './document.js';
import type { TextResult } from './extract-text.js';
import { type Job, type PageInfo, startJob } from './job.js';

/** A file's content, a Sketch or, in Node, a path. Bytes must not change while a call or an open drawing uses them. */
export type Input = Uint8Array | ArrayBuffer | Blob | Sketch | string;

/** A list becomes the pages of one TIFF or PDF. */
export type Inputs = Input | readonly Input[];

export interface RenderResult extends PageInfo {
  /**
   * The file. For `raw`, rows from the top with no padding: RGBA for `color`, a byte a pixel for `gray`, and for
   * `mono` a bit a pixel, highest first, 1 for ink, each row starting on a byte.
   */
  data: Uint8Array<ArrayBuffer>;
  /** A TIFF or a PDF holds all the pages. In other formats, each has its own `data`. */
  pages?: (PageInfo & { data?: Uint8Array<ArrayBuffer> })[];
}

/** The file in pieces. It is drawn as fast as it is read; cancelling it ends the job. */
export interface RenderStream extends ReadableStream<Uint8Array> {
  readonly page: Promise<PageInfo>;
}

type ViewOptions = Pick<
  PlotOptions,
  'view' | 'shade' | 'layers' | 'layersOn' | 'layersOff' | 'hideLayers' | 'select'
> & { layout?: string };

/** A drawing that has been read once, to be rendered any number of times. */
export interface OpenDrawing {
  readonly info: DrawingInfo;
  render(options?: PlotOptions): Promise<RenderResult>;
  stream(options?: PlotOptions): RenderStream;
  extractText(options?: TextOptions): Promise<TextResult>;
  /** The borders in the model, of which the layout `frames` makes pages. */
  findFrames(options?: Pick<PlotOptions, 'frames'>): Promise<Frame[]>;
  /** What lies within `radius` of a point, in the units of the view that the options choose. */
  pick(point: { x: number; y: number; radius: number }, options?: ViewOptions): Promise<Picked>;
  /** Boxes around the places where the entity with this handle shows: minX, minY, maxX, maxY. */
  locate(handle: string, options?: ViewOptions): Promise<Bounds[]>;
  /** Frees its memory. Later calls fail with the code `closed`. */
  close(): Promise<void>;
}

/** With what its `config` says filled in. Without one there is no wait, so the input is taken as it stands. */
function withConfig<T>(
  options: object,
  readFile: Host['readFile'],
  isOpen: boolean,
  use: (options: object) => Promise<T>,
): Promise<T> {
  if (!(options as PlotOptions | null)?.config) return use(options);
  return import('../options/config/index.js').then(async ({ applyConfig }) =>
    use(await applyConfig(options, readFile, isOpen)),
  );
}

export function renderWith(
  pool: Pool,
  readFile: Host['readFile'],
  input: Inputs,
  given: RenderOptions,
): Promise<RenderResult> {
  return withConfig(given, readFile, false, (options) => withJob(pool, input, options, collect));
}

/** Waits for its turn in the pool, and closes the input once `consume` is done. */
export async function withJob<T>(
  pool: Pool,
  input: Inputs,
  options: object,
  consume: (job: Job) => Promise<T>,
): Promise<T> {
  const { start, close, workers, signal } = prepare(pool, input, options);
  const run = async (): Promise<T> => {
    try {
      return await consume(await start());
    } finally {
      close();
    }
  };
  return abortable(pool.admit(workers, run, signal), signal);
}

export interface Prepared {
  readonly workers: number;
  readonly signal: AbortSignal | undefined;
  start(): Promise<Job>;
  close(): void;
}

/** Checks the options and the inputs, and reads nothing yet. */
export function prepare(pool: Pool, input: Inputs, options: object): Prepared {
  const { settings, controls } = readPlotOptions(options, true);
  const opening = readOpenOptions(options, true).settings;
  const documents: Document[] = [];
  let closed = false;
  const inputs = [input].flat().map((one, index) => {
    const source = engineInput(one);
    const open = (): Document => {
      if (closed) throw new WhiteprintError('closed', 'the job has ended');
      return documents[documents.push(new Document(pool, source, opening)) - 1];
    };
    return { name: typeof one === 'string' ? one : `input ${index + 1}`, open };
  });
  return {
    workers: pool.limitFor(opening.workers),
    signal: controls.signal,
    start: async () =>
      Array.isArray(input)
        ? (await import('./multi-page.js')).startMultiPageJob(inputs, settings, controls)
        : startJob(inputs[0].open(), settings, controls),
    close() {
      closed = true;
      for (const document of documents) document.close();
    },
  };
}

/** A stream's reader sets its pace, so it does not wait in the pool's queue, where it could hold up the others. */
export function streamWith(pool: Pool, readFile: Host['readFile'], input: Inputs, given: RenderOptions): RenderStream {
  let prepared: Prepared | undefined;
  let ended = false;
  const job = withConfig(given, readFile, false, async (options) => {
    prepared = prepare(pool, input, options);
    if (ended) prepared.close();
    return prepared.start();
  });
  return toStream(job, () => {
    ended = true;
    prepared?.close();
  });
}

export async function openWith(
  pool: Pool,
  readFile: Host['readFile'],
  input: Input,
  options: OpenOptions,
): Promise<OpenDrawing> {
  const opening = readOpenOptions(options, false);
  const { signal } = opening.controls;
  checkSignal(signal);
  const document = new Document(pool, engineInput(input), opening.settings);
  const start = (given: PlotOptions): Promise<Job> =>
    withConfig(given, readFile, true, async (plotOptions) => {
      const { settings, controls } = readPlotOptions(plotOptions, false);
      return startJob(document, settings, controls);
    });
  const ask = async <T>(
    view: object,
    call: (home: Lane, clock: Clock, id: number, settings: Settings) => Promise<T>,
  ): Promise<T> => {
    const [{ settings }, clock] = [readPlotOptions(view, false), document.clock()];
    return document.atHome(clock, (home, id) => call(home, clock, id, settings));
  };
  try {
    const clock = document.clock();
    const info = document.atHome(clock, (home, id) => home.call(clock, 'info', id));
    return {
      info: await abortable(info, signal),
      render: async (plotOptions = {}) => collect(await start(plotOptions)),
      stream: (plotOptions = {}) => toStream(start(plotOptions)),
      extractText: async (textOptions = {}) =>
        (await import('./extract-text.js')).extractTextFrom(document, textOptions),
      findFrames: ({ frames } = {}) =>
        ask({ frames }, (home, limit, id, settings) => home.call(limit, 'frames', id, settings)),
      async pick({ x, y, radius }, view = {}) {
        if (!Number.isFinite(x + y + radius) || radius <= 0) throw invalid('a pick needs x, y and a radius above 0');
        return ask(view, (home, limit, id, settings) => home.call(limit, 'pick', id, settings, x, y, radius));
      },
      locate: (handle, view = {}) =>
        ask(view, (home, limit, id, settings) => home.call(limit, 'locate', id, settings, String(handle))),
      close: async () => document.close(),
    };
  } catch (error) {
    document.close();
    throw error;
  }
}

/** It only copies a few kilobytes, so it needs no worker. */
export async function previewWith(readFile: Host['readFile'], input: Input): Promise<Preview | undefined> {
  const source = engineInput(input);
  const { previewIn } = await import('../input/preview.js');
  if (typeof source === 'string') return previewIn(readFile(source));
  if (source instanceof Blob) return previewIn(new Uint8Array(await source.arrayBuffer()));
  return ArrayBuffer.isView(source) ? previewIn(source) : undefined;
}

export function engineInput(input: Input): EngineInput {
  if (typeof input === 'string' || input instanceof NamedBytes) return input;
  if (ArrayBuffer.isView(input)) return new Uint8Array(input.buffer, input.byteOffset, input.byteLength);
  if (input instanceof ArrayBuffer) return new Uint8Array(input);
  if (input instanceof Sketch) return dataOf(input);
  if (input instanceof Blob) return input;
  throw invalid('the input must be bytes, a Blob, a Sketch or a path');
}

async function collect({ page, files }: Job): Promise<RenderResult> {
  const contents: Uint8Array<ArrayBuffer>[] = [];
  for (const pieces of files) contents.push(await join(pieces));
  if (!page.pages || FORMATS[page.format].manyPages) return { data: contents[0], ...page };
  return { data: contents[0], ...page, pages: page.pages.map((other, i) => ({ ...other, data: contents[i] })) };
}

async function join(pieces: AsyncIterable<Uint8Array>): Promise<Uint8Array<ArrayBuffer>> {
  const parts: Uint8Array[] = [];
  for await (const piece of pieces) if (piece.length > 0) parts.push(piece);
  const isWhole =
    parts.length === 1 && parts[0].buffer instanceof ArrayBuffer && parts[0].length === parts[0].buffer.byteLength;
  return isWhole && parts[0].constructor === Uint8Array ? (parts[0] as Uint8Array<ArrayBuffer>) : concatenate(parts);
}

function toStream(job: Promise<Job>, onEnd?: () => void): RenderStream {
  const stream = new ReadableStream<Uint8Array>({
    async pull(controller) {
      try {
        const { files } = await job;
        if (files.length > 1) throw invalid('only a TIFF or a PDF can stream several pages');
        const piece = await files[0].next();
        if (!piece.done) return controller.enqueue(piece.value);
        controller.close();
      } catch (error) {
        controller.error(error);
      }
      onEnd?.();
    },
    cancel() {
      job.then(({ files }) => files[0].return(undefined)).catch(() => undefined);
      onEnd?.();
    },
  });
  const page = job.then((started) => started.page);
  // A caller who only reads the stream gets the error there.
  page.catch(() => undefined);
  return Object.assign(stream, { page });
}
