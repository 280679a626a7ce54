/** The small picture that the saving program left in the file. */
import { readDib } from '../../../assets/images/dib.js';
import { CheckedView } from '../../../base/checked-view.js';
import { gunzipped } from '../../../base/gzip.js';
import { bigEndian, chunk, COLOR_TYPES, PNG_SIGNATURE } from '../../../base/png.js';
import { R13 } from '../../../kernel/drawing/dwg-layout.js';
import { DrawingKernel } from '../../../kernel/drawing/kernel.js';
import { ALPHA_IGNORE } from '../../../kernel/picture-layout.js';
import { decodeWhole } from '../../../kernel/pictures.js';
import type { Picture } from '../../../scene/scene.js';
import { versionOf } from './dwg/version.js';
import { scanDxf } from './dxf/index.js';
import { Groups } from './groups/groups.js';
import { identify, notADrawing } from './identify.js';

export interface Preview {
  /** A PNG file. */
  readonly data: Uint8Array<ArrayBuffer>;
  readonly width: number;
  readonly height: number;
}

/** Real previews are at most a few hundred kilobytes. */
const MAX_BYTES = 1 << 22;

/** Undefined if the file has none, or only one that is damaged or a Windows metafile. The drawing is not read. */
export async function readPreview(file: Uint8Array): Promise<Preview | undefined> {
  const content = await gunzipped(file);
  const identified = identify(content);
  if (!identified) throw notADrawing(content);
  const { bytes, format } = identified;
  for (const picture of format === 'dwg' ? picturesOfDwg(bytes) : picturesOfDxf(bytes, format)) {
    const preview = await previewOf(picture);
    if (preview) return preview;
  }
  return undefined;
}

/** From a PNG file or a Windows bitmap. Of a picture of another kind, give its `pixels`. */
export async function previewOf(picture: Uint8Array, pixels?: Picture): Promise<Preview | undefined> {
  if (picture.length > MAX_BYTES) return undefined;
  if (picture.length > 32 && PNG_SIGNATURE.every((byte, i) => picture[i] === byte)) {
    return {
      data: picture.slice(),
      width: new CheckedView(picture).getUint32(16),
      height: new CheckedView(picture).getUint32(20),
    };
  }
  const bitmap = pixels ?? readDib(picture);
  return bitmap && { data: await encode(bitmap), width: bitmap.width, height: bitmap.height };
}

const PREVIEW_ADDRESS = 0x0d;
const SENTINEL_START = 0x1f256d07;
/** After the sentinel and a size: a count, then for each entry its kind, address and size. */
const ENTRY_COUNT = 20;
const ENTRY_BYTES = 9;
const BITMAP = 2;
const PNG = 6;

/** In every version since R13 they lie in the file as they are, at an address that the first bytes give. */
function picturesOfDwg(file: Uint8Array): Uint8Array[] {
  if (versionOf(file) < R13 || file.length < PREVIEW_ADDRESS + 4) return [];
  const view = new CheckedView(file);
  const start = view.getUint32(PREVIEW_ADDRESS, true);
  if (start + ENTRY_COUNT >= file.length || view.getUint32(start) !== SENTINEL_START) return [];
  const pictures: Uint8Array[] = [];
  const first = start + ENTRY_COUNT + 1;
  const end = Math.min(first + ENTRY_BYTES * file[start + ENTRY_COUNT], file.length);
  for (let at = first; at + ENTRY_BYTES <= end; at += ENTRY_BYTES) {
    const address = view.getUint32(at + 1, true);
    const pictureEnd = address + view.getUint32(at + 5, true);
    if ((file[at] === BITMAP || file[at] === PNG) && pictureEnd <= file.length)
      pictures.push(file.subarray(address, pictureEnd));
  }
  return pictures;
}

function picturesOfDxf(file: Uint8Array, format: 'dxf' | 'binary-dxf'): Uint8Array[] {
  return DrawingKernel.open(false, (kernel) => {
    const { pairs } = scanDxf(kernel, file, format);
    const section = new Groups(pairs).after(2, 'THUMBNAILIMAGE')?.before(0);
    const pictures = section ? [pairs.bytes(section.findAll(310))] : [];
    kernel.close();
    return pictures;
  });
}

async function encode(picture: Picture): Promise<Uint8Array<ArrayBuffer>> {
  const { width, height } = picture;
  const rgb = decodeWhole({ ...picture, alpha: ALPHA_IGNORE }).filter((_, i) => i % 4 < 3);
  // Each row starts with its filter, 0 for none.
  const stride = 3 * width;
  const rows = new Uint8Array((stride + 1) * height);
  for (let y = 0; y < height; y++) rows.set(rgb.subarray(y * stride, (y + 1) * stride), y * (stride + 1) + 1);
  const packed = new Response(new Blob([rows]).stream().pipeThrough(new CompressionStream('deflate')));
  return Uint8Array.from([
    ...PNG_SIGNATURE,
    ...chunk('IHDR', [...bigEndian(width), ...bigEndian(height), 8, COLOR_TYPES.rgb, 0, 0, 0]),
    ...chunk('IDAT', [...new Uint8Array(await packed.arrayBuffer())]),
    ...chunk('IEND', []),
  ]);
}
