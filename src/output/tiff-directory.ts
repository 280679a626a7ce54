/** The header and the directories of TIFF and BigTIFF, in either byte order. */
export const BYTE = 1;
export const ASCII = 2;
export const SHORT = 3;
export const LONG = 4;
export const RATIONAL = 5;
export const LONG8 = 16;

/** The bytes of each number. A rational is two. */
const NUMBER_SIZES: Record<number, number> = {
  [BYTE]: 1,
  [ASCII]: 1,
  [SHORT]: 2,
  [LONG]: 4,
  [RATIONAL]: 4,
  [LONG8]: 8,
};

export type Field = readonly [tag: number, type: number, values: ArrayLike<number>];

export interface Flavor {
  readonly big: boolean;
  readonly littleEndian: boolean;
}

/**
 * A directory for the place `offset` in the file, then the values that do not fit in it. At 0, the file's header comes
 * first. Its length depends only on how many values the fields have.
 */
export function directory(fields: readonly Field[], offset: number, next: number, flavor: Flavor): Uint8Array {
  const word = flavor.big ? 8 : 4;
  const countSize = flavor.big ? 8 : 2;
  const start = offset === 0 ? 2 * word : 0;
  const sizeOf = ([, type, values]: Field): number => values.length * NUMBER_SIZES[type];
  const roomFor = (field: Field): number => (sizeOf(field) > word ? sizeOf(field) + (sizeOf(field) % 2) : 0);
  let outside = start + countSize + fields.length * (4 + 2 * word) + word;
  const bytes = new Uint8Array(fields.reduce((sum, field) => sum + roomFor(field), outside));
  const put = (at: number, size: number, value: number): number => {
    for (let i = 0; i < size; i++) bytes[at + (flavor.littleEndian ? i : size - 1 - i)] = (value / 256 ** i) % 256;
    return at + size;
  };

  if (offset === 0) {
    put(put(0, 2, flavor.littleEndian ? 0x4949 : 0x4d4d), 2, flavor.big ? 43 : 42);
    if (flavor.big) put(4, 2, word);
    put(word, word, start);
  }
  let at = put(start, countSize, fields.length);
  for (const field of [...fields].sort((a, b) => a[0] - b[0])) {
    const [tag, type, values] = field;
    at = put(put(put(at, 2, tag), 2, type), word, values.length / (type === RATIONAL ? 2 : 1));
    let target = at;
    if (roomFor(field) > 0) put(at, word, offset + (target = outside));
    for (let i = 0; i < values.length; i++) target = put(target, NUMBER_SIZES[type], values[i]);
    outside += roomFor(field);
    at += word;
  }
  put(at, word, next);
  return bytes;
}
