/** The list of layers. */
import type { LayerInfo } from '../index.js';
import { button, section } from './controls.js';
import { element } from './dom.js';

export class Layers {
  private readonly list = element('ul', { id: 'layers' });
  private readonly filter = element('input', {
    type: 'search',
    placeholder: 'Find a layer',
    ariaLabel: 'Find a layer',
    oninput: () => this.applyFilter(),
  });
  private rows: { layer: LayerInfo; box: HTMLInputElement; row: HTMLElement }[] = [];
  readonly root: HTMLElement;

  constructor(private readonly onChange: () => void) {
    const setListed = (on: boolean) => (): void =>
      this.set(Object.fromEntries(this.rows.filter(({ row }) => !row.hidden).map(({ layer }) => [layer.name, on])));
    this.root = section(
      'Layers',
      element(
        'div',
        { className: 'row' },
        this.filter,
        button('All', setListed(true)),
        button('None', setListed(false)),
      ),
      this.list,
    );
    this.list.onchange = onChange;
  }

  get states(): Record<string, boolean> {
    return Object.fromEntries(this.rows.map(({ layer, box }) => [layer.name, box.checked]));
  }

  /** Blanking a layer costs nothing. Showing one that the file hides takes a new Scene. */
  get options(): { hideLayers: string[]; layersOn?: string[] } {
    const changed = (on: boolean): string[] =>
      this.rows.filter(({ layer, box }) => box.checked === on && layer.visible !== on).map(({ layer }) => layer.name);
    return { hideLayers: changed(false), ...(changed(true).length > 0 && { layersOn: changed(true) }) };
  }

  show(layers: readonly LayerInfo[]): void {
    const order = new Intl.Collator(undefined, { numeric: true }).compare;
    this.rows = [...layers]
      .sort((a, b) => order(a.name, b.name))
      .map((layer) => {
        const [box, swatch] = [element('input', { type: 'checkbox', checked: layer.visible }), element('i')];
        swatch.style.background = layer.color;
        return { layer, box, row: element('li', {}, element('label', {}, box, swatch, layer.name)) };
      });
    this.list.replaceChildren(...this.rows.map(({ row }) => row));
    this.applyFilter();
  }

  set(states: Readonly<Record<string, boolean>>): void {
    const wanted = new Map(Object.entries(states).map(([name, on]) => [name.toLowerCase(), on]));
    for (const { layer, box } of this.rows) box.checked = wanted.get(layer.name.toLowerCase()) ?? box.checked;
    this.onChange();
  }

  private applyFilter(): void {
    for (const { layer, row } of this.rows)
      row.hidden = !layer.name.toLowerCase().includes(this.filter.value.toLowerCase());
  }
}
