/** Markup compatibility, with which a page offers newer markup to the programs that know it (ECMA-376, part 3). */
import { childrenOf, type Element, nameOf } from '../parts.js';

const XPS_NAMESPACE = /^http:\/\/schemas\.(microsoft\.com\/xps\/2005\/06|openxps\.org\/oxps\/v1\.0)/;

/** What the elements around one have declared. */
interface Declarations {
  readonly attributes: Element['attributes'];
  readonly outer: Declarations | undefined;
}

/** A page is drawn more than once, and many canvases share a dictionary. */
const resolved = new WeakSet<Element>();

/** Rewrites the tree so that it holds only the markup that is meant for a reader of plain XPS. Returns `root`. */
export function resolveCompatibility(root: Element): Element {
  if (resolved.has(root)) return root;
  resolved.add(root);
  const pending = [{ element: root, declarations: declarationsOf(root, undefined) }];
  for (let next; (next = pending.pop());) {
    const { element: parent, declarations: outer } = next;
    const unseen = childrenOf(parent)
      .map((element) => ({ element, outer }))
      .reverse();
    parent.children = [];
    for (let child; (child = unseen.pop());) {
      const { element } = child;
      const declarations = declarationsOf(element, child.outer);
      const content = replacementOf(element, declarations);
      if (content) for (const inner of content.reverse()) unseen.push({ element: inner, outer: declarations });
      else parent.children.push(element);
      if (!content && element.children.length > 0) pending.push({ element, declarations });
    }
  }
  return root;
}

function declarationsOf({ attributes }: Element, outer: Declarations | undefined): Declarations | undefined {
  for (const name in attributes) if (/^xmlns:|:(Ignorable|ProcessContent)$/.test(name)) return { attributes, outer };
  return outer;
}

/** The elements that take the place of this one. Undefined if it stays. */
function replacementOf(element: Element, declarations: Declarations | undefined): Element[] | undefined {
  const name = nameOf(element);
  if (name === 'AlternateContent') {
    const chosen = childrenOf(element, 'Choice').find((choice) =>
      wordsOf(choice.attributes.Requires).every((prefix) => isXps(prefix, declarationsOf(choice, declarations))),
    );
    return childrenOf(chosen ?? childrenOf(element, 'Fallback')[0]);
  }
  if (name === element.name) return undefined;
  const [prefix] = element.name.split(':');
  if (isXps(prefix, declarations) || !listed('Ignorable', declarations).includes(prefix)) return undefined;
  const isProcessed = listed('ProcessContent', declarations).some((one) => [element.name, `${prefix}:*`].includes(one));
  return isProcessed ? childrenOf(element) : [];
}

function isXps(prefix: string, declarations: Declarations | undefined): boolean {
  for (let at = declarations; at; at = at.outer) {
    const namespace: string | undefined = at.attributes[`xmlns:${prefix}`];
    if (namespace !== undefined) return XPS_NAMESPACE.test(namespace);
  }
  return false;
}

function listed(attribute: string, declarations: Declarations | undefined): string[] {
  const lists: string[] = [];
  for (let at = declarations; at; at = at.outer)
    for (const name in at.attributes) if (name.endsWith(`:${attribute}`)) lists.push(at.attributes[name]);
  return lists.flatMap((list) => wordsOf(list));
}

function wordsOf(list = ''): string[] {
  return list.split(/\s+/).filter(Boolean);
}
