/** The words that the `layout` option takes beside names. */
import type { Settings } from './settings.js';

/** Whether the job may have several pages. A layout that is really named `sheets` or `frames` makes only one. */
export function asksForPages({
  layout = '',
  layouts,
  byLayer,
}: Pick<Settings, 'layout' | 'layouts' | 'byLayer'>): boolean {
  return layouts !== undefined || /^(all|sheets|frames)$/i.test(layout) || byLayer === 'pages';
}
