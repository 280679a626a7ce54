/** The API's side of text extraction, for any platform. */
import type { Pool } from '../../workers/pool.js';
import { checkStrictly, type Warning } from '../base/warnings.js';
import type { TextList } from '../engine/text-list.js';
import { OPEN_OPTIONS } from '../options/definitions.js';
import { type OpenSettings, readOpenOptions } from '../options/settings.js';
import { readTextOptions, type TextSettings } from '../options/text-options.js';
import { TEXT_FORMATS, textWriter } from '../text/formats.js';
import type { TextItem } from '../text/item.js';
import type { TextFormat } from '../text/settings.js';
import { abortable, checkSignal } from './abort.js';
import { engineInput, type Input } from './api.js';
import { Document } from './document.js';

export interface TextResult {
  /** The model's first, then each layout's. */
  texts: TextItem[];
  /** The same as a file, in UTF-8. */
  data: Uint8Array<ArrayBuffer>;
  format: TextFormat;
  /** Of `data`, such as `text/csv; charset=utf-8`. */
  mediaType: string;
  /** Whatever was left out that may have held text. */
  warnings: Warning[];
}

export async function extractTextWith(pool: Pool, input: Input, options: object): Promise<TextResult> {
  const { settings } = readTextOptions(options, true);
  const name = typeof input === 'string' ? input : ((input as File | null)?.name ?? '');
  return resultOf(await listWith(pool, input, options), settings, name);
}

/** The options of a call that also opens its input. */
export function readExtraction(options: object): {
  settings: TextSettings;
  opening: OpenSettings;
  signal?: AbortSignal;
} {
  const extraction = readTextOptions(options, true);
  const forOpening = Object.entries(options).filter(([name]) => Object.hasOwn(OPEN_OPTIONS, name));
  return { ...extraction, opening: readOpenOptions(Object.fromEntries(forOpening), false).settings };
}

/** Waits for its turn in the pool, and closes the input when it is done. */
export async function listWith(pool: Pool, input: Input, options: object): Promise<TextList> {
  const { settings, opening, signal } = readExtraction(options);
  const document = new Document(pool, engineInput(input), opening);
  const run = (): Promise<TextList> => list(document, settings, signal).finally(() => document.close());
  return abortable(pool.admit(pool.limitFor(opening.workers), run, signal), signal);
}

export async function extractTextFrom(document: Document, options: object): Promise<TextResult> {
  const { settings, signal } = readTextOptions(options, false);
  return resultOf(await list(document, settings, signal), settings, '');
}

async function list(document: Document, settings: TextSettings, signal: AbortSignal | undefined): Promise<TextList> {
  checkSignal(signal);
  const clock = document.clock(settings.timeout);
  const listing = document.atHome(clock, (home, id) => {
    checkSignal(signal);
    return home.call(clock, 'texts', id, settings);
  });
  const found = await abortable(listing, signal);
  if (settings.strict) checkStrictly(found.warnings);
  return found;
}

function resultOf({ texts, warnings }: TextList, settings: TextSettings, name: string): TextResult {
  const { format } = settings;
  const writer = textWriter(settings);
  const data = new TextEncoder().encode(writer.head + writer.rows(texts, name) + writer.foot);
  return { texts, data, format, mediaType: TEXT_FORMATS[format].mediaType, warnings };
}
