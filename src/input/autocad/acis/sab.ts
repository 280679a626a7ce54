/** Standard ACIS Binary: a header, and then values that each start with a tag. */
import { CheckedView } from '../../../base/checked-view.js';
import { DamageError } from '../../../base/damage.js';
import { type AcisRecord, RecordBuilder } from './records.js';
import { readValues } from './sat.js';

const SIGNATURE_BYTES = 15;
const HEADER_BYTES = SIGNATURE_BYTES + 16;

const enum Tag {
  Byte = 2,
  Short,
  Long,
  Float,
  Double,
  String8,
  String16,
  String32,
  True,
  False,
  Pointer,
  LastWord,
  Word,
  OpenBrace,
  CloseBrace,
  EndOfRecord,
  Literal,
  Position,
  Vector,
  Enumeration,
  Pair,
  LongLong,
}

export function isSab(bytes: Uint8Array): boolean {
  return /^(ACIS|ASM) Binary/.test(String.fromCharCode(...bytes.subarray(0, SIGNATURE_BYTES)));
}

export function readSab(bytes: Uint8Array): AcisRecord[] {
  const view = new CheckedView(bytes);
  const builder = new RecordBuilder(view.getInt32(SIGNATURE_BYTES, true));
  let at = HEADER_BYTES;
  let words = '';
  const past = (size: number): number => (at += size) - size;
  const text = (length: number): string => {
    const codes = bytes.subarray(past(length), Math.min(at, at - length + 1024));
    // Spreading a typed array takes many times as long, and every record has a name.
    return Reflect.apply(String.fromCharCode, null, codes);
  };
  const doubles = (count: number): void => {
    for (let i = 0; i < count; i++) builder.add(view.getFloat64(past(8), true));
  };
  for (;;) {
    const tag = view.getUint8(at++);
    if (tag === Tag.Pointer) builder.link(view.getInt32(past(4), true));
    else if (tag === Tag.Double) doubles(1);
    else if (tag === Tag.Long || tag === Tag.Enumeration) builder.add(view.getInt32(past(4), true));
    else if (tag === Tag.True || tag === Tag.False) builder.add(tag === Tag.True);
    else if (tag === Tag.Position || tag === Tag.Vector) doubles(3);
    else if (tag === Tag.EndOfRecord) builder.end();
    else if (tag === Tag.Word) words += `${text(bytes[at++])}-`;
    else if (tag === Tag.LastWord) {
      const name = words + text(bytes[at++]);
      words = '';
      if (builder.inRecord) builder.add(name);
      else if (!builder.begin(name)) return builder.records;
    } else if (tag === Tag.OpenBrace) builder.openBrace();
    else if (tag === Tag.CloseBrace) builder.closeBrace();
    else if (tag === Tag.String8) builder.add(text(bytes[at++]));
    else if (tag === Tag.String16) builder.add(text(view.getUint16(past(2), true)));
    else if (tag === Tag.String32) builder.add(text(view.getUint32(past(4), true)));
    // Some transforms are one string in the syntax of SAT.
    else if (tag === Tag.Literal) readValues(text(view.getUint32(past(4), true)), builder);
    else if (tag === Tag.Pair) doubles(2);
    else if (tag === Tag.Byte) builder.add(view.getUint8(at++));
    else if (tag === Tag.Short) builder.add(view.getInt16(past(2), true));
    else if (tag === Tag.Float) builder.add(view.getFloat32(past(4), true));
    else if (tag === Tag.LongLong) builder.add(Number(view.getBigInt64(past(8), true)));
    else throw new DamageError(`SAB has no tag ${tag}`);
  }
}
