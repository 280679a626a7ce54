/** Lays out the parts of the viewer, and holds those that only show or choose something. */
import type { PlotOptions, Warning } from '../index.js';
import { button, Choice, labelled, menu, section } from './controls.js';
import { element, sentence } from './dom.js';
import type { Stage } from './stage.js';

const INKS = [
  ['light', 'Colour'],
  ['dark', 'Dark'],
  ['mono', 'Mono'],
] as const;
const VIEWS = {
  '': 'Plan',
  front: 'Front',
  back: 'Back',
  left: 'Left',
  right: 'Right',
  bottom: 'Bottom',
  sw: 'South-west',
  se: 'South-east',
  ne: 'North-east',
  nw: 'North-west',
};
const SHADES = { '': 'As saved', wireframe: 'Wireframe', hidden: 'Hidden lines', shaded: 'Shaded' };
/** CSS pixels. A narrower viewer starts with its panel closed. */
const WIDE = 720;

export class Panels {
  readonly root = element('div', { className: 'root' });
  readonly notice = element('p', { id: 'notice', part: 'notice', role: 'status' });
  readonly place = element('p', { id: 'place', part: 'coordinates' });
  readonly zoom = element('output', { ariaLabel: 'Zoom', ariaLive: 'off' });
  readonly ink: Choice;
  readonly tabs: Choice;
  readonly view: HTMLSelectElement;
  readonly shade: HTMLSelectElement;
  /** Shown for a model that has solids or faces. */
  readonly space: HTMLElement;
  private readonly warnings = element('ul', { id: 'warnings' });

  constructor(onInk: () => void, onView: () => void) {
    this.ink = new Choice('Colours', INKS, onInk);
    this.tabs = new Choice('Layout', [], onView);
    [this.view, this.shade] = [menu(VIEWS, onView), menu(SHADES, onView)];
    this.space = Object.assign(labelled({ View: this.view, Faces: this.shade }), { hidden: true });
  }

  get viewOptions(): Pick<PlotOptions, 'view' | 'shade'> {
    const isModel = this.tabs.value === 'model';
    return isModel
      ? { view: this.view.value || undefined, shade: (this.shade.value || undefined) as PlotOptions['shade'] }
      : {};
  }

  arrange(stage: Stage, tools: readonly Node[], readout: Node, sections: readonly Node[]): void {
    const panel = element(
      'aside',
      { part: 'panel' },
      this.ink.root,
      this.space,
      ...sections,
      section('Warnings', this.warnings),
    );
    const setOpen = (isOpen: boolean): void => void ([panel.hidden, toggle.ariaExpanded] = [!isOpen, String(isOpen)]);
    const toggle = button('Tools', () => setOpen(Boolean(panel.hidden)));
    let wasWide: boolean | undefined;
    new ResizeObserver(() => {
      const isWide = this.root.clientWidth >= WIDE;
      if (isWide !== wasWide) requestAnimationFrame(() => setOpen(isWide));
      wasWide = isWide;
    }).observe(this.root);
    const zoom = [
      button('−', () => stage.zoomBy(0.5), 'Zoom out'),
      this.zoom,
      button('+', () => stage.zoomBy(2), 'Zoom in'),
      button('Fit', () => stage.fit()),
    ];
    this.root.append(
      element('div', { className: 'bar', part: 'toolbar' }, ...tools, toggle),
      element(
        'div',
        { className: 'stage', part: 'stage' },
        stage.canvas,
        readout,
        this.notice,
        this.place,
        element('div', { className: 'zoom', part: 'zoom' }, ...zoom),
      ),
      element('div', { className: 'tabs', part: 'layouts' }, this.tabs.root),
      panel,
    );
  }

  showWarnings(warnings: readonly Warning[] | undefined): void {
    const lines = warnings?.map(({ message, count }) =>
      sentence({ message: count > 1 ? `${message} (${count.toLocaleString('en')} times)` : message }),
    );
    if (lines?.length === 0) lines.push('Nothing was left out or substituted.');
    this.warnings.replaceChildren(...(lines ?? []).map((line) => element('li', {}, line)));
  }
}
