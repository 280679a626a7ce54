/** Where the strips or tiles of a TIFF lie, in the file and in the picture. */
import { damagedTiff, type Directory, Tag } from './directory.js';

const SEPARATE_PLANES = 2;
/** Pixels by which a tile may be larger than its picture. */
const MAX_OVERHANG = 2048;

/** A strip or a tile. A tile keeps its full size at the picture's edges. */
export interface Chunk {
  readonly left: number;
  readonly top: number;
  readonly width: number;
  readonly rows: number;
  /** One, unless each sample has a plane of its own. */
  readonly planes: readonly Uint8Array[];
}

export function* chunksOf(directory: Directory, width: number, height: number, sampleCount: number): Generator<Chunk> {
  const { file } = directory;
  const tileWidth = directory.number(Tag.TileWidth, 0);
  const across = directory.number(Tag.TileWidth, width);
  const down = tileWidth
    ? directory.number(Tag.TileLength, 0)
    : Math.min(height, directory.number(Tag.RowsPerStrip, 0) || height);
  const starts = directory.numbers(Tag.TileOffsets) ?? directory.numbers(Tag.StripOffsets) ?? [];
  const sizes = directory.numbers(Tag.TileByteCounts) ?? directory.numbers(Tag.StripByteCounts) ?? [];
  const planeCount = directory.number(Tag.PlanarConfiguration, 1) === SEPARATE_PLANES ? sampleCount : 1;
  const columns = Math.ceil(width / across);
  const count = columns * Math.ceil(height / down);
  if (!(count * planeCount <= starts.length) || across > width + MAX_OVERHANG || down > height + MAX_OVERHANG)
    throw damagedTiff();
  // Chunks may share their bytes, but not so that a small file is read a million times over.
  if (sizes.reduce((sum, size) => sum + Math.min(size, file.length), 0) > file.length + 8 * width * height)
    throw damagedTiff();
  const bytesOf = (i: number): Uint8Array => file.subarray(starts[i], sizes[i] ? starts[i] + sizes[i] : starts[i + 1]);
  for (let index = 0; index < count; index++) {
    const top = Math.floor(index / columns) * down;
    const planes = Array.from({ length: planeCount }, (_, plane) => bytesOf(plane * count + index));
    yield {
      left: (index % columns) * across,
      top,
      width: across,
      rows: tileWidth ? down : Math.min(down, height - top),
      planes,
    };
  }
}
