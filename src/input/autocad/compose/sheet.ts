/** A layout: its viewports into the model, and its own entities. */
import { DamageError } from '../../../base/damage.js';
import { dot, type Vec3 } from '../../../base/geometry/vector.js';
import type { Block, Layout } from '../model/drawing.js';
import type { Entity, Viewport } from '../model/entities.js';
import { layerNamed } from '../model/layers.js';
import { ON_PAPER, viewportAnnotation } from './annotative.js';
import type { Composer } from './composer.js';
import { traceEntity } from './dispatch.js';
import { viewWindow } from './page-setup.js';
import { PLAN, viewProjection } from './projection.js';
import { PLAIN_VIEW, Scope, type View } from './scope.js';
import { shownModels } from './shown-model.js';
import { framed, placeModel } from './views.js';

export function drawSheet(composer: Composer, layout: Layout): void {
  composer.layoutName = layout.name;
  const { block } = layout;
  const all = block.stored?.viewports() ?? [];
  // The sheet's own view freezes and overrides layers as any viewport does.
  const own = all.find(({ overall }) => overall);
  composer.scope = new Scope(
    composer.drawing,
    { ...(own ? viewOf(composer, own) : PLAIN_VIEW), annotation: ON_PAPER },
    PLAN,
  );
  const viewportsFirst = layout.plot?.viewportsFirst ?? true;
  if (!viewportsFirst) composer.drawBlock(block);
  const viewports = all.filter(({ overall, on }) => on && !overall);
  const keyOf = (viewport: Viewport): string =>
    viewOf(composer, viewport).key + JSON.stringify(viewportAnnotation(viewport, layout));
  const models = composer.usesKernel ? shownModels(composer.drawing, viewports, keyOf) : undefined;
  for (const viewport of viewports) {
    const boundary = viewport.clipBoundary ? block.stored?.entityWithHandle(viewport.clipBoundary) : undefined;
    composer.guarded(viewport, () => drawView(composer, viewport, boundary, layout, models?.get(viewport)));
  }
  if (viewportsFirst) composer.drawBlock(block);
  // An entity that was left out has no known size, so it counts for this sheet if it starts near some view.
  for (const { site, position } of composer.leftOut) {
    if (!viewports.some((viewport) => isNearView(position, viewport))) composer.sites.placed.push(site);
  }
}

/** In the view, or within half its size of it. */
function isNearView(
  point: Vec3,
  { viewDirection, twist, viewTarget, viewCenter, viewHeight, width, height }: Viewport,
): boolean {
  const { x, y } = viewProjection(viewDirection, twist);
  const reach = viewHeight * Math.max(1, width / height);
  const [across, up] = [
    dot(x, point) - dot(x, viewTarget) - viewCenter.x,
    dot(y, point) - dot(y, viewTarget) - viewCenter.y,
  ];
  return !(Math.max(Math.abs(across), Math.abs(up)) > reach);
}

/** The border of a viewport, which shows like any entity on its layer. A clipped one has its boundary instead. */
export function traceViewport({ scene }: Composer, { center, width, height }: Viewport): void {
  const [left, right] = [center.x - width / 2, center.x + width / 2];
  const [bottom, top] = [center.y - height / 2, center.y + height / 2];
  scene.beginPath().polygon([left, bottom, right, bottom, right, top, left, top]);
}

function drawView(
  composer: Composer,
  viewport: Viewport,
  boundary: Entity | undefined,
  layout: Layout,
  block?: Block,
): void {
  const { center, viewCenter, viewHeight, viewTarget: target, viewDirection: direction } = viewport;
  const size = { width: (viewHeight * viewport.width) / viewport.height, height: viewHeight };
  const sight = framed({ ...viewport, ...size, center: viewCenter, target, direction });
  const scale = viewport.height / sight.height;
  if (!(scale > 0 && scale < Infinity)) throw new DamageError('a viewport has no scale');
  const view = {
    ...viewOf(composer, viewport),
    annotation: viewportAnnotation(viewport, layout),
    viewport: viewport.handle,
  };
  const at = { x: center.x - viewCenter.x * scale, y: center.y - viewCenter.y * scale };
  const placement = placeModel(composer, sight, { view, scale, at, window: viewWindow(sight), block });
  if (!placement) return;
  if (!boundary || !traceEntity(composer, boundary)) traceViewport(composer, viewport);
  composer.scene.clippedInstance(placement.group, placement.matrix, layout.paperLinetypeScale ? 1 : scale);
}

function viewOf({ drawing }: Composer, viewport: Viewport): View {
  const frozen = viewport.frozenLayers.map((name) => layerNamed(drawing, name));
  const layers = [...viewport.layerOverrides, ...frozen.map((layer) => ({ ...layer, frozen: true }))];
  if (layers.length === 0) return PLAIN_VIEW;
  return { key: JSON.stringify(layers), layers: new Map(layers.map((layer) => [layer.name, layer])) };
}
