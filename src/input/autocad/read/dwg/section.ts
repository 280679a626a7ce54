/** The content of a section, in the kernel's memory. A page is unpacked when something in it is first asked for. */
import { lastUpTo } from '../../../../base/bisect.js';
import { WhiteprintError } from '../../../../base/errors.js';
import { checkUnpackedSize, type Limits } from '../../../../base/limits.js';
import { CHUNK_BITS, SECTION_PADDING } from '../../../../kernel/drawing/dwg-layout.js';
import type { DrawingKernel } from '../../../../kernel/drawing/kernel.js';
import { MAX_PAGE_BYTES, type Page, unpackInto } from '../../../../kernel/drawing/pages.js';
import { damaged, type PagedSection } from './container.js';

/** Neither compression packs tighter than this; the slack is for pages of zeros. */
const MAX_RATIO = 256;
const SLACK = 1 << 20;
/** A reader of bits looks a few bytes ahead. */
const LOOKAHEAD = 16;
/** Positions are counted in bits, in 32 bits. */
const MAX_BYTES = 2 ** 29 - 2 * SECTION_PADDING;

/** Checks the size that a section claims, before it takes the memory. */
export function checkSection(name: string, { size }: PagedSection, fileSize: number, limits?: Limits): void {
  if (size > MAX_RATIO * fileSize + SLACK) throw damaged(`its ${name} section claims more than the file can hold`);
  if (limits) checkUnpackedSize(limits, size);
  if (size > MAX_BYTES) throw new WhiteprintError('limit', `a DWG's objects may take ${MAX_BYTES} bytes, not ${size}`);
}

export class Section {
  /** A damaged page is left as zeros, which costs the objects in it. */
  hasDamagedPage = false;
  /** It is replaced whenever the kernel's memory moves. */
  view!: DataView;
  readonly address: number;
  readonly size: number;
  /** They are in the order of their offsets. Each is taken out when it is unpacked. */
  private readonly pending: (Page | undefined)[];
  private readonly offsets: number[];

  /** `allocate` returns the address of so many zeros. */
  private constructor(
    private readonly kernel: DrawingKernel,
    { size, pages }: PagedSection,
    allocate: (capacity: number) => number,
  ) {
    const sorted = pages.filter(({ offset }) => offset < size).sort((a, b) => a.offset - b.offset);
    this.size = size;
    this.offsets = sorted.map(({ offset }) => offset);
    this.pending = sorted.map(({ page }) => page);
    const last = sorted.at(-1);
    const capacity = Math.max(size + LOOKAHEAD, last ? last.offset + Math.min(last.page.size, MAX_PAGE_BYTES) : 0);
    this.address = allocate(capacity) >>> 0;
    kernel.watch(() => (this.view = kernel.viewAt(DataView, this.address, size + LOOKAHEAD)));
  }

  /** With all its pages unpacked. */
  static whole(kernel: DrawingKernel, content: PagedSection): Section {
    const section = new Section(kernel, content, (capacity) => kernel.calls.allocateZeroed(capacity));
    section.unpack(0, content.size);
    return section;
  }

  /** The kernel asks for the pages of this one as it needs them. Nothing else may have been allocated. */
  static ofObjects(kernel: DrawingKernel, content: PagedSection, version: number): Section {
    let readyChunks = 0;
    const section = new Section(kernel, content, (capacity) => {
      readyChunks = kernel.calls.reserveSection(version, content.size + LOOKAHEAD, capacity) >>> 0;
      return kernel.calls.OBJECTS.value;
    });
    kernel.reader.loadChunk = (chunk) => {
      const end = section.unpack(chunk << CHUNK_BITS, (chunk + 1) << CHUNK_BITS);
      kernel.bytes.fill(1, readyChunks + chunk, readyChunks + Math.max(chunk + 1, end >> CHUNK_BITS));
    };
    return section;
  }

  /** It is valid until the kernel is next called. */
  get bytes(): Uint8Array {
    return this.kernel.viewAt(Uint8Array, this.address, this.size);
  }

  /** An unsigned number of 32 bits. */
  longAt(at: number): number {
    return this.view.getUint32(at, true);
  }

  /** A copy of so many bytes, or of as many as there are. */
  copyOf(start: number, count: number): Uint8Array {
    return this.bytes.slice(start, start + count);
  }

  bytesAt(position: number, count: number): Uint8Array {
    const { kernel } = this;
    const address = kernel.calls.alignBytes(this.address + (position >>> 3), position & 7, count) >>> 0;
    return kernel.bytes.subarray(address, address + count);
  }

  /** Makes a range valid, and returns how far the valid bytes go on from there. */
  private unpack(start: number, end: number): number {
    const { offsets, pending } = this;
    let i = Math.max(lastUpTo(offsets, start), 0);
    for (; offsets[i] < end; i++) {
      const page = pending[i];
      if (!page) continue;
      pending[i] = undefined;
      // A page ends where the next starts, which also bounds the work.
      const size = Math.min(page.size, (offsets[i + 1] ?? Infinity) - offsets[i]);
      if (unpackInto(this.kernel, page, this.address + offsets[i], size) < 0) this.hasDamagedPage = true;
    }
    return offsets[i] ?? this.size;
  }
}
