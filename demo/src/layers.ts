import type { LayerInfo } from 'whiteprint';
import { byId, element } from './dom.js';

/** The layer switches. */
export class Layers {
  private readonly list = byId('layers');
  private readonly filter = byId<HTMLInputElement>('layer-filter');
  private rows: { layer: LayerInfo; row: HTMLElement; box: HTMLInputElement }[] = [];

  constructor(onChange: () => void) {
    const switchFound = (on: boolean): void => {
      for (const { row, box } of this.rows) if (!row.hidden && !box.disabled) box.checked = on;
      onChange();
    };
    this.list.onchange = onChange;
    byId('all-layers').onclick = () => switchFound(true);
    byId('no-layers').onclick = () => switchFound(false);
    this.filter.oninput = () => {
      const wanted = this.filter.value.toLowerCase();
      for (const { layer, row } of this.rows) row.hidden = !layer.name.toLowerCase().includes(wanted);
    };
  }

  get hidden(): string[] {
    return this.rows.filter(({ box }) => !box.checked && !box.disabled).map(({ layer }) => layer.name);
  }

  show(layers: readonly LayerInfo[]): void {
    this.rows = layers.map((layer) => {
      // What the file itself hides is not in the Scene, so no switch could bring it back.
      const box = element('input', { type: 'checkbox', checked: layer.visible, disabled: !layer.visible });
      const pen = element('i');
      pen.style.background = layer.color;
      const title = layer.visible ? layer.name : `${layer.name} is off, frozen or not plotted in this file`;
      const label = element('label', { title }, box, element('span', {}, layer.name), pen);
      return { layer, box, row: element('li', {}, label) };
    });
    this.filter.value = '';
    this.list.replaceChildren(...this.rows.map(({ row }) => row));
    byId('layer-count').textContent = String(layers.length);
  }
}
