/** Going through a block in drawing order, where a reader may have made entities into the numbers of a Scene already. */
import type { Bounds } from '../../../base/geometry/bounds.js';
import type { Warnings } from '../../../base/warnings.js';
import { BOX_SLOT, BOXED, IS_POINT, IS_SOLID, RECORD_SLOTS } from '../../../kernel/run-layout.js';
import { LINEWORK } from '../../../scene/layout.js';
import type { Block } from '../model/drawing.js';
import type { Entity } from '../model/entities.js';
import type { Run } from '../model/run.js';
import type { Composer } from './composer.js';
import type { Look } from './scope.js';

/** Whether the box at a slot reaches into one of the windows. */
export function reaches(slots: ArrayLike<number>, box: number, windows: readonly Bounds[]): boolean {
  for (const window of windows) {
    if (!(
      slots[box] > window[2] ||
      slots[box + 1] > window[3] ||
      slots[box + 2] < window[0] ||
      slots[box + 3] < window[1]
    ))
      return true;
  }
  return false;
}

/** Only for a view from above. What lies outside all `windows` is skipped, and the others go to `draw`. */
export function drawRun(
  composer: Composer,
  run: Run,
  windows: readonly Bounds[] | undefined,
  draw: (entity: Entity) => void,
): void {
  const { scene, scope, sites, styles } = composer;
  const { words, slots, end } = run;
  const { pointMode, fillMode } = composer.drawing.header;
  const unusual = (pointMode === 0 ? 0 : IS_POINT) | (fillMode ? 0 : IS_SOLID);
  let traits = -1;
  let look!: Look;
  for (let record = run.start; record < end; record += RECORD_SLOTS) {
    const kind = words[2 * record];
    if (kind >= 0) {
      if (windows && !(kind & unusual) && !reaches(slots, record + BOX_SLOT, windows)) continue;
      if (words[2 * record + 1] !== traits) look = scope.resolve(run.traitsOf(record));
      traits = words[2 * record + 1];
      if (!look.shown) {
        composer.hidden++;
        continue;
      }
      if (!(kind & unusual)) {
        const firstSite = sites.open.length;
        const style =
          kind >= IS_POINT ? styles.solid(look) : look.style >= 0 ? styles.line(look) : firstLineStyle(composer, look);
        if (style < 0) continue;
        const flags = kind & IS_SOLID && scope.annotation ? LINEWORK : 0;
        const start = scene.copyItem(
          (kind & (IS_POINT - 1)) | flags,
          style,
          slots,
          words[2 * record + 2],
          words[2 * record + 3],
        );
        if (look.warnings) sites.close(firstSite, start, scene.offset);
        continue;
      }
    } else if (kind === BOXED && windows && !reaches(slots, record + BOX_SLOT, windows)) continue;
    const entity = run.entityOf(record);
    if (entity) draw(entity);
  }
}

/** -1 if the linetype is damaged, which costs the entity. */
function firstLineStyle({ styles, warnings }: Composer, look: Look): number {
  try {
    return styles.line(look);
  } catch (error) {
    warnings.recover(error, 'bad-entity', 'LINE');
    return -1;
  }
}

/** In the order of painting. */
export function sortedEntities(block: Block, warnings: Warnings): Entity[] {
  const entities: Entity[] = [];
  block.forEachEntity((entity) => entities.push(entity), warnings);
  const order = block.drawOrder();
  if (!order) return entities;
  const ranked = entities.map((entity) => ({ entity, rank: order.get(entity.handle) ?? entity.handle }));
  return ranked.sort((a, b) => a.rank - b.rank).map(({ entity }) => entity);
}

/** As runs if the block has them and there is `visitRun`, and otherwise one by one. */
export function forEachInOrder(
  block: Block,
  warnings: Warnings,
  visit: (entity: Entity) => void,
  visitRun?: (run: Run) => void,
): void {
  if (visitRun && block.forEachRun?.(visitRun, warnings)) return;
  if (block.drawOrder()) for (const entity of sortedEntities(block, warnings)) visit(entity);
  else block.forEachEntity(visit, warnings);
}
