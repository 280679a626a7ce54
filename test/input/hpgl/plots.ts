import { open, render, type RenderOptions } from 'whiteprint';
import { plotBytes } from '../../support/hpgl.js';
import { apply } from '../../support/scene.js';

export const [BLACK, WHITE, RED, GREEN, BLUE] = [0x000000, 0xffffff, 0xff0000, 0x00ff00, 0x0000ff];

export async function infoOf(plot: string) {
  const drawing = await open(plotBytes(plot), { workers: 0 });
  await drawing.close();
  return drawing.info;
}

/** In plotter units, to a tenth. */
export async function extentsOf(commands: string) {
  return (await infoOf(`IN;SP1;${commands}`)).extents?.map((mm) => Math.round(mm * 400) / 10 + 0);
}

/** At a pixel for four plotter units, in which points are given too. */
export async function drawn(plot: string, options: RenderOptions = {}) {
  const result = await render(plotBytes(plot), { dpi: 254, format: 'raw', workers: 0, ...options });
  const pixels = Buffer.from(result.data.buffer, result.data.byteOffset);
  const at = (x: number, y: number) => {
    const [column, row] = apply(result.transform, [x / 40, y / 40]).map(Math.floor);
    return pixels.readUIntBE(4 * (row * result.width + column), 3);
  };
  /** Where ink starts and stops along a row, to the nearest `step`. */
  const edges = (y: number, from: number, to: number, step = 20) => {
    const found: number[] = [];
    for (let x = from + 2; x < to; x += 4) {
      if ((at(x, y) & 0xff) < 128 !== (found.length % 2 === 1)) found.push(Math.round((x - 2) / step) * step + 0);
    }
    return found;
  };
  return { ...result, at, edges, notes: result.warnings.map(({ code, subject, count }) => [code, subject, count]) };
}
