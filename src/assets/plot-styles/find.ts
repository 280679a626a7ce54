import { rethrowUnlessDamage, unlessDamaged } from '../../base/damage.js';
import { messageOf, WhiteprintError } from '../../base/errors.js';
import type { Warnings } from '../../base/warnings.js';
import { baseName, type Resolver } from '../resolver.js';
import { builtInTable, type PlotStyleTable } from './table.js';

async function read(bytes: Promise<Uint8Array> | Uint8Array): Promise<PlotStyleTable> {
  return (await import('./read.js')).readPlotStyleTable(await bytes);
}

/** A file of that name comes before our own table of that name. */
async function find(name: string, resolver: Resolver): Promise<PlotStyleTable | undefined> {
  const file = /\.[cs]tb$/i.test(name) ? resolver.find(name, 'support') : undefined;
  return file ? read(file.read()) : builtInTable(baseName(name));
}

/** The table that a layout names. Without it, the layout plots as it stands. */
export async function namedTable(
  name: string,
  resolver: Resolver,
  warnings: Warnings,
): Promise<PlotStyleTable | undefined> {
  try {
    return (await find(name, resolver)) ?? void warnings.add('missing-plot-style', `${name} was not found`);
  } catch (error) {
    return void warnings.recover(error, 'missing-plot-style', `${name} cannot be read, as ${messageOf(error)}`);
  }
}

/** The table that the caller asks for, by a path that `readFile` may open or else by name. */
export async function chosenTable(
  name: string,
  resolver: Resolver,
  readFile: (path: string) => Uint8Array,
): Promise<PlotStyleTable> {
  // What cannot be read as a path is a name.
  const bytes = unlessDamaged(() => readFile(name));
  const table = await (bytes ? read(bytes) : find(name, resolver)).catch((cause: unknown) => {
    rethrowUnlessDamage(cause);
    throw new WhiteprintError('damaged-file', `cannot read the plot style table ${name}: ${messageOf(cause)}`, {
      cause,
    });
  });
  if (table) return table;
  const builtIn = 'monochrome, grayscale, screening-50 and the like, and none';
  throw new WhiteprintError('file-access', `the plot style table ${name} was not found; built in are ${builtIn}`);
}
