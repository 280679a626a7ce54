/** R13 to R2000: sections lie in the file as they are, and the object map gives addresses in the file. */
import { CheckedView } from '../../../../base/checked-view.js';
import { type PagedSection, required, type SectionName } from './container.js';

const LOCATORS = 0x19;
const LOCATOR_SIZE = 9;
const NUMBERS = { Header: 0, Classes: 1, Handles: 2, Template: 4 };

/** The kernel takes a section in pieces of this size, each when it first needs it. */
const PAGE_BYTES = 1 << 16;

export function readSectionR13(file: Uint8Array, name: SectionName): PagedSection | undefined {
  const bytes = plainSection(file, name);
  if (!bytes) return undefined;
  const pages = Array.from({ length: Math.ceil(bytes.length / PAGE_BYTES) }, (_, i) => {
    const stored = bytes.subarray(i * PAGE_BYTES, (i + 1) * PAGE_BYTES);
    const size = stored.length;
    return { offset: i * PAGE_BYTES, page: { stored, packedSize: size, size, compression: 'none' } as const };
  });
  return { size: bytes.length, pages };
}

export function plainSection(file: Uint8Array, name: SectionName): Uint8Array | undefined {
  if (name === 'AcDbObjects') return file;
  if (name === 'AcDsPrototype_1b') return undefined;
  const header = new CheckedView(required(file, 0, LOCATORS + 5 * LOCATOR_SIZE, 'header is complete'));
  if (NUMBERS[name] >= header.getUint32(LOCATORS - 4, true)) return undefined;
  const locator = LOCATORS + NUMBERS[name] * LOCATOR_SIZE;
  const start = header.getUint32(locator + 1, true);
  const size = header.getUint32(locator + 5, true);
  if (name === 'Handles') return required(file, start, size, 'object map');
  return size > 0 ? file.subarray(start, start + size) : undefined;
}
