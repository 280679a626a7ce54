/**
 * DWFx beside MuPDF and DGN beside GDAL, from the file to a PNG of 2048 px. The peers are programs, so their times
 * include their start. Ours is given both ways: as a call in a running program, and as a program.
 */
import { execFileSync } from 'node:child_process';
import { copyFileSync } from 'node:fs';
import { basename } from 'node:path';
import { render } from 'whiteprint';
import { workFile } from './drawings.js';
import { race } from './measure.js';
import { CLI } from './processes.js';
import { sharedPath } from './support/shared.js';

const run = (program: string, ...flags: string[]): unknown => execFileSync(program, flags, { stdio: 'pipe' });
const muPdf = (path: string): unknown =>
  run('mutool', 'draw', '-q', '-w', '2048', '-h', '2048', '-o', workFile('peer.png'), path, '1');
const gdal = (path: string, { width, height }: { width: number; height: number }): unknown =>
  run(
    'gdal_rasterize',
    '-q',
    '-burn',
    '255',
    '-ot',
    'Byte',
    '-ts',
    String(width),
    String(height),
    '-of',
    'GTiff',
    '-co',
    'COMPRESS=DEFLATE',
    path,
    workFile('peer.tif'),
  );

const FILES = [
  ['dwf/web1__IM1.dwfx', muPdf],
  ['dwf/toolkit__Outhouse_Complete.xps', muPdf],
  ['dgn/v7/dgnlib__samp15.dgn', gdal],
  ['dgn/v7/dgnlib__tag.dgn', gdal],
  ['dgn/v7/dgn2gdb__952002.dgn', gdal],
] as const;

const rows: Record<string, object> = {};
for (const [name, peer] of FILES) {
  // MuPDF goes by the extension.
  const path = workFile(basename(name).replace(/dwfx$/, 'xps'));
  copyFileSync(sharedPath('formats', name), path);
  const call = (): ReturnType<typeof render> => render(path, { size: 2048, workers: 0 });
  const size = await call();
  const program = (): unknown => run(process.execPath, CLI, path, '--size=2048', '-q', '-o', workFile('ours.png'));
  const [theirs, called, started] = (
    await race([() => peer(path, size), call, program], { rounds: 5, warmUp: 300 })
  ).map(({ median }) => median);
  rows[name] = {
    'peer ms': Math.round(theirs),
    'times as fast, called': Number((theirs / called).toFixed(2)),
    'as a program': Number((theirs / started).toFixed(2)),
  };
}
console.table(rows);
