/** A page as clipped polylines and polygons, for formats that have neither curves nor clips. In pixels, y down. */
import type { Rgba } from '../../base/color.js';
import { boundsOf } from '../../base/geometry/polygon.js';
import type { Plot } from '../../kernel/plot.js';
import { FILLED } from '../../kernel/trace-layout.js';
import { PathField } from '../../kernel/vector-layout.js';
import type { Cap, Join, Scene } from '../../scene/scene.js';
import { VectorPage, withVectorPage } from '../vector-page.js';
import { Region } from './region.js';

export interface Outline {
  readonly layer: string;
  /** This is undefined for a fill. */
  readonly stroke: { readonly width: number; readonly cap: Cap; readonly join: Join } | undefined;
  readonly nonzero: boolean;
  /** As it looks on the paper, if it is translucent. */
  readonly color: Rgba;
  /** x, y for each point of each line or ring. */
  readonly lines: readonly (readonly number[])[];
}

/** Hands on the strokes and fills in painting order. Pictures are left out. */
export function forEachOutline(scene: Scene, plot: Plot, take: (outline: Outline) => void): void {
  const { width, height } = plot.page;
  withVectorPage(scene, plot, {}, (page) => {
    // By the address of a clip: the page, the clips around that one, and itself.
    const chains = new Map([[0, [new Region([[0, 0, width, 0, width, height, 0, height]])]]]);
    const regionsOf = (clip: number): Region[] => {
      if (!chains.has(clip)) {
        const outer = page.kernel.flattenClip(clip) >>> 0;
        const region = new Region(polylinesOf(page));
        chains.set(clip, [...regionsOf(outer), region]);
      }
      return chains.get(clip)!;
    };
    while (page.kernel.flattenNextPath()) {
      const row = page.numbersAt(page.kernel.PATH.value, PathField.Size);
      const paint = paintOf(row, scene, plot);
      let lines: Outline['lines'] = polylinesOf(page);
      for (const region of regionsOf(row[PathField.Clip])) {
        lines = lines.flatMap((line) =>
          region.holds(boundsOf(line)) ? [line] : paint.stroke ? region.cutLine(line) : region.cutRing(line),
        );
      }
      if (lines.length > 0)
        take({ layer: paint.layer, stroke: paint.stroke, nonzero: paint.nonzero, color: paint.color, lines });
    }
  });
}

function paintOf(row: Float64Array, { styles }: Scene, { pens, surface }: Plot): Omit<Outline, 'lines'> {
  const width = row[PathField.Width];
  const opacity = row[PathField.Opacity];
  const { cap, join } = row[PathField.HasPenEnds]
    ? pens[row[PathField.Pen]]
    : ({ cap: 'round', join: 'round' } as const);
  const level = (i: number): number =>
    Math.round(opacity * ((row[PathField.Color] >> (8 * i)) & 0xff) + (1 - opacity) * surface.paper[i]);
  return {
    layer: styles[row[PathField.Pen]].layer,
    stroke: width === FILLED ? undefined : { width, cap, join },
    nonzero: row[PathField.IsNonzero] === 1,
    color: [level(0), level(1), level(2), 255],
  };
}

/** Those that the kernel has just flattened. */
function polylinesOf(page: VectorPage): number[][] {
  const numbers = page.numbersAt(page.kernel.outputStart(), page.kernel.outputSize() / 8);
  const lines: number[][] = [];
  for (let at = 0; at < numbers.length;) {
    const line: number[] = [];
    for (let count = numbers[at++]; count > 0; count--) line.push(numbers[at++]);
    lines.push(line);
  }
  return lines;
}
