/** What linetype (LIN) and pattern (PAT) files share: a `*NAME,description` line, and then lines of values. */
import { DamageError } from '../../base/damage.js';
import { messageOf } from '../../base/errors.js';
import { type SourceLine, sourceLines } from '../../base/text-file.js';
import type { Warnings } from '../../base/warnings.js';

/** AutoCAD reads 80. Taking a line apart can cost the square of its length. */
const MAX_LINE = 4096;

export interface Definition {
  readonly name: string;
  readonly description: string;
  readonly lines: SourceLine[];
}

/** A definition that `interpret` refuses costs only itself, and a warning. */
export function readDefinitions<Entry>(
  bytes: Uint8Array,
  encoding: string | undefined,
  warnings: Warnings,
  interpret: (definition: Definition) => Entry,
): Entry[] {
  const definitions: Definition[] = [];
  for (const line of sourceLines(bytes, encoding)) {
    const [, name, description = ''] = /^\*([^,]*)(?:,(.*))?$/s.exec(line.text) ?? [];
    if (name === undefined) definitions.at(-1)?.lines.push(line);
    else definitions.push({ name: name.trim(), description: description.trim().slice(0, MAX_LINE), lines: [] });
  }
  return definitions.flatMap((definition) => {
    try {
      if (definition.lines.length === 0) throw new DamageError('it has no values');
      const long = definition.lines.find(({ text }) => text.length > MAX_LINE);
      if (long) throw new DamageError(`line ${long.number} has more than ${MAX_LINE} characters`);
      return [interpret(definition)];
    } catch (error) {
      warnings.recover(error, 'bad-definition', `${definition.name}: ${messageOf(error)}`);
      return [];
    }
  });
}

export function numberIn(field: string, line: SourceLine): number {
  const value = field.trim() === '' ? NaN : Number(field);
  if (Number.isFinite(value)) return value;
  throw new DamageError(`"${field.trim().slice(0, 20)}" in line ${line.number} is not a number`);
}
