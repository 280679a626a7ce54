/** Gathers the shapes of repeated blocks, so that a format can store each block once. */
import { union } from '../base/geometry/bounds.js';
import type { PathShape, Shape } from './shapes.js';

/**
 * Shapes that follow each other in one copy of a block, and have one layer, clip, opacity and tag. Their paths are
 * relative to `at`, so copies that differ only in their place come out as the same text.
 */
export interface Stretch extends Pick<PathShape, 'layer' | 'clip' | 'opacity' | 'tag' | 'bounds'> {
  readonly at: NonNullable<PathShape['at']>;
  readonly shapes: readonly PathShape[];
}

export function* withStretches(shapes: Iterable<Shape>): Generator<Shape | Stretch> {
  let open: PathShape[] = [];
  for (const shape of shapes) {
    const isPart = 'path' in shape && shape.copy !== undefined;
    if (open.length > 0 && !(isPart && goesOn(open[0], shape))) {
      yield stretchOf(open);
      open = [];
    }
    if (isPart) open.push(shape);
    else yield shape;
  }
  if (open.length > 0) yield stretchOf(open);
}

function goesOn(a: PathShape, b: PathShape): boolean {
  return a.copy === b.copy && a.layer === b.layer && a.clip === b.clip && a.opacity === b.opacity && a.tag === b.tag;
}

function stretchOf(shapes: readonly PathShape[]): Stretch {
  const [{ layer, clip, opacity, tag, at }] = shapes;
  return { layer, clip, opacity, tag, at: at!, shapes, bounds: shapes.map(({ bounds }) => bounds).reduce(union) };
}
