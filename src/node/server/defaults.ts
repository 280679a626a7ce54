/** The options that `serve` was started with, checked once and made ready for workers that open no path. */
import { statSync } from 'node:fs';
import { basename } from 'node:path';
import { invalid } from '../../base/invalid.js';
import type { Warning } from '../../base/warnings.js';
import { applyConfig, overlay } from '../../options/config/index.js';
import { hasRules } from '../../options/rule-options.js';
import { readOpenOptions, readPlotOptions } from '../../options/settings.js';
import { readFile } from '../file-error.js';

export type Options = Record<string, unknown>;

/** Lower than the library's, as the drawings come from strangers. */
const SERVER_LIMITS = { timeout: 60, maxMemory: '2G', maxInputBytes: '256M', maxPagePixels: '10G' };

/** The warnings are about its settings files. */
export async function readDefaults(given: Options): Promise<{ defaults: Options; warnings: readonly Warning[] }> {
  const configured = given.config ? await applyConfig(given, readFile) : given;
  const { settings } = readPlotOptions(configured, true);
  const { workers, fontDir = [], refDir = [] } = readOpenOptions(configured, true).settings;
  if (workers === 0) throw invalid('a server needs workers, so that no drawing can harm it');
  if (hasRules(settings)) (await import('../../options/rules/compile.js')).compileRules(settings);
  for (const folder of [...fontDir, ...refDir]) {
    if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory()) throw invalid(`${folder} is not a folder`);
  }
  return {
    defaults: { ...overlay(SERVER_LIMITS, configured), ...tableInMemory(settings.plotStyle) },
    warnings: settings.configWarnings ?? [],
  };
}

function tableInMemory(path: string | undefined): Options {
  if (!path || !statSync(path, { throwIfNoEntry: false })?.isFile()) return {};
  const name = basename(path).replace(/(?<!\.[cs]tb)$/i, '.ctb');
  return { plotStyle: name, files: { [name]: readFile(path) } };
}
