/** The named sections of a DWG, whichever of the three layouts it has. */
import { CheckedView } from '../../../../base/checked-view.js';
import { WhiteprintError } from '../../../../base/errors.js';
import type { DrawingKernel } from '../../../../kernel/drawing/kernel.js';
import { type Page, unpackPage } from '../../../../kernel/drawing/pages.js';

export type SectionName = 'Header' | 'Classes' | 'Handles' | 'AcDbObjects' | 'Template' | 'AcDsPrototype_1b';

export interface PagedSection {
  readonly size: number;
  /** Each with its place in the section. Pages that hold only zeros are not stored. */
  readonly pages: readonly { readonly offset: number; readonly page: Page }[];
}

export function damaged(what: string): WhiteprintError {
  return new WhiteprintError('damaged-file', `the DWG is damaged: ${what}`);
}

/** A part of the file that it cannot be read without. */
export function required(file: Uint8Array, start: number, size: number, what: string): Uint8Array {
  if (start + size <= file.length) return file.subarray(start, start + size);
  throw new WhiteprintError('truncated-file', `the DWG ends before its ${what}`);
}

/** A page that the file cannot be read without. */
export function requiredPage(kernel: DrawingKernel, page: Page, what: string): DataView {
  const content = unpackPage(kernel, page);
  if (!content) throw damaged(`its ${what} cannot be unpacked`);
  return new CheckedView(content);
}

export function uint64(view: DataView, at: number): number {
  return view.getUint32(at, true) + 2 ** 32 * view.getUint32(at + 4, true);
}
