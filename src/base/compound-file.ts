/** The streams of an OLE compound file (MS-CFB). No chain or link is followed for ever. */
import { concatenate } from './bytes.js';

const HEADER_BYTES = 512;
const ENTRY_BYTES = 128;
const STREAM = 2;
/** A shorter stream lies in the mini stream. */
const MINI_CUTOFF = 4096;
const MINI_SECTOR_BYTES = 64;
const MAX_PATH = 1024;

function wordsOf(bytes: Uint8Array): Int32Array {
  return new Int32Array(new Uint8Array(bytes).buffer, 0, bytes.length >> 2);
}

/** An area of sectors. Each is given out once, which ends cycles and bounds the work. */
class Sectors {
  private readonly taken: Uint8Array;

  constructor(
    private readonly area: Uint8Array,
    private readonly size: number,
  ) {
    this.taken = new Uint8Array(Math.ceil(area.length / size));
  }

  /** Those that follow each other from `start` on by the table, or without one that sector alone. */
  chain(start: number, table: ArrayLike<number> = []): Uint8Array {
    const { area, size, taken } = this;
    const runs: Uint8Array[] = [];
    for (let sector = start, first = start; taken[sector] === 0; sector = table[sector]) {
      taken[sector] = 1;
      if (table[sector] === sector + 1 && taken[sector + 1] === 0) continue;
      runs.push(area.subarray(first * size, (sector + 1) * size));
      first = table[sector];
    }
    return runs.length === 1 ? runs[0] : concatenate(runs);
  }
}

interface Entry {
  readonly name: string;
  /** Its two neighbours in its storage, and one entry in itself if it is a storage. */
  readonly links: Int32Array;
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
  const sectors = new Sectors(file.subarray(sectorBytes), sectorBytes);
  // The header lists the table's first sectors. Each further list ends with the place of the next.
  const lists = [Array.from(header.subarray(19))];
  for (let list = sectors.chain(header[17]); list.length > 0; list = sectors.chain(lists.at(-1)!.pop()!))
    lists.push(Array.from(wordsOf(list)));
  const table = wordsOf(concatenate(lists.flat().map((sector) => sectors.chain(sector))));
  const directory = sectors.chain(header[12], table);
  const miniTable = wordsOf(sectors.chain(header[15], table));
  const mini = new Sectors(sectors.chain(wordsOf(directory.subarray(116, 120))[0], table), MINI_SECTOR_BYTES);
  const names = new TextDecoder('utf-16le');
  return Array.from({ length: Math.floor(directory.length / ENTRY_BYTES) }, (_, i) => {
    const entry = directory.subarray(ENTRY_BYTES * i, ENTRY_BYTES * (i + 1));
    const [start, signedSize] = wordsOf(entry.subarray(116, 124));
    const size = signedSize >>> 0;
    const read = (): Uint8Array => (size < MINI_CUTOFF ? mini.chain(start, miniTable) : sectors.chain(start, table));
    return {
      name: names.decode(entry.subarray(0, 64)).split('\0')[0],
      links: wordsOf(entry.subarray(68, 80)),
      content: entry[66] === STREAM && size > 0 ? read().subarray(0, size) : undefined,
    };
  });
}
