/** The named sections of a DWG, whichever of the three layouts it has. */
import { WhiteprintError } from '../../errors.js';
import { type Page, unpackPage } from '../../kernel/dwg.js';
import type { Warnings } from '../../warnings.js';
import { viewOf } from '../bytes.js';

export type SectionName = 'Header' | 'Classes' | 'Handles' | 'AcDbObjects' | 'Template';

export interface PagedSection {
  readonly size: number;
  /** Each with its place in the section. Pages that hold only zeros are not stored. */
  readonly pages: readonly { readonly offset: number; readonly page: Page }[];
}

/** Neither compression packs tighter than this; the slack is for pages of zeros. */
const MAX_RATIO = 256;
const SLACK = 1 << 20;
/** A reader of bits looks a few bytes ahead. */
export const PADDING = 16;

export function damaged(what: string): WhiteprintError {
  return new WhiteprintError('damaged-file', `the DWG is damaged: ${what}`);
}

/** A part of the file that it cannot be read without. */
export function required(file: Uint8Array, start: number, size: number, what: string): Uint8Array {
  if (start + size <= file.length) return file.subarray(start, start + size);
  throw new WhiteprintError('truncated-file', `the DWG ends before its ${what}`);
}

/** A page that the file cannot be read without. */
export function requiredPage(page: Page, what: string): DataView {
  const content = unpackPage(page);
  if (!content) throw damaged(`its ${what} cannot be unpacked`);
  return viewOf(content.slice());
}

export function uint64(view: DataView, at: number): number {
  return view.getUint32(at, true) + 2 ** 32 * view.getUint32(at + 4, true);
}

/** A damaged page is left as zeros, which costs the objects in it. */
export function unpackSection(
  name: string,
  { size, pages }: PagedSection,
  fileSize: number,
  limit: number,
  warnings: Warnings,
): Uint8Array {
  if (size > MAX_RATIO * fileSize + SLACK) throw damaged(`its ${name} section claims more than the file can hold`);
  if (size > limit) throw new WhiteprintError('limit', `the file unpacks to more than ${limit} bytes`);
  const section = new Uint8Array(size + PADDING);
  let filled = 0;
  for (const { offset, page } of [...pages].sort((a, b) => a.offset - b.offset)) {
    // Pages never overlap, which also bounds the work.
    const content = offset >= filled && offset <= size ? unpackPage(page) : undefined;
    if (content) section.set(content.subarray(0, size - offset), offset);
    else warnings.add('bad-object', `the ${name} section`);
    if (offset >= filled && offset <= size) filled = offset + (content?.length ?? page.size);
  }
  return section;
}
