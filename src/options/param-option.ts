import type { Given } from '../input/symbols/parameters.js';
import type { Definition } from './readers.js';

/** Only the symbol knows the names and the types, so it checks those. */
export const PARAM: Definition<Given> = {
  expects: 'an object that maps names to values, or NAME=VALUE',
  read(value) {
    if (typeof value !== 'string' && !Array.isArray(value))
      return typeof value === 'object' ? (value as Given) : undefined;
    const pairs = [value].flat().map((pair) => String(pair).split(/=(.*)/s, 2));
    return pairs.every((pair) => pair.length === 2) ? Object.fromEntries(pairs) : undefined;
  },
  flag: ['NAME=VALUE', "set a symbol's parameter; may repeat"],
  repeats: true,
};
