/** A text keeps the values that its fields had when it was saved. Only the name of the layout depends on what is plotted. */
import type { Entity } from '../../model/entities.js';
import type { Handle } from '../../model/traits.js';
import type { Database } from './database.js';

const PLACE = /%<\\_FldIdx (\d+)>%/;
const LAYOUT_NAME = /^\\(?:AcVar(?:\.[\d.]+)?\s+ctab\b|AcDiesel\s+\$\(getvar,\s*"?ctab"?\)(?:\s|$))/i;

export function withLayoutField<E extends Entity>(entity: E, dictionary: Handle, database: Database): E {
  if (entity.type !== 'TEXT' && entity.type !== 'MTEXT' && entity.type !== 'ATTRIB') return entity;
  const field = database.lookUp(dictionary, 'ACAD_FIELD', 'TEXT');
  const codes = field?.findAll(360).map((index) => database.find(field.pairs.handle(index))?.string(2) ?? '') ?? [];
  if (!field || !codes.some((code) => LAYOUT_NAME.test(code))) return entity;
  // Fixed text, and between each two the number of a field.
  const parts = field.string(2).split(PLACE);
  const values = valuesIn(entity.text, parts) ?? (parts.length === 3 ? [''] : undefined);
  if (!values) return entity;
  const valueAt = (i: number, layout: string): string => {
    const code = codes[Number(parts[i])] ?? '';
    if (!LAYOUT_NAME.test(code)) return values[i >> 1];
    const name = code.includes('%tc1') ? layout.toUpperCase() : code.includes('%tc2') ? layout.toLowerCase() : layout;
    return entity.type === 'MTEXT' ? name.replace(/[\\{}]/g, '\\$&') : name;
  };
  return {
    ...entity,
    textOn: (layout: string) => parts.map((part, i) => (i % 2 ? valueAt(i, layout) : part)).join(''),
  };
}

/** What stands between the fixed parts. Undefined if the text does not have those. */
function valuesIn(text: string, parts: readonly string[]): string[] | undefined {
  const values: string[] = [];
  if (!text.startsWith(parts[0])) return undefined;
  for (let i = 2, at = parts[0].length; i < parts.length; i += 2) {
    const end = i === parts.length - 1 ? text.lastIndexOf(parts[i]) : text.indexOf(parts[i], at);
    if (end < at) return undefined;
    values.push(text.slice(at, end));
    at = end + parts[i].length;
  }
  return values;
}
