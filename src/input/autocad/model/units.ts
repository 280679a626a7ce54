import type { Header } from './drawing.js';

export interface Units {
  readonly name: string;
  readonly millimetres: number;
}

const US_SURVEY_FOOT = 1200000 / 3937;

/** By $INSUNITS, from 1 on. */
const UNITS: readonly (readonly [string, number])[] = [
  ['inches', 25.4],
  ['feet', 304.8],
  ['miles', 1609344],
  ['mm', 1],
  ['cm', 10],
  ['m', 1000],
  ['km', 1e6],
  ['microinches', 25.4e-6],
  ['mils', 0.0254],
  ['yards', 914.4],
  ['angstroms', 1e-7],
  ['nm', 1e-6],
  ['microns', 1e-3],
  ['dm', 100],
  ['dam', 1e4],
  ['hm', 1e5],
  ['Gm', 1e12],
  ['au', 1.495978707e14],
  ['light years', 9.4607304725808e18],
  ['parsecs', 3.0856775814914e19],
  ['US survey feet', US_SURVEY_FOOT],
  ['US survey inches', US_SURVEY_FOOT / 12],
  ['US survey yards', US_SURVEY_FOOT * 3],
  ['US survey miles', US_SURVEY_FOOT * 5280],
];

/** A drawing that names no units is taken to be in millimetres if it is metric, and otherwise in inches. */
export function unitsOf({ units, metric }: Header): Units {
  const [name, millimetres] = UNITS[units - 1] ?? ['none', metric ? 1 : 25.4];
  return { name, millimetres };
}
