/** R2004, and R2010 on: a map of pages, and a map of the sections that they make up. */
import { CheckedView } from '../../../../base/checked-view.js';
import type { DrawingKernel } from '../../../../kernel/drawing/kernel.js';
import type { Page } from '../../../../kernel/drawing/pages.js';
import { damaged, type PagedSection, required, requiredPage, uint64 } from './container.js';

const HEADER = 0x80;
const HEADER_SIZE = 0x6c;
const FIRST_PAGE = 0x100;
const SYSTEM_HEADER_SIZE = 0x14;
const DATA_HEADER_SIZE = 0x20;
const PAGE_MAP = 0x41630e3b;
const SECTION_MAP = 0x4163003b;
const COMPRESSED = 2;
const NAME_SIZE = 64;

export function readSectionsR2004(kernel: DrawingKernel, file: Uint8Array): Map<string, PagedSection> {
  const header = unmasked(required(file, HEADER, HEADER_SIZE, 'header is complete'));
  if (header.getUint32(0) !== 0x41634673 /* AcFs */) throw damaged('its header is not that of its version');
  const addresses = readPageMap(systemPage(kernel, file, FIRST_PAGE + uint64(header, 0x54), PAGE_MAP, 'page map'));
  const mapAddress = addresses.get(header.getInt32(0x5c, true));
  if (mapAddress === undefined) throw damaged('it has no section map');
  const map = systemPage(kernel, file, mapAddress, SECTION_MAP, 'section map');

  if (map.byteLength < 4) throw damaged('its section map is empty');
  const sections = new Map<string, PagedSection>();
  for (let at = 0x14, left = map.getUint32(0, true); left > 0 && at + 0x60 <= map.byteLength; left--) {
    const size = uint64(map, at);
    const end = Math.min(at + 0x60 + 16 * map.getUint32(at + 8, true), map.byteLength);
    const pageSize = map.getUint32(at + 0x0c, true);
    const compression = map.getUint32(at + 0x14, true) === COMPRESSED ? 'r2004' : 'none';
    const name = nameAt(map, at + 0x20);
    const pages: { offset: number; page: Page }[] = [];
    for (at += 0x60; at + 16 <= end; at += 16) {
      const start = (addresses.get(map.getInt32(at, true)) ?? file.length) + DATA_HEADER_SIZE;
      const packedSize = map.getUint32(at + 4, true);
      const stored = file.subarray(start, start + packedSize);
      pages.push({ offset: uint64(map, at + 8), page: { stored, packedSize, compression, size: pageSize } });
    }
    sections.set(name, { size, pages });
  }
  return sections;
}

function nameAt(map: DataView, start: number): string {
  const field = new Uint8Array(map.buffer, start, NAME_SIZE);
  const end = field.indexOf(0);
  return String.fromCharCode.apply(null, (end < 0 ? field : field.subarray(0, end)) as unknown as number[]);
}

/** The header is masked with the output of a linear congruential generator. */
function unmasked(bytes: Uint8Array): DataView {
  let state = 1;
  return new CheckedView(bytes.map((byte) => byte ^ ((state = (Math.imul(state, 0x343fd) + 0x269ec3) | 0) >> 16)));
}

function systemPage(kernel: DrawingKernel, file: Uint8Array, address: number, type: number, what: string): DataView {
  const header = new CheckedView(required(file, address, SYSTEM_HEADER_SIZE, what));
  if (header.getUint32(0, true) !== type) throw damaged(`its ${what} is not where it should be`);
  const packedSize = header.getUint32(8, true);
  const stored = required(file, address + SYSTEM_HEADER_SIZE, packedSize, what);
  const compression = header.getUint32(12, true) === COMPRESSED ? 'r2004' : 'none';
  return requiredPage(kernel, { stored, packedSize, compression, size: header.getUint32(4, true) }, what);
}

/** Pages follow one another, so their sizes give their addresses. A negative number is a gap, with a longer entry. */
function readPageMap(map: DataView): Map<number, number> {
  const addresses = new Map<number, number>();
  for (let at = 0, address = FIRST_PAGE; at + 8 <= map.byteLength;) {
    const number = map.getInt32(at, true);
    addresses.set(number, address);
    address += map.getUint32(at + 4, true);
    at += number < 0 ? 24 : 8;
  }
  return addresses;
}
