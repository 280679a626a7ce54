import { messageOf } from '../../base/errors.js';
import { invalid } from '../../base/invalid.js';
import type { SourceLine } from '../../base/text-file.js';
import type { Warnings } from '../../base/warnings.js';
import type { RenderOptions } from '../options.js';

/** A settings file that is being read. Each kind has a reader that turns it into options. */
export class SettingsFile {
  constructor(
    /** Its path, or a description if it came as bytes. */
    readonly name: string,
    readonly lines: readonly SourceLine[],
    private readonly warnings: Warnings,
  ) {}

  /** Runs `read`. Whatever that throws is reported with the file and the line. */
  at<T>(line: number, read: () => T): T {
    try {
      return read();
    } catch (error) {
      return this.fail(line, messageOf(error));
    }
  }

  fail(line: number, message: string): never {
    throw invalid(`${this.name}, line ${line}: ${message}`);
  }

  ignore(line: number, what: string, hint = ''): void {
    this.warnings.add('ignored-setting', `${what} (${this.name}, line ${line}${hint})`);
  }
}

export type Reader = (file: SettingsFile) => RenderOptions;

/** A decimal comma is taken for a point. */
export function numberIn(text: string, least = 0, most = Infinity): number {
  const value = text.trim() ? Number(text.replace(',', '.')) : NaN;
  if (value >= least && value <= most && Number.isFinite(value)) return value;
  const range = most < Infinity ? ` from ${least} to ${most}` : least > -Infinity ? ` of ${least} or more` : '';
  throw new Error(`"${text.trim()}" is not a number${range}`);
}
