/** Writes compiled shape files, in the layouts that `read.ts` describes. */
import type { LeadRange, ShapeFileKind } from './shape-file.js';

export interface ShapeDefinition {
  /** 0 for a font's header. */
  readonly number: number;
  /** One character for each byte. */
  readonly name: string;
  readonly bytes: readonly number[];
}

const SLOT_LENGTH = 8;

export function writeShx(
  kind: ShapeFileKind,
  definitions: readonly ShapeDefinition[],
  leadRanges: readonly LeadRange[] = [],
): Uint8Array {
  const records = [...definitions]
    .sort((a, b) => a.number - b.number)
    .map(({ number, name, bytes }) => ({ number, data: [...codesOf(name), 0, ...bytes] }));
  const parts = [codesOf(`AutoCAD-86 ${kind} 1.0\r\n\x1a`)];
  if (kind === 'unifont') {
    parts.push(words(records.length));
    for (const { number, data } of records) parts.push(words(number, data.length), data);
  } else if (kind === 'shapes') {
    parts.push(words(records[0].number, records[records.length - 1].number, records.length));
    for (const { number, data } of records) parts.push(words(number, data.length));
    for (const { data } of records) parts.push(data);
    parts.push(codesOf('EOF'));
  } else {
    parts.push(words(SLOT_LENGTH, records.length, leadRanges.length, ...leadRanges.flat()));
    let offset = parts.flat().length + SLOT_LENGTH * records.length;
    for (const { number, data } of records) {
      parts.push(words(number, data.length, offset & 0xffff, offset >>> 16));
      offset += data.length;
    }
    for (const { data } of records) parts.push(data);
  }
  return Uint8Array.from(parts.flat());
}

function codesOf(text: string): number[] {
  return Array.from(text, (character) => character.charCodeAt(0));
}

function words(...values: number[]): number[] {
  return values.flatMap((value) => [value & 0xff, value >> 8]);
}
