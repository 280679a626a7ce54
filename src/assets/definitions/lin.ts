/** Reads linetype files. */
import { DamageError } from '../../base/damage.js';
import { RADIANS_PER_DEGREE } from '../../base/geometry/vector.js';
import type { Table } from '../../base/table.js';
import type { SourceLine } from '../../base/text-file.js';
import type { Warnings } from '../../base/warnings.js';
import { DEFAULT_TEXT_STYLE, type TextStyle } from '../fonts/text-style.js';
import type { Linetype, LinetypeElement, LinetypeMark } from './linetype.js';
import { numberIn, readDefinitions } from './syntax.js';

export interface LinOptions {
  /** The styles that embedded text may name. Text in any other style is drawn in the standard one. */
  readonly textStyles?: Table<TextStyle>;
  /** For a file that is not Unicode. Guessed if not given. */
  readonly encoding?: string;
}

/** A bracketed mark, whose quoted text may hold any character; or a plain value. */
const FIELD = /\[\s*(?:"(.*?)"(?=\s*[,\]]))?([^\]]*)\]|;.*|[^,\s;][^,;]*/g;
const ORIENTATIONS = { r: 'relative', a: 'absolute', u: 'upright' } as const;
const ANGLE_UNITS: Readonly<Record<string, number>> = { d: RADIANS_PER_DEGREE, r: 1, g: Math.PI / 200 };
/** Carries a mark that has no element of its own to end. A length of zero would be a dot. */
const NO_GAP = -1e-12;

export function readLinetypes(bytes: Uint8Array, warnings: Warnings, options: LinOptions = {}): Linetype[] {
  return readDefinitions(bytes, options.encoding, warnings, ({ name, description, lines }) => {
    const elements: LinetypeElement[] = [];
    for (const line of lines) {
      for (const [field, text, parameters] of line.text.matchAll(FIELD)) {
        if (field.startsWith(';') || (elements.length === 0 && /^[as]\s*$/i.test(field))) continue;
        if (parameters === undefined) {
          elements.push({ length: numberIn(field, line), mark: undefined });
          continue;
        }
        const length = elements.length > 0 && !elements.at(-1)!.mark ? elements.pop()!.length : NO_GAP;
        elements.push({ length, mark: markOf(text, parameters, line, options.textStyles) });
      }
    }
    if (!elements.some(({ length }) => Math.abs(length) > -NO_GAP)) throw new DamageError('its pattern has no length');
    return { name, description, elements };
  });
}

function markOf(text: string | undefined, list: string, line: SourceLine, styles?: Table<TextStyle>): LinetypeMark {
  const [shape, ...fields] = list.split(',').map((field) => field.trim());
  const source = fields.find((field) => !field.includes('=')) ?? '';
  const values = { s: 1, x: 0, y: 0 };
  let rotation = 0;
  let orientation: LinetypeMark['orientation'] = 'relative';
  for (const field of fields) {
    const [key, value] = field.toLowerCase().split(/\s*=\s*/);
    if (value === undefined) continue;
    if (key === 's' || key === 'x' || key === 'y') values[key] = numberIn(value, line);
    else if (key === 'r' || key === 'a' || key === 'u') {
      const unit = ANGLE_UNITS[value.slice(-1)];
      rotation = numberIn(unit ? value.slice(0, -1) : value, line) * (unit ?? RADIANS_PER_DEGREE);
      orientation = ORIENTATIONS[key];
    } else throw new DamageError(`${key.toUpperCase()}= in line ${line.number} is not one of S, R, A, U, X and Y`);
  }
  const style = text === undefined ? { ...DEFAULT_TEXT_STYLE, name: '', font: source } : styles?.get(source);
  return { text, shape, style, scale: values.s, rotation, orientation, x: values.x, y: values.y };
}
