/** Debian's hp2xx, as a second opinion on plot files. */
import { spawnSync } from 'node:child_process';
import type { Ink } from '../lib/ink.js';

/** The first page at its true size. */
export function drawWithHp2xx(plot: Uint8Array, dpi: number, flags: readonly string[] = []): Ink {
  const options = ['-q', '-m', 'pbm', '-t', '-P', '1:1', '-d', String(dpi), '-f', '-', ...flags];
  const { stdout, stderr, error, status } = spawnSync('hp2xx', options, { input: plot, maxBuffer: 2 ** 28 });
  if (error || status !== 0) throw new Error(`hp2xx failed: ${error?.message ?? stderr.toString().slice(-200)}`);
  return inkOfNetpbm(stdout);
}

/** A plot that sets colours comes as PPM, on paper in the colour of pen 0. */
function inkOfNetpbm(file: Buffer): Ink {
  const [header, ...sides] = /^(?:P4\s+(\d+) (\d+)|P6\s+(\d+) (\d+)\s+255)\s/.exec(file.toString('latin1', 0, 40))!;
  const [width, height] = sides.filter(Boolean).map(Number);
  const pixels = file.subarray(header.length);
  const mask = new Uint8Array(width * height);
  if (header.startsWith('P6')) {
    const counts = new Map<number, number>();
    for (let i = 0; i < mask.length; i += 101)
      counts.set(pixels.readUIntBE(3 * i, 3), (counts.get(pixels.readUIntBE(3 * i, 3)) ?? 0) + 1);
    const [[paper]] = [...counts].sort((a, b) => b[1] - a[1]);
    const isInk = (color: number): boolean => color !== paper && color !== 0xffffff;
    return { width, height, mask: mask.map((_, i) => Number(isInk(pixels.readUIntBE(3 * i, 3)))) };
  }
  const stride = Math.ceil(width / 8);
  const bitAt = (x: number, y: number): number => (pixels[y * stride + (x >> 3)] >> (7 - (x & 7))) & 1;
  return { width, height, mask: mask.map((_, i) => bitAt(i % width, Math.floor(i / width))) };
}
