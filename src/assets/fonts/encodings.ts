/** Fonts that have other letters than Unicode at their codes. Their names tell which. */
import { memoized } from '../../base/memoized.js';
import { fontKey } from './stand-ins.js';

export type EncodingName = 'vni' | 'tcvn3' | 'tcvn3-capitals' | 'hebrew-keys' | 'symbol' | 'wingdings';

const NAMES: readonly (readonly [RegExp, EncodingName])[] = [
  [/^vni|^v(helv|avo|times)(cn|[nbi])*$/, 'vni'],
  [/^(\.vn|tcvn-?vn|rdarial).*h$|^vh(arial|time|avan|helv)/, 'tcvn3-capitals'],
  [/^(\.|tcvn-?)vn|^vn(arial|time|avan|helv|simp|roman|txt)|^rdarial(narrow)?$/, 'tcvn3'],
  [
    /^(gil|(sivan|moran|techno|dina|gil|david|miriam|miry|narkis|hadas|frank|aharoni|oron|tamar|heb\w*)_m)$/,
    'hebrew-keys',
  ],
  [/^symbol(mt)?$/, 'symbol'],
  [/^wingdings?$/, 'wingdings'],
];

export const encodingOfFont = memoized((name): EncodingName | undefined => {
  const key = fontKey(name);
  return NAMES.find(([pattern]) => pattern.test(key))?.[1];
});

/** The signs for four grades of reinforcing bar that Chinese structural fonts have at %%130 to %%133. */
export const REBAR_CODES = /[\x82-\x85]/g;
/** Unicode lacks them. Our stroke fonts have them from here on. */
export const FIRST_REBAR_SIGN = 0xe130;

export function hasRebarSigns(name: string, codePage: number): boolean {
  return codePage === 936 || /^(tssd|stedi|gbxwxt|hz)/.test(fontKey(name));
}
