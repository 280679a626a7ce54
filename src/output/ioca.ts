/** An image segment of IBM's Image Object Content Architecture, in function set 10. */
import { WhiteprintError } from '../base/errors.js';
import type { Compression, Plot } from '../kernel/plot.js';
import { compressionOf, resolutionOf } from './pixels.js';
import type { Writer } from './writer.js';

const [BEGIN_SEGMENT, END_SEGMENT, BEGIN_CONTENT, END_CONTENT] = [0x70, 0x71, 0x91, 0x93];
const [IMAGE_SIZE, IMAGE_ENCODING, IDE_SIZE] = [0x94, 0x95, 0x96];
const IMAGE_DATA = [0xfe, 0x92];
const COMPRESSION_IDS: Partial<Record<Compression, number>> = { 'ibm-mmr': 0x01, none: 0x03, g4: 0x82 };
const RIDIC = 0x01;
const MOST = 0x7fff;

const field = (code: number, ...operands: number[]): number[] => [code, operands.length, ...operands];
const word = (value: number): number[] => [value >> 8, value & 255];

export function iocaWriter(plot: Plot, strip: Pick<Writer, 'add' | 'finish'>): Writer {
  // Resolutions are in points to ten inches.
  const size = [...resolutionOf(plot.page).map((dpi) => Math.round(10 * dpi)), plot.page.width, plot.page.height];
  if (size.some((value) => value > MOST))
    throw new WhiteprintError('limit', `an IOCA image may have ${MOST} pixels along a side, and 3276 dpi`);
  const asFields = (pieces: Uint8Array[]): Uint8Array[] =>
    pieces.flatMap((piece) =>
      Array.from({ length: Math.ceil(piece.length / MOST) }, (_, i) =>
        piece.subarray(i * MOST, (i + 1) * MOST),
      ).flatMap((data) => [Uint8Array.of(...IMAGE_DATA, ...word(data.length)), data]),
    );
  const encoding = field(IMAGE_ENCODING, COMPRESSION_IDS[compressionOf(plot)]!, RIDIC);
  const header = [
    field(BEGIN_SEGMENT),
    field(BEGIN_CONTENT, 0xff),
    field(IMAGE_SIZE, 0, ...size.flatMap(word)),
    encoding,
    field(IDE_SIZE, 1),
  ];
  return {
    start: () => [Uint8Array.from(header.flat())],
    add: (band) => asFields(strip.add(band)),
    finish: () => [...asFields(strip.finish()), Uint8Array.of(...field(END_CONTENT), ...field(END_SEGMENT))],
  };
}
