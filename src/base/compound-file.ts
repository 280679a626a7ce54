/** The streams of an OLE compound file (MS-CFB). Its tree is not needed, and no chain is followed for ever. */
import { concatenate, viewOf } from './bytes.js';

const HEADER_BYTES = 512;
const ENTRY_BYTES = 128;
const STREAM = 2;
/** A shorter stream lies in the mini stream. */
const MINI_CUTOFF = 4096;
const MINI_SECTOR_BYTES = 64;

function wordsOf(bytes: Uint8Array): number[] {
  const view = viewOf(bytes);
  return Array.from({ length: bytes.length >> 2 }, (_, i) => view.getInt32(4 * i, true));
}

/** A sector is given out once, which ends cycles and bounds the work. */
function sectorsOf(area: Uint8Array, size: number): (sector: number) => Uint8Array | undefined {
  const taken = new Set<number>();
  return (sector) => {
    if (!(sector >= 0 && sector * size < area.length) || taken.has(sector)) return undefined;
    taken.add(sector);
    return area.subarray(sector * size, (sector + 1) * size);
  };
}

function chain(take: ReturnType<typeof sectorsOf>, table: readonly number[], start: number): Uint8Array {
  const parts: Uint8Array[] = [];
  for (let sector = start, part; (part = take(sector)); sector = table[sector]) parts.push(part);
  return concatenate(parts);
}

/** In the order of the directory. A damaged stream is cut short. */
export function streamsOf(file: Uint8Array): Uint8Array[] {
  const header = wordsOf(file.subarray(0, HEADER_BYTES));
  const sectorBytes = file[30] === 12 ? 4096 : 512;
  const take = sectorsOf(file.subarray(sectorBytes), sectorBytes);
  // The header lists the table's first sectors. Each further list ends with the place of the next.
  const lists = [header.slice(19)];
  for (let list = take(header[17]); list; list = take(lists.at(-1)!.pop()!)) lists.push(wordsOf(list));
  const table = lists.flat().flatMap((sector) => wordsOf(take(sector) ?? new Uint8Array(0)));
  const directory = chain(take, table, header[12]);
  const entries = Array.from({ length: Math.floor(directory.length / ENTRY_BYTES) }, (_, i) => {
    const [start, size] = wordsOf(directory.subarray(ENTRY_BYTES * i + 116, ENTRY_BYTES * i + 124));
    return { type: directory[ENTRY_BYTES * i + 66], start, size: size >>> 0 };
  });
  const miniTable = wordsOf(chain(take, table, header[15]));
  const takeMini = sectorsOf(chain(take, table, entries[0]?.start), MINI_SECTOR_BYTES);
  return entries
    .filter(({ type, size }) => type === STREAM && size > 0)
    .map(({ start, size }) =>
      (size < MINI_CUTOFF ? chain(takeMini, miniTable, start) : chain(take, table, start)).subarray(0, size),
    );
}
