/** Several inputs as the pages of one file. */
import { asWhiteprintError, WhiteprintError } from '../base/errors.js';
import { invalid } from '../base/invalid.js';
import { checkStrictly, Warnings } from '../base/warnings.js';
import { NO_SHEETS } from '../options/layouts.js';
import type { Controls, Settings } from '../options/settings.js';
import { FORMATS } from '../output/formats.js';
import type { Document } from './document.js';
import { type Job, mergedWarnings, type PageInfo, startJob } from './job.js';
import { OutputFile } from './pieces.js';

/** Inputs that stay open from planning until they are drawn. Others are read twice, so that memory stays bounded. */
const KEPT_OPEN = 8;

export interface PendingInput {
  /** For messages. */
  readonly name: string;
  /** After a failure, the caller closes what this has opened. */
  open(): Document;
}

interface OpenJob extends Job {
  readonly document: Document;
}

/**
 * Every input is planned before the first byte, so one that cannot be drawn fails the job at once. Only one that has no
 * sheets is left out, since a set of sheets usually lies beside the models that they refer to.
 */
export async function startMultiPageJob(
  inputs: readonly PendingInput[],
  settings: Settings,
  controls: Controls,
): Promise<Job> {
  if (inputs.length === 0) throw invalid('the list of inputs is empty');
  if (!FORMATS[settings.format].manyPages) throw invalid('only a TIFF or a PDF can hold several inputs');
  const file = new OutputFile();
  const planned: { index: number; count: number; kept: OpenJob | undefined }[] = [];
  const pages: PageInfo[] = [];
  const leftOut = new Warnings();

  /** Undefined if the input has no sheets. */
  const start = async (index: number, place: number): Promise<OpenJob | undefined> => {
    const document = inputs[index].open();
    const onProgress = (done: number): void => controls.onProgress?.((place + done) / planned.length);
    try {
      const job = await startJob(document, settings, { signal: controls.signal, onProgress }, file);
      return { ...job, document };
    } catch (cause) {
      document.close();
      const { code, message } = asWhiteprintError(cause);
      if (message === NO_SHEETS) return undefined;
      const { name } = inputs[index];
      throw new WhiteprintError(code, message.includes(name) ? message : `${name}: ${message}`, { cause });
    }
  };
  for (const index of inputs.keys()) {
    const job = await start(index, planned.length);
    if (!job) {
      leftOut.add('no-sheets', inputs[index].name);
      continue;
    }
    const own = job.page.pages ?? [job.page];
    const isKept = planned.length < KEPT_OPEN;
    planned.push({ index, count: own.length, kept: isKept ? job : undefined });
    for (const page of own) pages.push(page);
    if (!isKept) job.document.close();
  }
  if (planned.length === 0) throw new WhiteprintError('nothing-to-draw', `${NO_SHEETS}, in any of the inputs`);
  if (settings.strict) checkStrictly(leftOut.list());
  file.count = pages.length;

  async function* pieces(): AsyncGenerator<Uint8Array> {
    for (const [place, { index, count, kept }] of planned.entries()) {
      const job = kept ?? (await start(index, place));
      if (!job || (job.page.pages?.length ?? 1) !== count)
        throw new WhiteprintError('file-access', `${inputs[index].name} has changed while it was being drawn`);
      yield* job.files[0];
      job.document.close();
    }
  }
  return { page: { ...pages[0], warnings: [...leftOut.list(), ...mergedWarnings(pages)], pages }, files: [pieces()] };
}
