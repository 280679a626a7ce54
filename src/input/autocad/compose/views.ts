/** The model as a viewport or a view shows it: flat where that will do, and otherwise by way of space. */
import type { Bounds } from '../../../base/geometry/bounds.js';
import { cross, dot, norm, type Vec2 } from '../../../base/geometry/vector.js';
import type { Shot } from '../../../space/stage.js';
import type { Block } from '../model/drawing.js';
import type { View as SavedView } from '../model/plot.js';
import { STANDARD_VIEWS } from '../standard-views.js';
import type { Placement } from './blocks.js';
import type { Composer } from './composer.js';
import { lazily } from './lazy.js';
import { viewWindow } from './page-setup.js';
import { magnified, viewProjection } from './projection.js';
import { PLAIN_VIEW, type View } from './scope.js';

export type Sight = Omit<SavedView, 'name' | 'paper'>;

const spaceModule = lazily('views in space', () => import('./space/index.js'));

/** Millimetres: the diagonal of the film that a lens is made for. */
const FILM = 42;

/** A view in perspective is as wide as its lens says. */
export function framed<Seen extends Sight>(sight: Seen): Seen {
  const { lensLength, direction, width, height } = sight;
  const factor = lensLength && (norm(direction) * FILM) / lensLength / Math.hypot(width, height);
  return factor ? { ...sight, width: width * factor, height: height * factor } : sight;
}

interface Framing {
  readonly view: View;
  /** The target lands at `at`, and a unit of the view is `scale` long. */
  readonly scale: number;
  readonly at: Vec2;
  /** What will be seen, if that is known. */
  readonly window: Bounds | undefined;
  /** A part of the model that will do for a flat view. */
  readonly block?: Block;
}

export function placeModel(
  composer: Composer,
  sight: Sight,
  { view, scale, at, window, block }: Framing,
): Placement | undefined {
  const { drawing, blocks, shading } = composer;
  const projection = viewProjection(sight.direction, sight.twist);
  if (!shading || !needsSpace(composer, sight)) {
    const seen = { projection: magnified(projection, scale), anchor: sight.target, ...at };
    return blocks.place({ block: block ?? drawing.model, ...seen, view, look: undefined, annotation: false });
  }
  const { x, y } = projection;
  const z = cross(x, y);
  const origin = { x: -dot(x, sight.target), y: -dot(y, sight.target), z: -dot(z, sight.target) };
  const distance = sight.lensLength ? norm(sight.direction) : Infinity;
  const style = shading.shade ?? sight.shade;
  const { isolines, silhouettes } = drawing.header;
  const shade = style === 'gray' ? 'shaded' : style;
  const shot: Shot = {
    shade,
    isGray: style === 'gray',
    distance,
    window,
    fineness: shading.fineness,
    isolines,
    silhouettes,
  };
  composer.isInSpace = true;
  const group = spaceModule(composer)?.composeInSpace(composer, view, { x, y, z, origin }, shot);
  return group === undefined ? undefined : { group, matrix: [scale, 0, 0, scale, at.x, at.y] };
}

/** True too while the code that can tell is still loading. */
function needsSpace(composer: Composer, { shade, lensLength }: Sight): boolean {
  const { drawing, shading } = composer;
  if (!shading || lensLength) return shading !== undefined;
  return (
    (shading.shade ?? shade) !== 'wireframe' &&
    (spaceModule(composer)?.surveyOf(drawing, drawing.model).hasFaces ?? true)
  );
}

/** The model as a view shows it, in that view's coordinates. */
export function drawNamedView(composer: Composer, view: Sight): void {
  const window = composer.shading?.window ?? (view.width > 0 ? viewWindow(view) : undefined);
  try {
    const placement = placeModel(composer, view, { view: PLAIN_VIEW, scale: 1, at: { x: 0, y: 0 }, window });
    if (placement) composer.scene.instance(placement.group, placement.matrix);
  } catch (error) {
    // Its target, or something that it sees, is farther away than a Scene can hold.
    composer.warnings.recover(error, 'bad-object', 'the view');
  }
}

/** From above, in its own coordinates. */
export function drawModel(composer: Composer): void {
  const top = STANDARD_VIEWS.get('top')!;
  if (needsSpace(composer, top)) drawNamedView(composer, top);
  else composer.drawBlock(composer.drawing.model);
}
