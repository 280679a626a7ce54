/** The routes that take a drawing. */
import type { Pool } from '../../../workers/pool.js';
import { abortable } from '../../api/abort.js';
import { type Input, openWith, prepare } from '../../api/api.js';
import { extractTextWith } from '../../api/extract-text.js';
import type { Warning } from '../../base/warnings.js';
import type { DrawingInfo } from '../../input/info.js';
import { OPEN_OPTIONS, PLOT_OPTIONS } from '../../options/definitions.js';
import type { Definitions } from '../../options/readers.js';
import { readOpenOptions, readPlotOptions } from '../../options/settings.js';
import { readTextOptions, TEXT_OPTIONS } from '../../options/text-options.js';
import { readFile } from '../file-error.js';
import type { Options } from './defaults.js';
import type { Exchange } from './exchange.js';
import { publicWarning, warningHeaders } from './headers.js';
import { sendPicture } from './picture.js';

export interface Route {
  /** The options that it knows. */
  readonly table: Definitions;
  /** Those of them for which the server's flags are the defaults. */
  readonly inherits: Definitions;
  /** Throws if they are wrong, before the body is read. */
  check(options: Options): void;
  /** Sends the answer, and returns the job's warnings. */
  run(exchange: Exchange, pool: Pool, body: Input, options: Options): Promise<readonly Warning[]>;
}

const RENDER_OPTIONS = { ...PLOT_OPTIONS, ...OPEN_OPTIONS };

const render: Route = {
  table: RENDER_OPTIONS,
  inherits: RENDER_OPTIONS,
  check: (options) => readPlotOptions(options, true),
  run: (exchange, pool, body, options) => sendPicture(exchange, pool, prepare(pool, body, options)),
};

const info: Route = {
  table: OPEN_OPTIONS,
  inherits: OPEN_OPTIONS,
  check: () => undefined,
  async run(exchange, pool, body, options) {
    const { signal } = exchange;
    const workers = pool.limitFor(readOpenOptions(options, false).settings.workers);
    const read = async (): Promise<DrawingInfo> => {
      const drawing = await openWith(pool, readFile, body, options);
      await drawing.close();
      return drawing.info;
    };
    const facts = await abortable(pool.admit(workers, read, signal), signal);
    const json = JSON.stringify({ ...facts, warnings: facts.warnings.map(publicWarning) });
    await exchange.send(200, { 'Content-Type': 'application/json' }, `${json}\n`);
    return facts.warnings;
  },
};

const text: Route = {
  table: { ...TEXT_OPTIONS, ...OPEN_OPTIONS },
  inherits: OPEN_OPTIONS,
  check: (options) => readTextOptions(options, true),
  async run(exchange, pool, body, options) {
    const { data, mediaType, warnings } = await extractTextWith(pool, body, options);
    await exchange.send(200, { 'Content-Type': mediaType, ...warningHeaders(warnings) }, data);
    return warnings;
  },
};

export const ROUTES: ReadonlyMap<string, Route> = new Map([
  ['/render', render],
  ['/info', info],
  ['/text', text],
]);
