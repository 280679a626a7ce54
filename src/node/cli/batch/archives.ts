/** Tells an archive of drawings from one of photos, by its directory alone. */
import { isDamage } from '../../../base/damage.js';
import { WhiteprintError } from '../../../base/errors.js';
import { gunzipped } from '../../../base/gzip.js';
import { inMemory } from '../../../base/random-access.js';
import { Recent } from '../../../base/recent.js';
import { isArchiveName } from '../../../input/kinds.js';
import { isArchiveWithoutDrawings } from '../../../input/zip/contents.js';
import { readFile } from '../../file-error.js';
import { openFile } from '../../open-file.js';
import { statOf } from '../../stat.js';

/** A batch walks its inputs twice, and a hot folder does so at every poll. */
const known = new Recent<Promise<boolean>>(4096);

/** False also for an archive that cannot be read. That may hold drawings, so it is left to fail as an input. */
export async function isUnrelatedArchive(path: string): Promise<boolean> {
  const stats = isArchiveName(path) ? statOf(path) : undefined;
  if (!stats?.isFile()) return false;
  return known.get(`${stats.size} ${stats.mtimeMs} ${stats.ctimeMs} ${path}`, () =>
    lacksDrawings(path).catch((error) => {
      if (isDamage(error) || error instanceof WhiteprintError) return false;
      throw error;
    }),
  );
}

async function lacksDrawings(path: string): Promise<boolean> {
  if (/\.gz$/i.test(path)) return isArchiveWithoutDrawings(inMemory(await gunzipped(readFile(path))));
  const file = openFile(path);
  try {
    return file !== undefined && isArchiveWithoutDrawings(file);
  } finally {
    file?.close();
  }
}
