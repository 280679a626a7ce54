import { openWith } from '../../api/api.js';
import { messageOf, WhiteprintError } from '../../base/errors.js';
import { invalid } from '../../base/invalid.js';
import { printable } from '../../base/wording.js';
import type { DrawingInfo } from '../../input/info.js';
import { OPEN_OPTIONS } from '../../options/definitions.js';
import { SWITCH } from '../../options/readers.js';
import { readOpenOptions } from '../../options/settings.js';
import type { Frame } from '../../page/frames/frames.js';
import { readFile } from '../file-error.js';
import { pool } from '../pool.js';
import { type Arguments, defineCommand, type Flags } from './command.js';
import { readInput } from './files.js';
import { mayRunInline } from './job-options.js';
import { describeWarning, sayFailure } from './report.js';

const FLAGS = { json: { ...SWITCH, flag: ['', 'print JSON; for several files, a line each'] } } satisfies Flags;

export default defineCommand({
  usage: `whiteprint info INPUT... [--json]

Prints the version, units, extents, layouts, frames, layers, entities and fonts of each drawing.`,
  flags: FLAGS,
  options: OPEN_OPTIONS,
  run: info,
});

async function info({ files, flags: { json }, options }: Arguments<typeof FLAGS>): Promise<boolean> {
  if (files.length === 0) throw invalid('info needs a drawing');
  readOpenOptions(options, false);
  const workers = mayRunInline(options) ? 0 : undefined;
  let allRead = true;
  for (const file of files) {
    try {
      const drawing = await openWith(pool, readFile, await readInput(file, options), { workers, ...options });
      const frames = await drawing
        .findFrames()
        .catch((error: unknown) => withoutFrames(file, error))
        .finally(() => drawing.close());
      const indent = files.length === 1 ? 2 : undefined;
      console.log(
        json
          ? JSON.stringify({ file, ...drawing.info, frames }, undefined, indent)
          : asText(file, drawing.info, frames),
      );
    } catch (error) {
      sayFailure(file, messageOf(error));
      allRead = false;
    }
  }
  return allRead;
}

/** A drawing that is too large to search for frames still has all its other facts. */
function withoutFrames(file: string, error: unknown): Frame[] {
  if (!(error instanceof WhiteprintError && error.code === 'limit' && error.message.includes('--frames'))) throw error;
  sayFailure(file, `no frames are listed: ${error.message}`);
  return [];
}

function asText(file: string, facts: DrawingInfo, frames: readonly Frame[]): string {
  const { extents, layers } = facts;
  const corner = (at: number): string | undefined =>
    extents
      ?.slice(at, at + 2)
      .map((n) => Number(n.toPrecision(9)))
      .join(', ');
  const rows = [
    ['file', file],
    ['format', [facts.format, facts.version, facts.release && `(${facts.release})`].filter(Boolean).join(' ')],
    ['encoding', facts.encoding],
    ...(facts.drawings ? [['drawings', facts.drawings.join(', ')]] : []),
    ['units', facts.units],
    ['extents', extents ? `${corner(0)} to ${corner(2)}` : 'none'],
    ['layouts', ['model', ...facts.layouts].join(', ')],
    ...(frames.length > 0 ? [['frames', frames.map(({ name, paper }) => `${name} (${paper})`).join(', ')]] : []),
    ['saved view', facts.savedView],
    ['layers', `${layers.length}, ${layers.filter((layer) => !layer.visible).length} hidden`],
    [
      'entities',
      Object.entries(facts.entities)
        .map(([type, count]) => `${count} ${type}`)
        .join(', '),
    ],
    ['fonts', facts.fonts.join(', ')],
    ...(facts.parameters ?? []).map(({ name, value, type, description }) => [
      'parameter',
      `${name} = ${JSON.stringify(value)} ${type && `(${type}) `}${description}`.trim(),
    ]),
    ...facts.warnings.map((warning) => ['warning', describeWarning(warning)]),
  ];
  return rows.map(([label, value]) => label.padEnd(12) + printable(value || 'none')).join('\n');
}
