/** The words that the `layout` option takes beside names. */
import type { Settings } from './settings.js';

/** The message with which the layout `sheets` fails. A job of several inputs knows the failure by it, and goes on. */
export const NO_SHEETS = 'nothing to draw: no layout beside the model has anything';

/** Whether the job may have several pages. A layout that is really named `sheets` or `frames` makes only one. */
export function asksForPages({
  layout = '',
  layouts,
  byLayer,
}: Pick<Settings, 'layout' | 'layouts' | 'byLayer'>): boolean {
  return layouts !== undefined || /^(all|sheets|frames)$/i.test(layout) || byLayer === 'pages';
}
