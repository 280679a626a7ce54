/** An enhanced metafile with most kinds of record that we draw. */
import { ints, shorts } from './numbers.js';
import { dib } from './pictures.js';

const floats = (...values: number[]) => Buffer.from(Float32Array.from(values).buffer);

export function emfRecord(type: number, fields: number[], tail: Uint8Array = Buffer.alloc(0)) {
  const padded = Buffer.concat([tail, Buffer.alloc(-tail.length & 3)]);
  return Buffer.concat([ints(type, 8 + 4 * fields.length + padded.length, ...fields), padded]);
}

/** The picture is 100 by 100 pixels and millimetres. */
export function emfOf(...records: Buffer[]) {
  const header = [0, 0, 100, 100, 0, 0, 10_000, 10_000, 0x464d4520, 0x10000, 0, 0, 0, 0, 0, 0, 100, 100, 100, 100];
  return Buffer.concat([emfRecord(1, header), ...records]);
}

const BOUNDS = [0, 0, 0, 0];

export const EMF = emfOf(
  ...[emfRecord(17, [8]), emfRecord(9, [100, 100]), emfRecord(11, [100, 100]), emfRecord(33, [])],
  emfRecord(36, [], Buffer.concat([floats(1, 0, 0, 1, 2, 2), ints(2)])),
  ...[emfRecord(38, [1, 0, 1, 0, 255]), emfRecord(39, [2, 0, 0xff00, 0])],
  emfRecord(82, [3, -9, 0, 0, 0, 400, 0, 0], Buffer.from('Arial\0', 'utf16le')),
  ...[1, 2, 3].map((slot) => emfRecord(37, [slot])),
  ...[emfRecord(27, [1, 1]), emfRecord(54, [40, 9]), emfRecord(42, [50, 50, 70, 90]), emfRecord(43, [5, 5, 20, 20])],
  emfRecord(2, [...BOUNDS, 4, 0, 0, 9, 30, 40, 9, 60, 50]),
  emfRecord(91, [...BOUNDS, 2, 6, 3, 3], shorts(0, 0, 9, 0, 0, 9, 20, 20, 29, 20, 20, 29)),
  ...[emfRecord(59, []), emfRecord(27, [70, 1]), emfRecord(89, [...BOUNDS, 2], shorts(90, 1, 90, 20))],
  ...[emfRecord(61, []), emfRecord(60, []), emfRecord(63, BOUNDS)],
  emfRecord(84, [...BOUNDS, 1, 0, 0, 5, 80, 2, 76, 0, ...BOUNDS, 80], Buffer.concat([shorts(65, 98), ints(6, 6)])),
  emfRecord(81, [...BOUNDS, 60, 20, 0, 0, 8, 8, 80, 48, 128, 32, 0, 0xcc0020, 9, 9], dib(1)),
  emfRecord(34, [-1]),
);
