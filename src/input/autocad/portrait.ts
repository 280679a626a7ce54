/** The view that shows a model as the thing it is. */
import { surveyOf } from './compose/space/survey.js';
import type { Drawing } from './model/drawing.js';
import type { View } from './model/plot.js';
import { STANDARD_VIEWS, viewFrom } from './standard-views.js';

/** A model that was saved from an angle needs only this share of solids to count as one. */
const SHARE_IF_TURNED = 0.05;

/** From the side that it was saved from, unless that is along an axis. Undefined if it is mostly flat. */
export function portraitOf(drawing: Drawing): View | undefined {
  const { deep, flat } = surveyOf(drawing, drawing.model);
  const saved = drawing.activeView();
  const parts = saved ? [saved.direction.x, saved.direction.y, saved.direction.z].map(Math.abs) : [];
  const isTurned = parts.filter((part) => part > 0.02 * Math.max(...parts)).length > 1;
  if (deep <= (isTurned ? SHARE_IF_TURNED : 1) * flat) return undefined;
  return saved && isTurned ? viewFrom('saved', saved.direction, saved.twist) : STANDARD_VIEWS.get('iso');
}
