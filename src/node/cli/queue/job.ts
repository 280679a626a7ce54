/** The job format, which docs/queue.md describes. A job of any earlier version must stay readable. */
import { isAbsolute } from 'node:path';
import { WhiteprintError } from '../../../base/errors.js';
import { invalid } from '../../../base/invalid.js';
import type { Options } from '../job-options.js';

export const JOB_NAME = 'convert';
export const JOB_VERSION = 1;

export interface JobData {
  readonly version: number;
  readonly input: string;
  readonly output: string;
  readonly options?: Options;
  /** If given, the output goes into its folder's ledger as made with the options that this stands for. */
  readonly stamp?: string;
}

/** Fields that it does not know are left to the program that added the job. */
export function readJob(data: unknown): JobData {
  const { version, input, output, options, stamp } = (data ?? {}) as Record<string, unknown>;
  if (typeof version !== 'number' || !Number.isInteger(version) || version < 1) {
    throw invalid(`a job needs a version, such as ${JOB_VERSION}`);
  }
  if (version > JOB_VERSION) {
    throw new WhiteprintError(
      'unsupported-version',
      `the job has version ${version}, and this worker reads up to ${JOB_VERSION}; upgrade whiteprint, then run whiteprint queue retry`,
    );
  }
  if (options != null && (typeof options !== 'object' || Array.isArray(options))) {
    throw invalid("a job's options must be an object");
  }
  if (stamp != null && typeof stamp !== 'string') throw invalid("a job's stamp must be text");
  return {
    version,
    input: readPath('input', input),
    output: readPath('output', output),
    options: { ...options },
    stamp: stamp ?? undefined,
  };
}

function readPath(name: string, path: unknown): string {
  if (typeof path !== 'string' || !isAbsolute(path)) throw invalid(`a job's ${name} must be an absolute path`);
  return path;
}

/** As BullMQ keeps it for a job that has failed. */
export function reasonOf({ code, message }: { code: string; message: string }): string {
  return `${code}: ${message}`;
}

/** BullMQ's own reasons, for a job whose workers kept dying, have no code. */
export function parseReason(reason: string): { code: string; message: string } {
  const [, code = 'worker-failed', message = reason] = /^([a-z-]+): (.*)/s.exec(reason) ?? [];
  return { code, message };
}
