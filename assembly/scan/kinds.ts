/** The type of value that each group code carries, from the DXF reference. */
import { CODE_LIMIT, KINDS } from './memory';

export const enum Kind {
  String,
  /** A string that often recurs: a record type, a layer, a block, a style. */
  Name,
  /** A string written by people, which may show the file's encoding. */
  Prose,
  Chunk,
  // The rest are numbers.
  Double,
  Int8,
  Int16,
  Int32,
  Int64,
}

export function kindOf(code: u32): Kind {
  return code < <u32>CODE_LIMIT ? load<u8>(KINDS + code) : Kind.String;
}

function assign(first: i32, last: i32, kind: Kind): void {
  memory.fill(KINDS + first, <u8>kind, last - first + 1);
}

assign(0, 8, Kind.Name);
assign(1, 1, Kind.Prose);
assign(3, 4, Kind.Prose);
assign(5, 5, Kind.String);
assign(10, 59, Kind.Double);
assign(60, 79, Kind.Int16);
assign(90, 99, Kind.Int32);
assign(110, 149, Kind.Double);
assign(160, 169, Kind.Int64);
assign(170, 179, Kind.Int16);
assign(210, 239, Kind.Double);
assign(270, 289, Kind.Int16);
assign(290, 299, Kind.Int8);
assign(304, 304, Kind.Prose);
assign(310, 319, Kind.Chunk);
assign(370, 389, Kind.Int16);
assign(400, 409, Kind.Int16);
assign(420, 429, Kind.Int32);
assign(440, 459, Kind.Int32);
assign(460, 469, Kind.Double);
assign(1004, 1004, Kind.Chunk);
assign(1010, 1059, Kind.Double);
assign(1060, 1070, Kind.Int16);
assign(1071, 1071, Kind.Int32);
