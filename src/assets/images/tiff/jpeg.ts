/** Makes whole JPEG streams of the pieces that a TIFF keeps. */
import { concatenate } from '../../../base/bytes.js';
import { damagedTiff, type Directory, Tag } from './directory.js';

const [START_OF_FRAME, HUFFMAN_TABLE, START_OF_IMAGE, END_OF_IMAGE, START_OF_SCAN, QUANTIZATION_TABLE] = [
  0xc0, 0xc4, 0xd8, 0xd9, 0xda, 0xdb,
];

/** Compression 7: a chunk is a stream whose tables may stand once for all. */
export function jpegOfChunk(directory: Directory, chunk: Uint8Array): Uint8Array {
  const tables = directory.bytes(Tag.JpegTables);
  return tables && tables.length > 4 ? concatenate([tables.subarray(0, -2), chunk.subarray(2)]) : chunk;
}

/** Compression 6, which TIFF withdrew. A chunk is a stream, or bare scan data under a header or under tables in tags. */
export function oldJpegOfChunk(
  directory: Directory,
  chunk: Uint8Array,
  width: number,
  rows: number,
  components: number,
): Uint8Array {
  if (chunk[0] === 0xff && chunk[1] === START_OF_IMAGE) return chunk;
  const { file } = directory;
  const start = directory.number(Tag.JpegInterchangeFormat, 0);
  const stored = start > 0 ? segmentsAt(file, start + 2) : [];
  const tables =
    stored.length > 0
      ? stored.filter(([, marker]) => marker !== START_OF_FRAME && marker !== START_OF_SCAN)
      : tablesInTags(directory);
  const [across, down] = directory.numbers(Tag.YCbCrSubSampling) ?? [2, 2];
  const each = (fields: (i: number) => number[]): number[] =>
    Array.from({ length: components }, (_, i) => fields(i)).flat();
  const storedBody = (marker: number, from: number): Uint8Array | undefined =>
    stored.find((segment) => segment[1] === marker)?.subarray(from);
  const sampling = (i: number): number => (i === 0 && components > 1 ? 16 * across + down : 0x11);
  const frame = storedBody(START_OF_FRAME, 9) ?? [components, ...each((i) => [i, sampling(i), i])];
  const scan = storedBody(START_OF_SCAN, 4) ?? [components, ...each((i) => [i, 0x11 * i]), 0, 63, 0];
  return concatenate([
    Uint8Array.of(0xff, START_OF_IMAGE),
    ...tables,
    segment(START_OF_FRAME, [8, rows >> 8, rows, width >> 8, width, ...frame]),
    ...(chunk[0] === 0xff && chunk[1] === START_OF_SCAN ? [] : [segment(START_OF_SCAN, [...scan])]),
    chunk,
    Uint8Array.of(0xff, END_OF_IMAGE),
  ]);
}

function segment(marker: number, body: number[]): Uint8Array {
  return Uint8Array.from([0xff, marker, (body.length + 2) >> 8, body.length + 2, ...body]);
}

/** Up to and including the header of the scan. */
function segmentsAt(file: Uint8Array, at: number): Uint8Array[] {
  const segments: Uint8Array[] = [];
  while (file[at] === 0xff && segments.at(-1)?.[1] !== START_OF_SCAN)
    segments.push(file.subarray(at, (at += 2 + ((file[at + 2] << 8) | file[at + 3]))));
  return segments;
}

function tablesInTags(directory: Directory): Uint8Array[] {
  const { file } = directory;
  const each = (tag: number, make: (at: number, i: number) => Uint8Array): Uint8Array[] => {
    const starts = directory.numbers(tag);
    if (!starts) throw damagedTiff();
    return starts.slice(0, 4).map(make);
  };
  const huffman = (kind: number) => (at: number, i: number) => {
    const codes = file.subarray(at, at + 16).reduce((sum, count) => sum + count, 0);
    return segment(HUFFMAN_TABLE, [kind + i, ...file.subarray(at, at + 16 + codes)]);
  };
  return [
    ...each(Tag.JpegQTables, (at, i) => segment(QUANTIZATION_TABLE, [i, ...file.subarray(at, at + 64)])),
    ...each(Tag.JpegDcTables, huffman(0)),
    ...each(Tag.JpegAcTables, huffman(0x10)),
  ];
}
