/** Reads `paramlist.xml`. It is plain XML without a document type, so no entity is expanded but the five of XML. */
import { checkDepth, checkElements, COSTS } from '../budget.js';
import type { Machine } from '../machine.js';
import type { Parameter } from '../parameters.js';
import { Fault, shortened, tableOf, type Value } from '../values.js';

interface Element {
  readonly tag: string;
  readonly attributes: string;
  readonly line: number;
  readonly children: Element[];
  text: string;
}

const MARKUP = /<!\[CDATA\[([^]*?)\]\]>|<!--[^]*?-->|<\?[^>]*>|<(\/?)([\w:.-]+)(\s[^<>]*|\/?)>|([^<]+)/y;
const ENTITIES = tableOf({ lt: '<', gt: '>', amp: '&', quot: '"', apos: "'" });
const HEADINGS = ['Title', 'Separator'];

function parse(machine: Machine, file: string, source: string): Element {
  const position = (machine.position = { file, line: 1 });
  const open: Element[] = [{ tag: '', attributes: '', line: 1, children: [], text: '' }];
  for (let at = 0; at < source.length; at = MARKUP.lastIndex) {
    MARKUP.lastIndex = at;
    const match = MARKUP.exec(source);
    if (!match) throw new Fault('the XML is broken here');
    const [whole, literal, closing, tag, attributes, text] = match;
    const parent = open.at(-1)!;
    machine.budget.spend(COSTS.point);
    parent.text +=
      literal ?? text?.trim().replace(/&(\w{2,4});/g, (entity, name: string) => ENTITIES.get(name) ?? entity) ?? '';
    if (closing && open.pop()!.tag !== tag) throw new Fault(`</${shortened(tag)}> closes no element`);
    if (tag && !closing) {
      parent.children.push({ tag, attributes, line: position.line, children: [], text: '' });
      if (!attributes.endsWith('/')) checkDepth(open.push(parent.children.at(-1)!), 'elements');
    }
    position.line += whole.match(/\r\n?|\n/g)?.length ?? 0;
  }
  if (open.length > 1) throw new Fault(`the file ends within <${shortened(open.at(-1)!.tag)}>`);
  return open[0];
}

const child = (element: Element | undefined, tag: string): Element | undefined =>
  element?.children.find((inner) => inner.tag === tag);

function attribute({ attributes }: Element, name: string): string {
  return new RegExp(`\\s${name}=["']([^"']*)`).exec(attributes)?.[1] ?? '';
}

/** Strings are stored with quotes of any kind around them. */
const unquoted = (text: string): string => (/^["'`´“]/.test(text) && text.length > 1 ? text.slice(1, -1) : text);

export function readParameters(machine: Machine, file: string, source: string): Parameter[] {
  const scalar = (type: string, { text, line }: Element): Value => {
    machine.position = { file, line };
    if (type === 'String') return machine.budget.text(unquoted(text));
    const number = text === 'true' ? 1 : text === 'false' ? 0 : Number(text);
    if (!Number.isFinite(number)) throw new Fault(`"${shortened(text)}" is no number`);
    return number;
  };
  const entry = (element: Element, type = element.tag): Value => {
    if (type === 'Array') return element.children.map((inner) => entry(inner));
    if (type !== 'Dictionary') return scalar(type, element);
    return new Map(element.children.map((inner) => [attribute(inner, 'Name').toLowerCase(), entry(inner)]));
  };
  const table = (type: string, values: Element): Value[] => {
    machine.position = { file, line: values.line };
    const [rows, columns] = ['FirstDimension', 'SecondDimension'].map((name) =>
      Math.max(0, Math.floor(Number(attribute(values, name))) || 0),
    );
    checkElements(Math.max(rows, 1) * Math.max(columns, 1), 'the array');
    machine.budget.spend(rows * (columns > 0 ? COSTS.container + COSTS.element * columns : COSTS.element));
    const blanks = (length: number): Value[] => new Array<Value>(length).fill(type === 'String' ? '' : 0);
    const array = blanks(rows).map((blank) => (columns > 0 ? blanks(columns) : blank));
    for (const cell of values.children) {
      const value = scalar(type, cell);
      const [row, column] = ['Row', 'Column'].map((name) => Number(attribute(cell, name)) - 1);
      const [list, index] = columns > 0 ? [array[row] as Value[] | undefined, column] : [array, row];
      if (list?.[index] === undefined) throw new Fault('the value lies outside its array');
      list[index] = value;
    }
    return array;
  };

  const root = parse(machine, file, source);
  const section = child(root.children[0], 'Parameters') ?? child(root, 'Parameters');
  if (!section && root.children[0]?.tag !== 'ParamSection') throw new Fault('there is no <ParamSection>');
  const elements = section?.children.filter((element) => !HEADINGS.includes(element.tag) && attribute(element, 'Name'));
  return (elements ?? []).map((element) => {
    const { tag: type } = element;
    const array = child(element, 'ArrayValues');
    return {
      name: attribute(element, 'Name'),
      type,
      value: array
        ? table(type, array)
        : entry(child(element, 'Value') ?? { ...element, children: [], text: '' }, type),
      description: unquoted(child(element, 'Description')?.text ?? ''),
    };
  });
}
