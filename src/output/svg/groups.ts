/** The two ways to group an SVG: by layers, or by block references with the layers within. */
import { concatenate } from '../../base/bytes.js';
import { sameColor } from '../../base/color.js';
import { escapeXml } from '../../base/xml.js';
import type { Plot } from '../../kernel/plot.js';
import { utf8 } from '../pixels.js';
import type { Tag } from '../provenance.js';
import { chainOf, type Shape } from '../shapes.js';
import type { Stretch } from '../stretches.js';
import { LayerStack } from './layers.js';
import { openingOf } from './notes.js';
import type { Run, RunWriter } from './runs.js';

/** Of the page's longer side: about an arrowhead. */
const SMALL_FILL = 0.02;

/** Runs of one layer, and of one tag if they are grouped by blocks. */
interface Group {
  readonly layer: string;
  readonly tag?: Tag;
  readonly members: Run[];
}

export interface Grouping {
  readonly groups: readonly Group[];
  /** Those that the shape joins. */
  runsFor(shape: Shape | Stretch): Run[];
}

export function byLayers(plot: Plot): Grouping {
  const stack = new LayerStack<Run>(plot.page);
  return {
    groups: stack.groups,
    runsFor(shape) {
      const parts = 'shapes' in shape ? shape.shapes : [shape];
      const reach = parts.reduce((most, part) => Math.max(most, ('stroke' in part && part.stroke?.width) || 0), 0);
      const isOpaque = parts.some((part) => hides(part, plot));
      return stack.groupFor(shape.layer, shape.bounds, reach, isOpaque);
    },
  };
}

/** A block may lie on several layers, so its group cannot be within theirs. */
export function byBlocks(): Grouping {
  const groups: Group[] = [];
  return {
    groups,
    runsFor({ layer, tag }) {
      const last = groups.at(-1);
      if (last?.layer !== layer || last.tag !== tag) groups.push({ layer, tag, members: [] });
      return groups.at(-1)!.members;
    },
  };
}

export function bodyOf({ groups }: Grouping, writer: RunWriter): Uint8Array[] {
  return groups.map(({ layer, tag, members }, i) => {
    const opening = tagsApart(tag, groups[i - 1]?.tag).map(({ note }) => openingOf(note));
    const closing = '</g>\n'.repeat(1 + tagsApart(tag, groups[i + 1]?.tag).length);
    const own = `<g class="layer" data-layer="${escapeXml(layer)}">\n`;
    return concatenate([...opening, own, ...writer.textOf(members), closing].map(utf8));
  });
}

/** The tags of one chain that the other lacks, outermost first. */
function tagsApart(tag: Tag | undefined, other: Tag | undefined): Tag[] {
  const shared = chainOf(other);
  return chainOf(tag).filter((own, i) => own !== shared[i]);
}

/** Which of two lines lies on top matters little, unless one is wide or rubs the other out. */
function hides(shape: Shape, { page, surface }: Plot): boolean {
  if (!('path' in shape) || shape.isArea || sameColor(shape.color, surface.paper)) return true;
  const [x0, y0, x1, y1] = shape.bounds;
  return (
    !shape.stroke &&
    (!shape.at || shape.copy !== undefined) &&
    Math.max(x1 - x0, y1 - y0) > SMALL_FILL * Math.max(page.width, page.height)
  );
}
