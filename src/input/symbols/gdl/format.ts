/** Numbers as text and back: STR and SPLIT. */
import { checkLength } from '../budget.js';
import { DECIMAL } from '../scanner.js';
import { clamp, Fault, shortened, tableOf, type Value } from '../values.js';

export const INCH = 0.0254;
const FOOT = 12 * INCH;

/** In metres, square or cubic metres, or degrees. */
const UNITS = tableOf({
  'e m sqm cum dd f': 1,
  dm: 0.1,
  cm: 0.01,
  'mm l': 1e-3,
  df: FOOT,
  di: INCH,
  pt: INCH / 72,
  sqcm: 1e-4,
  'sqmm cucm': 1e-6,
  sqf: FOOT ** 2,
  sqi: INCH ** 2,
  cumm: 1e-9,
  cuf: FOOT ** 3,
  cui: INCH ** 3,
  cuy: (3 * FOOT) ** 3,
  gal: 231 * INCH ** 3,
  gr: 0.9,
  rad: 180 / Math.PI,
});

const SPECIFICATION =
  /%([-+ #0~^']{0,8})(?:\*\d)?(?:\[\d\])?(\d{0,9})(?:\.(\d{0,9}))?(sq[cm]m|sq[mfi]|cu[cm]m|cu[mfiy]|ffi|fdi|dms|surv|gal|rad|[cdm]m|d[dfi]|fi|gr|pt|[eflm]|)/;

/** A negative `width` pads on the right. */
function padded(text: string, width: number): string {
  checkLength(Math.abs(width));
  return width < 0 ? text.padEnd(-width) : text.padStart(width);
}

export function fixed(value: number, width: number, decimals: number): string {
  return padded(value.toFixed(clamp(decimals, 0, 20)).replace(/^-(?=[0.]*$)/, ''), width);
}

function feetAndInches(metres: number, unit: string, precision: number, showsZero: boolean): string {
  let parts = unit === 'fdi' ? 10 ** precision : Math.max(1, precision);
  const count = Math.round((metres / INCH) * parts);
  const feet = unit === 'fi' ? 0 : Math.floor(count / (12 * parts));
  const rest = count - feet * 12 * parts;
  const whole = Math.floor(rest / parts);
  let inches = (rest / parts).toFixed(unit === 'fdi' ? precision : 0);
  if (unit !== 'fdi' && rest % parts > 0) {
    let numerator = rest % parts;
    for (; numerator % 2 === 0 && parts % 2 === 0; parts /= 2) numerator /= 2;
    inches = `${whole > 0 || feet > 0 ? `${whole} ` : ''}${numerator}/${parts}`;
  }
  return feet === 0 ? `${inches}"` : rest === 0 && !showsZero ? `${feet}'` : `${feet}'-${inches}"`;
}

function degrees(angle: number, precision: number): string {
  const step = precision === 0 ? 3600 : precision <= 2 ? 60 : 1;
  const seconds = Math.round((angle * 3600) / step) * step;
  const parts = [`${Math.floor(seconds / 3600)}°`, `${Math.floor(seconds / 60) % 60}'`, `${seconds % 60}"`];
  return parts.slice(0, step === 1 ? 3 : step === 60 ? 2 : 1).join('');
}

/** `format` is such as `%.2m`, with any text around it. */
export function formatted(format: string, value: number): string {
  const match = SPECIFICATION.exec(format);
  if (!match) throw new Fault(`"${shortened(format)}" is no format for a number`);
  const [whole, flags, width, decimals, unit] = match;
  const size = Math.abs(value);
  const precision = Math.min(Number(decimals ?? 3), unit === 'ffi' || unit === 'fi' ? 256 : 12);
  let text: string;
  if (unit === 'ffi' || unit === 'fdi' || unit === 'fi')
    text = feetAndInches(size, unit, precision, flags.includes('0'));
  else if (unit === 'dms' || unit === 'surv') text = degrees(size, precision);
  else if (unit === 'e') text = size.toExponential(precision).replace(/e(.)(\d)$/, 'e$10$2');
  else {
    text = (size / (UNITS.get(unit) ?? 1)).toFixed(precision);
    if (flags.includes('#') && Number(text) < 1 && precision > 0) text = text.slice(2);
    else if (flags.includes('~') && precision > 0) text = text.replace(/\.?0*$/, '');
  }
  const sign = value < 0 && /[1-9]/.test(text) ? '-' : (/[+ ]/.exec(flags)?.[0] ?? '');
  const field = padded(sign + text, flags.includes('-') ? -width : +width);
  return format.slice(0, match.index) + field + format.slice(match.index + whole.length);
}

const NUMBER = new RegExp(`^[-+]?${DECIMAL.source}`);

/** Reads `%n` and `%s` until the text no longer matches. Spaces only separate. */
export function split(text: string, format: string): Value[] {
  const values: Value[] = [];
  const items = format.match(/%[ns]|%\^n|\S/g) ?? [];
  let rest = text;
  for (const [i, item] of items.entries()) {
    rest = rest.trimStart();
    let length = rest.startsWith(item) ? 1 : 0;
    if (item === '%s') {
      const word = /^\S*/.exec(rest)![0];
      const next = items[i + 1]?.length === 1 ? word.indexOf(items[i + 1]) : -1;
      length = next < 0 ? word.length : next;
    } else if (item.length > 1) length = NUMBER.exec(rest)?.[0].length ?? 0;
    const value = item === '%s' ? rest.slice(0, length) : Number(rest.slice(0, length));
    if (length === 0 || value === Infinity || value === -Infinity) break;
    if (item.length > 1) values.push(value);
    rest = rest.slice(length);
  }
  return values;
}
