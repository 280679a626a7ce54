/** Names for the parts of an input that has several of equal rank, such as sheets or models. */
import { WhiteprintError } from '../base/errors.js';
import { didYouMean } from '../base/nearest.js';
import { firstFew } from '../base/wording.js';

/** Of names, in one message. */
const MOST_NAMES = 20;

/** The first is `model`. The others keep their own names, made unique. */
export function pageNames(own: readonly string[]): string[] {
  const taken = new Set(['model', 'all', 'sheets']);
  return own.map((name, index) => {
    if (index === 0) return 'model';
    let unique = name || `Page${index + 1}`;
    while (taken.has(unique.toLowerCase())) unique += ` (${index + 1})`;
    taken.add(unique.toLowerCase());
    return unique;
  });
}

/** The index of a page that is given by name or by number. The first also answers to `firstName`, its own. */
export function findPage(names: readonly string[], layout = 'model', firstName = ''): number {
  const wanted = layout.toLowerCase();
  const index = names.findIndex((name) => name.toLowerCase() === wanted);
  if (index >= 0) return index;
  if (wanted === firstName.toLowerCase()) return 0;
  const number = Number(/^(?:page ?)?(\d+)$/.exec(wanted)?.[1]);
  if (number >= 1 && number <= names.length) return number - 1;
  const known = `it has ${firstFew(names, ', ', MOST_NAMES)}${didYouMean(layout, [...names])}`;
  throw new WhiteprintError('unknown-layout', `the file has no layout "${layout}"; ${known}`);
}
