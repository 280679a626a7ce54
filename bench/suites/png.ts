import { deflateSync, inflateSync } from 'node:zlib';
import { planned, plotWhole } from '../geometry.js';
import { OwnTime, race } from '../measure.js';
import { drawInKernel } from '../stages.js';
import type { Suite } from '../suite.js';

/** Our time has reading the band out, filtering and both checksums in it. The peer gets our filtered rows. */
export const png: Suite = {
  id: 'png',
  job: 'PNG encoding at 2048 px',
  peer: 'zlib level 6',
  goal: 4,
  async run(drawing, effort) {
    const { scene, plot } = await planned(drawing, { size: 2048 });
    const stream = zlibStreamOf(plotWhole(scene, plot));
    const rows = inflateSync(stream);
    const theirs = (): Buffer => deflateSync(rows, { level: 6, chunkSize: 1 << 20 });
    const [ours, peer] = await race([() => new OwnTime(drawInKernel(scene, plot).encode), theirs], effort);
    return { drawing: drawing.name, ours, peer, sizes: [stream.length, theirs().length] };
  },
};

function zlibStreamOf(file: Buffer): Buffer {
  const parts: Buffer[] = [];
  for (let at = 8; at < file.length; at += 12 + file.readUInt32BE(at)) {
    if (file.toString('latin1', at + 4, at + 8) === 'IDAT')
      parts.push(file.subarray(at + 8, at + 8 + file.readUInt32BE(at)));
  }
  return Buffer.concat(parts);
}
