/** What the names in an archive say of its files. A batch asks this of an archive that it has not opened. */
import { headOf } from '../../base/bytes.js';
import type { RandomAccess } from '../../base/random-access.js';
import { readDirectory } from '../../base/zip/directory.js';
import { isArchiveName, isInputName } from '../kinds.js';

/** What macOS adds to an archive beside each file. */
export function isMacOsMetadata(path: string): boolean {
  return /(^|[\\/])(__MACOSX[\\/]|\._)/.test(path);
}

/** An inner archive, such as one of fonts, is no drawing. */
export function isDrawingName(path: string): boolean {
  return isInputName(path) && !isArchiveName(path) && !isMacOsMetadata(path);
}

/** A DWFx or an XPS file is a ZIP too. */
function isXpsPart(path: string): boolean {
  return /\.(fdseq|dwfseq)(\/\[\d+\](\.last)?\.piece)?$/i.test(path);
}

function startsAsZip(file: RandomAccess): boolean {
  return headOf(file.read(0, 2)) === 'PK';
}

function hasEntry(file: RandomAccess, test: (path: string) => boolean): boolean {
  for (const { name } of readDirectory(file)) if (test(name)) return true;
  return false;
}

/** Whether it is a ZIP, and no package of the DWF reader. */
export function isPlainArchive(file: RandomAccess): boolean {
  return startsAsZip(file) && !hasEntry(file, isXpsPart);
}

/** Whether it is a ZIP with nothing to draw in it. Every code page keeps the ASCII of an extension. */
export function isArchiveWithoutDrawings(file: RandomAccess): boolean {
  return startsAsZip(file) && !hasEntry(file, (path) => isDrawingName(path) || isXpsPart(path));
}
