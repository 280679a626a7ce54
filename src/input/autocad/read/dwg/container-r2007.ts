/** R2007: as R2004, but with 64-bit fields, another compression, and Reed-Solomon code words. */
import type { DrawingKernel } from '../../../../kernel/drawing/kernel.js';
import type { Page } from '../../../../kernel/drawing/pages.js';
import { damaged, type PagedSection, required, requiredPage, uint64 } from './container.js';

const HEADER = 0x80;
const HEADER_SIZE = 0x110;
const FIRST_PAGE = 0x480;
const WORD_SIZE = 255;
/** The data bytes in a code word. */
const SYSTEM_DATA = 239;
const SECTION_DATA = 251;
const INTERLEAVED = 4;

export function readSectionsR2007(kernel: DrawingKernel, file: Uint8Array): Map<string, PagedSection> {
  const header = readHeader(kernel, file);
  const field = (at: number): number => uint64(header, at);
  const pageMap = systemPage(kernel, file, FIRST_PAGE + field(0x38), field(0x50), field(0x58), field(0x18), 'page map');
  const addresses = new Map<number, number>();
  for (let at = 0, address = FIRST_PAGE; at + 16 <= pageMap.byteLength; at += 16) {
    addresses.set(pageMap.getInt32(at + 8, true), address);
    address += uint64(pageMap, at);
  }
  const mapAddress = addresses.get(field(0xc0));
  if (mapAddress === undefined) throw damaged('it has no section map');
  const map = systemPage(kernel, file, mapAddress, field(0xb0), field(0xc8), field(0xd8), 'section map');

  const sections = new Map<string, PagedSection>();
  for (let at = 0; at + 0x40 <= map.byteLength;) {
    const size = uint64(map, at);
    const interleaved = uint64(map, at + 0x30) === INTERLEAVED;
    const nameEnd = at + 0x40 + uint64(map, at + 0x20);
    const end = nameEnd + 56 * uint64(map, at + 0x38);
    if (end > map.byteLength) break;
    let name = '';
    for (at += 0x40; at + 2 < nameEnd; at += 2) name += String.fromCharCode(map.getUint16(at, true));
    const pages: { offset: number; page: Page }[] = [];
    for (at = nameEnd; at < end; at += 56) {
      const address = addresses.get(uint64(map, at + 16)) ?? file.length;
      const packedSize = uint64(map, at + 32);
      const words = Math.ceil(aligned(packedSize) / SECTION_DATA);
      const stored = file.subarray(address, address + words * WORD_SIZE);
      const interleaving = interleaved ? { words, dataSize: SECTION_DATA } : undefined;
      pages.push({ offset: uint64(map, at), page: pageOf(stored, interleaving, packedSize, uint64(map, at + 24)) });
    }
    sections.set(name, { size, pages });
  }
  return sections;
}

function readHeader(kernel: DrawingKernel, file: Uint8Array): DataView {
  const stored = required(file, HEADER, 3 * WORD_SIZE, 'header is complete');
  const outer = requiredPage(
    kernel,
    pageOf(stored, { words: 3, dataSize: SYSTEM_DATA }, 3 * SYSTEM_DATA, 3 * SYSTEM_DATA),
    'header',
  );
  // A negative size means that it is not compressed.
  const packedSize = outer.getInt32(0x18, true);
  const inner = new Uint8Array(outer.buffer, 0x20);
  const compression = packedSize > 0 ? 'r2007' : 'none';
  const header = requiredPage(
    kernel,
    { stored: inner, packedSize: Math.abs(packedSize), compression, size: HEADER_SIZE },
    'header',
  );
  if (header.byteLength < HEADER_SIZE) throw damaged('its header is too short');
  return header;
}

/** Its content is stored `copies` times over; the first copy is used. */
function systemPage(
  kernel: DrawingKernel,
  file: Uint8Array,
  address: number,
  packedSize: number,
  size: number,
  copies: number,
  what: string,
): DataView {
  const words = Math.ceil((aligned(packedSize) * copies) / SYSTEM_DATA);
  const stored = required(file, address, words * WORD_SIZE, what);
  return requiredPage(kernel, pageOf(stored, { words, dataSize: SYSTEM_DATA }, packedSize, size), what);
}

/** A page is compressed only if that makes it smaller. */
function pageOf(stored: Uint8Array, interleaving: Page['interleaving'], packedSize: number, size: number): Page {
  return { stored, interleaving, packedSize, size, compression: packedSize < size ? 'r2007' : 'none' };
}

function aligned(size: number): number {
  return 8 * Math.ceil(size / 8);
}
