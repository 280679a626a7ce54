/** The streams of an OLE compound file (MS-CFB). No chain or link is followed for ever. */
import { concatenate, viewOf } from './bytes.js';

const HEADER_BYTES = 512;
const ENTRY_BYTES = 128;
const STREAM = 2;
/** A shorter stream lies in the mini stream. */
const MINI_CUTOFF = 4096;
const MINI_SECTOR_BYTES = 64;
const MAX_PATH = 1024;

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

interface Entry {
  readonly name: string;
  /** Its two neighbours in its storage, and one entry in itself if it is a storage. */
  readonly links: readonly number[];
  /** Undefined if it is no stream. A damaged stream is cut short. */
  readonly content: Uint8Array | undefined;
}

/** In the order of the directory. */
export function streamsOf(file: Uint8Array): Uint8Array[] {
  return entriesOf(file).flatMap(({ content }) => content ?? []);
}

/** By path, with `/` after each storage. */
export function namedStreamsOf(file: Uint8Array): Map<string, Uint8Array> {
  const entries: (Entry | undefined)[] = entriesOf(file);
  const streams = new Map<string, Uint8Array>();
  const open = [{ index: entries[0]?.links[2] ?? -1, folder: '' }];
  for (const { index, folder } of open) {
    const entry = entries[index];
    if (!entry || folder.length > MAX_PATH) continue;
    entries[index] = undefined;
    const [left, right, child] = entry.links;
    if (entry.content) streams.set(folder + entry.name, entry.content);
    open.push({ index: left, folder }, { index: right, folder }, { index: child, folder: `${folder}${entry.name}/` });
  }
  return streams;
}

function entriesOf(file: Uint8Array): Entry[] {
  const header = wordsOf(file.subarray(0, HEADER_BYTES));
  const sectorBytes = file[30] === 12 ? 4096 : 512;
  const take = sectorsOf(file.subarray(sectorBytes), sectorBytes);
  // The header lists the table's first sectors. Each further list ends with the place of the next.
  const lists = [header.slice(19)];
  for (let list = take(header[17]); list; list = take(lists.at(-1)!.pop()!)) lists.push(wordsOf(list));
  const table = lists.flat().flatMap((sector) => wordsOf(take(sector) ?? new Uint8Array(0)));
  const directory = chain(take, table, header[12]);
  const miniTable = wordsOf(chain(take, table, header[15]));
  const takeMini = sectorsOf(chain(take, table, wordsOf(directory.subarray(116, 120))[0]), MINI_SECTOR_BYTES);
  const names = new TextDecoder('utf-16le');
  return Array.from({ length: Math.floor(directory.length / ENTRY_BYTES) }, (_, i) => {
    const entry = directory.subarray(ENTRY_BYTES * i, ENTRY_BYTES * (i + 1));
    const [start, signedSize] = wordsOf(entry.subarray(116, 124));
    const size = signedSize >>> 0;
    const read = (): Uint8Array => (size < MINI_CUTOFF ? chain(takeMini, miniTable, start) : chain(take, table, start));
    return {
      name: names.decode(entry.subarray(0, 64)).split('\0')[0],
      links: wordsOf(entry.subarray(68, 80)),
      content: entry[66] === STREAM && size > 0 ? read().subarray(0, size) : undefined,
    };
  });
}
