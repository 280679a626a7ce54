/** From the flags for drawing to the options that every job of a run gets. */
import { extname } from 'node:path';
import { invalid } from '../../base/invalid.js';
import { hasRules } from '../../options/rule-options.js';
import { readOpenOptions, readPlotOptions, type Settings } from '../../options/settings.js';
import { formatNamed } from '../../output/formats.js';
import { readFile } from '../file-error.js';

export type Options = Record<string, unknown> & { format?: string };

/** With what the settings files say filled in. The extension of the output wins over a format in one. */
export async function configured(flags: Options, output = ''): Promise<Options> {
  if (!flags.config) return flags;
  const { applyConfig } = await import('../../options/config/index.js');
  return applyConfig({ format: formatNamed(extname(output).slice(1)), ...flags }, readFile);
}

/** So that wrong usage is reported once, before any job. */
export async function checkOptions(options: Options): Promise<Settings> {
  const { settings } = readPlotOptions(options, true);
  readOpenOptions(options, true);
  if (hasRules(settings)) (await import('../../options/rules/compile.js')).compileRules(settings);
  return settings;
}

/** Work on the calling thread cannot be stopped, so a limit of time or memory needs a worker. */
export function mayRunInline({ timeout, maxMemory }: Options): boolean {
  return timeout === undefined && maxMemory === undefined;
}

export function checkReported({ textBoxes }: Settings, report: string | undefined): void {
  if (textBoxes && !report) throw invalid('--text-boxes needs --report, where the boxes go');
}
