/** The content of a section. A page is unpacked when something in it is first asked for; many never are. */
import { WhiteprintError } from '../../../../base/errors.js';
import { checkUnpackedSize, type Limits } from '../../../../base/limits.js';
import { unpackPage } from '../../../../kernel/dwg.js';
import { damaged, type PagedSection } from './container.js';

/** Neither compression packs tighter than this; the slack is for pages of zeros. */
const MAX_RATIO = 256;
const SLACK = 1 << 20;
/** A reader of bits looks a few bytes ahead. */
const PADDING = 16;
/** Readiness is kept for blocks of 4 kB. */
const BLOCK_BITS = 12;
/** Positions are counted in bits, in 32 bits. */
const MAX_BYTES = 2 ** 29 - 64;

export function checkAddressable(size: number): void {
  if (size > MAX_BYTES) throw new WhiteprintError('limit', `a DWG's objects may take ${MAX_BYTES} bytes, not ${size}`);
}

export class Section {
  /** A damaged page is left as zeros, which costs the objects in it. */
  hasDamagedPage = false;
  /** By offset. Each is taken out when it is unpacked. */
  private readonly pending: (PagedSection['pages'][number]['page'] | undefined)[];
  private readonly offsets: number[];
  private readonly ready: Uint8Array;

  /** Without `pages`, the bytes are complete as they are. */
  constructor(
    readonly bytes: Uint8Array,
    pages: PagedSection['pages'] = [],
  ) {
    const sorted = pages.filter(({ offset }) => offset < bytes.length).sort((a, b) => a.offset - b.offset);
    this.offsets = sorted.map(({ offset }) => offset);
    this.pending = sorted.map(({ page }) => page);
    this.ready = new Uint8Array((bytes.length >>> BLOCK_BITS) + 1);
  }

  /** Checks the size that a section claims before it takes the memory. */
  static paged(name: string, { size, pages }: PagedSection, fileSize: number, limits: Limits): Section {
    if (size > MAX_RATIO * fileSize + SLACK) throw damaged(`its ${name} section claims more than the file can hold`);
    checkUnpackedSize(limits, size);
    checkAddressable(size);
    return new Section(new Uint8Array(size + PADDING), pages);
  }

  /** Makes a range of `bytes` valid, by default all. */
  load(start = 0, end = this.bytes.length): void {
    const last = Math.min(end, this.bytes.length) >>> BLOCK_BITS;
    for (let block = start >>> BLOCK_BITS; block <= last; block++) if (this.ready[block] === 0) this.loadBlock(block);
  }

  private loadBlock(block: number): void {
    const { offsets, bytes } = this;
    this.ready[block] = 1;
    let first = 0;
    for (let step = 1 << 24; step > 0; step >>= 1) {
      if (first + step < offsets.length && offsets[first + step] <= block << BLOCK_BITS) first += step;
    }
    for (let i = first; offsets[i] < (block + 1) << BLOCK_BITS; i++) {
      const page = this.pending[i];
      if (!page || offsets[i] + page.size <= block << BLOCK_BITS) continue;
      this.pending[i] = undefined;
      // A page ends where the next starts, which also bounds the work.
      const content = unpackPage({ ...page, size: Math.min(page.size, (offsets[i + 1] ?? Infinity) - offsets[i]) });
      if (content) bytes.set(content.subarray(0, bytes.length - offsets[i]), offsets[i]);
      else this.hasDamagedPage = true;
    }
  }
}
