/** Several inputs as the pages of one file. */
import { asWhiteprintError, WhiteprintError } from '../base/errors.js';
import { invalid } from '../base/invalid.js';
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

/** Every input is planned before the first byte, so one that cannot be drawn fails the job at once. */
export async function startMultiPageJob(
  inputs: readonly PendingInput[],
  settings: Settings,
  controls: Controls,
): Promise<Job> {
  if (inputs.length === 0) throw invalid('the list of inputs is empty');
  if (!FORMATS[settings.format].manyPages) throw invalid('only a TIFF or a PDF can hold several inputs');
  const file = new OutputFile();
  const counts: number[] = [];
  const pages: PageInfo[] = [];
  const kept: OpenJob[] = [];

  const start = async (index: number): Promise<OpenJob> => {
    const document = inputs[index].open();
    const onProgress = (done: number): void => controls.onProgress?.((index + done) / inputs.length);
    try {
      const job = await startJob(document, settings, { signal: controls.signal, onProgress }, file);
      return { ...job, document };
    } catch (cause) {
      document.close();
      const { code, message } = asWhiteprintError(cause);
      const { name } = inputs[index];
      throw new WhiteprintError(code, message.includes(name) ? message : `${name}: ${message}`, { cause });
    }
  };
  for (const index of inputs.keys()) {
    const job = await start(index);
    const own = job.page.pages ?? [job.page];
    counts.push(own.length);
    pages.push(...own);
    if (index < KEPT_OPEN) kept.push(job);
    else job.document.close();
  }
  file.count = pages.length;

  async function* pieces(): AsyncGenerator<Uint8Array> {
    for (const [index, { name }] of inputs.entries()) {
      const job = kept[index] ?? (await start(index));
      if ((job.page.pages?.length ?? 1) !== counts[index])
        throw new WhiteprintError('file-access', `${name} has changed while it was being drawn`);
      yield* job.files[0];
      job.document.close();
    }
  }
  return { page: { ...pages[0], warnings: mergedWarnings(pages), pages }, files: [pieces()] };
}
