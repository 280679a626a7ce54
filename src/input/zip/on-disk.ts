/** A large archive is left on disk, so that only the files that a job needs take memory. */
import { checkInputSize } from '../../base/limits.js';
import type { InputContext } from '../host.js';
import type { Source } from '../source.js';
import { isPlainArchive } from './contents.js';
import { openArchive } from './source.js';

/** A smaller one is read whole, as every other input is. */
const LARGE_BYTES = 8 << 20;

/** Undefined if the file is small, or is something else than its name says. */
export async function openArchiveOnDisk(path: string, context: InputContext): Promise<Source | undefined> {
  const file = context.host.openFile?.(path);
  if (!file) return undefined;
  let source: Source | undefined;
  try {
    checkInputSize(context.resources.limits, file.size);
    if (file.size >= LARGE_BYTES && isPlainArchive(file)) source = await openArchive(file, context);
    return source && Object.assign(source, { close: () => file.close() });
  } finally {
    if (!source) file.close();
  }
}
