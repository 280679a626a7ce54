/** What both elements build their insides with. */

/** Strings become text nodes, so nothing from a drawing is ever read as markup. */
export function element<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  properties: Partial<Omit<HTMLElementTagNameMap[Tag], 'innerHTML' | 'outerHTML' | 'part'>> & { part?: string } = {},
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Tag] {
  const made = Object.assign(document.createElement(tag), properties);
  made.append(...children);
  return made;
}

/** A server has no elements, and importing these there does nothing. */
export const BaseElement = globalThis.HTMLElement ?? (class {} as typeof HTMLElement);

export function define(name: string, type: CustomElementConstructor): void {
  if (globalThis.customElements && !customElements.get(name)) customElements.define(name, type);
}

/** A sheet that is made by script passes a policy that forbids inline styles. */
export function shadowOf(host: HTMLElement, css: string): ShadowRoot {
  const [root, sheet] = [host.attachShadow({ mode: 'open' }), new CSSStyleSheet()];
  sheet.replaceSync(css);
  root.adoptedStyleSheets = [sheet];
  return root;
}

/** A page may set properties before the element is defined, and those would hide its own. */
export function takeEarlyProperties(host: HTMLElement, names: readonly string[]): void {
  for (const name of names.filter((other) => Object.hasOwn(host, other))) {
    const value: unknown = Reflect.get(host, name);
    Reflect.deleteProperty(host, name);
    Reflect.set(host, name, value);
  }
}

/** The library's messages are clauses. */
export function sentence({ message }: { message: string }): string {
  return `${message.charAt(0).toUpperCase()}${message.slice(1)}.`;
}
