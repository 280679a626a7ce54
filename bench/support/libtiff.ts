import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { join } from 'node:path';

const UTIF = createRequire(import.meta.url)('utif');

/** The rows of a TIFF's first page, as libtiff's `tiffcp` decodes them. Any complaint of it is an error. */
export function throughLibtiff(tiff: Uint8Array): Buffer {
  const cwd = mkdtempSync(join(tmpdir(), 'whiteprint-'));
  try {
    writeFileSync(join(cwd, 'in.tif'), tiff);
    const { error, status, stderr } = spawnSync('tiffcp', ['-c', 'none', 'in.tif', 'out.tif'], { cwd });
    if (error || status !== 0 || stderr.length > 0) throw error ?? new Error(`tiffcp: ${stderr}`);
    const file = readFileSync(join(cwd, 'out.tif'));
    const [{ t273: offsets, t279: sizes }] = UTIF.decode(file);
    return Buffer.concat(offsets.map((offset: number, i: number) => file.subarray(offset, offset + sizes[i])));
  } finally {
    rmSync(cwd, { recursive: true });
  }
}
