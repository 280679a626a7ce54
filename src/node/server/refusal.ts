/** Failures as HTTP sees them. */
import { asWhiteprintError, type ErrorCode } from '../../base/errors.js';

const OF_JOBS: Record<ErrorCode, number> = {
  'invalid-option': 400,
  'empty-file': 400,
  'unknown-format': 415,
  'unsupported-version': 415,
  'damaged-file': 422,
  'script-error': 422,
  'truncated-file': 422,
  'password-protected': 422,
  'file-access': 422,
  'unknown-layout': 422,
  'nothing-to-draw': 422,
  limit: 422,
  strict: 422,
  // Only the log and the metrics see this one: the client has left.
  aborted: 499,
  closed: 500,
  internal: 500,
  'worker-failed': 500,
};

const STATUSES = {
  ...OF_JOBS,
  'bad-request': 400,
  unauthorized: 401,
  'not-found': 404,
  'method-not-allowed': 405,
  'slow-client': 408,
  busy: 503,
  draining: 503,
  unhealthy: 503,
};

export type Code = keyof typeof STATUSES;

export class Refusal extends Error {
  constructor(
    readonly code: Code,
    message: string,
    readonly headers: Readonly<Record<string, string>> = {},
    readonly status = STATUSES[code],
  ) {
    super(message);
  }

  /** The words of a fault are for the log, as they can hold anything. */
  get body(): string {
    const message = this.status === 500 ? 'the server failed; its log has the cause' : withoutPaths(this.message);
    return `${JSON.stringify({ code: this.code, message })}\n`;
  }
}

export function asRefusal(error: unknown): Refusal {
  if (error instanceof Refusal) return error;
  const { code, message } = asWhiteprintError(error);
  return new Refusal(code, message);
}

/** Drawings and requests know files only by name. A path gets into a message with the system's words, which quote it. */
export function withoutPaths(message: string): string {
  return message.replace(/'(?:\/|[a-z]:\\|\\\\)[^]*(?=')/gi, (path) => `'${path.split(/[\\/]/).at(-1)}`);
}
