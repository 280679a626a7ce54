/** How a view shows faces. */
import type { VisualStyle } from '../../../../space/shade.js';
import type { Handle } from '../../model/traits.js';
import type { Database } from './database.js';
import type { Groups } from './groups.js';

/** The types [70] of visual styles that are not shaded in colour. The last is the sketchy one. */
const STYLE_TYPES: Readonly<Record<number, VisualStyle>> = {
  4: 'wireframe',
  5: 'wireframe',
  6: 'hidden',
  23: 'gray',
  24: 'hidden',
};
/** The render modes [281] of the time before visual styles. */
const RENDER_MODES: readonly VisualStyle[] = ['wireframe', 'wireframe', 'hidden'];
/** What a viewport plots as [170]. 0 is as it is displayed, and those after these name a style. */
const SHADE_PLOTS: readonly (VisualStyle | undefined)[] = [undefined, 'wireframe', 'hidden', 'shaded'];

function shadeOfStyle(style: Groups | undefined): VisualStyle | undefined {
  return style?.string(0) === 'VISUALSTYLE' ? (STYLE_TYPES[style.number(70)] ?? 'shaded') : undefined;
}

export function displayedShade(view: Groups, database: Database): VisualStyle {
  return shadeOfView(view.handle(348), view.number(281), database);
}

export function shadeOfView(visualStyle: Handle, renderMode: number, database: Database): VisualStyle {
  return shadeOfStyle(database.find(visualStyle)) ?? RENDER_MODES[renderMode] ?? 'shaded';
}

/** `hides` is the flag that a viewport had for this before it had a shade plot. */
export function plottedShade(viewport: Groups, hides: boolean, database: Database): VisualStyle {
  const shadePlot = viewport.number(170);
  if (shadePlot >= SHADE_PLOTS.length) return shadeOfStyle(database.find(viewport.handle(333))) ?? 'shaded';
  return SHADE_PLOTS[shadePlot] ?? (hides ? 'hidden' : displayedShade(viewport, database));
}
