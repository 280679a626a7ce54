/** The picture of an embedded OLE object: its own bitmap, or the metafile that its program left for display. */
import { CheckedView } from '../../base/checked-view.js';
import { streamsOf } from '../../base/compound-file.js';
import type { Picture } from '../../scene/scene.js';
import type { PixelBudget } from './budget.js';
import { decodeDib } from './decode.js';
import { readEmf } from './metafile/emf.js';
import type { Metafile } from './metafile/marks.js';
import { readWmf } from './metafile/wmf.js';

const COMPOUND_SIGNATURE = [0xd0, 0xcf, 0x11, 0xe0];
const INFO_HEADER_BYTES = 40;
/** A metafile of a table or a text can hold small bitmaps, as brushes and icons. They are not its picture. */
const MIN_SHARE_OF_STREAM = 0.5;

export function olePicture(data: Uint8Array, budget: PixelBudget): Metafile | undefined {
  const start = compoundFileIn(data);
  const streams = start < 0 ? [data] : streamsOf(data.subarray(start));
  const bitmaps = streams.flatMap((stream) => bitmapIn(stream, budget) ?? []);
  const [picture] = bitmaps.sort((a, b) => b.width * b.height - a.width * a.height);
  if (picture) return { marks: [{ kind: 'bitmap', picture, corners: [0, 0, 1, 1] }], incomplete: false };
  return streams
    .map((stream) => readWmf(stream, budget) ?? readEmf(stream, budget))
    .find((metafile) => metafile?.marks.length);
}

/** Where it starts, or -1. */
function compoundFileIn(data: Uint8Array): number {
  let at = -1;
  do at = data.indexOf(COMPOUND_SIGNATURE[0], at + 1);
  while (at >= 0 && !COMPOUND_SIGNATURE.every((byte, i) => data[at + i] === byte));
  return at;
}

/** Native data, BMP files and metafile records all hold a bitmap as a header that the pixels follow. */
function bitmapIn(stream: Uint8Array, budget: PixelBudget): Picture | undefined {
  const view = new CheckedView(stream);
  const lastStart = stream.length * (1 - MIN_SHARE_OF_STREAM) - INFO_HEADER_BYTES;
  for (let at = -1; (at = stream.indexOf(INFO_HEADER_BYTES, at + 1)) >= 0 && at < lastStart;) {
    if (view.getUint32(at, true) !== INFO_HEADER_BYTES || view.getUint16(at + 12, true) !== 1) continue;
    const bits = view.getInt32(at + 4, true) * Math.abs(view.getInt32(at + 8, true)) * view.getUint16(at + 14, true);
    const pixels = bits / 8 >= stream.length * MIN_SHARE_OF_STREAM && decodeDib(stream.subarray(at), budget);
    if (pixels) return pixels;
  }
  return undefined;
}
