/** The kinds of control that the viewer has. */
import { element } from './dom.js';

export function button(text: string, onclick: () => void, ariaLabel: string | null = null): HTMLButtonElement {
  return element('button', { type: 'button', part: 'button', onclick, ariaLabel }, text);
}

/** Radio buttons in a row. */
export class Choice {
  readonly root: HTMLFieldSetElement;

  constructor(label: string, options: readonly (readonly [value: string, text: string])[], onchange: () => void) {
    this.root = element('fieldset', { className: 'choice', ariaLabel: label, onchange });
    this.offer(options);
  }

  get value(): string {
    return this.root.querySelector<HTMLInputElement>(':checked')?.value ?? '';
  }

  set value(value: string) {
    for (const input of this.root.querySelectorAll('input')) input.checked = input.value === value;
  }

  offer(options: readonly (readonly [value: string, text: string])[]): void {
    const radio = (value: string, checked: boolean): HTMLElement =>
      element('input', { type: 'radio', name: this.root.ariaLabel!, value, checked });
    this.root.replaceChildren(
      ...options.map(([value, text], i) => element('label', {}, radio(value, i === 0), element('span', {}, text))),
    );
  }
}

export function menu(
  options: Readonly<Record<string, string>>,
  onchange: (() => void) | null = null,
): HTMLSelectElement {
  return element(
    'select',
    { onchange },
    ...Object.entries(options).map(([value, text]) => element('option', { value }, text)),
  );
}

export function labelled(controls: Readonly<Record<string, HTMLElement>>): HTMLElement {
  return element(
    'div',
    { className: 'fields' },
    ...Object.entries(controls).map(([text, control]) => element('label', {}, text, control)),
  );
}

export function section(title: string | Node, ...content: Node[]): HTMLElement {
  return element('details', { open: true }, element('summary', {}, title), ...content);
}
