/** JPEG, through a library that must be told the size to believe and how the colours are coded. */
import { CheckedView } from '../../base/checked-view.js';
import { DamageError, inLibrary } from '../../base/damage.js';
import type { Pixels } from './picture.js';

const [PROGRESSIVE, START_OF_SCAN, JFIF, ADOBE] = [0xc2, 0xda, 0xe0, 0xee];

/** Where the body of each kind of segment first starts, up to the first scan. */
function segmentsOf(bytes: Uint8Array): Map<number, number> {
  const segments = new Map<number, number>();
  for (let at = 2; at + 4 <= bytes.length && !segments.has(START_OF_SCAN);) {
    const marker = bytes[at + 1];
    if (bytes[at] !== 0xff || marker === 0xff || marker === 0) at++;
    else {
      if (!segments.has(marker)) segments.set(marker, at + 4);
      at += 2 + ((bytes[at + 2] << 8) | bytes[at + 3]);
    }
  }
  return segments;
}

/** The frame header is any of the markers C0 to CF but the three that mean something else. */
function frameOf(bytes: Uint8Array, segments: ReadonlyMap<number, number>): Uint8Array {
  const [marker, at] =
    [...segments].find(([marker]) => marker >> 4 === 0xc && ![0xc4, 0xc8, 0xcc].includes(marker)) ?? [];
  if (!marker || !at || at + 9 > bytes.length) throw new DamageError('it is a damaged JPEG');
  if (marker > PROGRESSIVE) throw new DamageError('it is a lossless, hierarchical or arithmetic-coded JPEG');
  if (bytes[at] !== 8) throw new DamageError(`it is a JPEG with samples of ${bytes[at]} bits`);
  return bytes.subarray(at);
}

export function jpegSize(bytes: Uint8Array): [width: number, height: number] {
  const frame = new CheckedView(frameOf(bytes, segmentsOf(bytes)));
  return [frame.getUint16(3), frame.getUint16(1)];
}

/** Three components are YCbCr, unless Adobe's segment or their own names say RGB. */
function statesYCbCr(bytes: Uint8Array): boolean {
  const segments = segmentsOf(bytes);
  const frame = frameOf(bytes, segments);
  if (frame[5] !== 3) return false;
  if (segments.has(JFIF)) return true;
  const adobe = segments.get(ADOBE);
  return adobe ? bytes[adobe + 11] !== 0 : String.fromCharCode(frame[6], frame[9], frame[12]) !== 'RGB';
}

export async function readJpeg(bytes: Uint8Array, isYCbCr = statesYCbCr(bytes)): Promise<Pixels> {
  const size = jpegSize(bytes);
  const { default: decode } = await import('jpeg-js/lib/decoder.js');
  // The library heeds every frame header, and ours is only the first.
  const most = { maxResolutionInMP: (size[0] * size[1] + 1) / 1e6, maxMemoryUsageInMB: 4096 };
  const { width, height, data } = inLibrary(() => decode(bytes, { useTArray: true, colorTransform: isYCbCr, ...most }));
  return { width, height, rgba: data, bitonal: false };
}
