/** R13 to R2000: sections lie in the file as they are, and the object map gives addresses in the file. */
import { CheckedView } from '../../../../base/checked-view.js';
import { required, type SectionName } from './container.js';

const LOCATORS = 0x19;
const LOCATOR_SIZE = 9;
const NUMBERS = { Header: 0, Classes: 1, Handles: 2, Template: 4 };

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
