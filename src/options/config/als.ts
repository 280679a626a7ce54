/** KOMPAS-3D line maps: `linetype|colour|style|weight|library|`, where the last two may be empty. */
import { parseSelector } from '../../rules/selector.js';
import type { RuleOptions } from '../options.js';
import { numberIn, type Reader } from './file.js';

const CURVES = 'Line,Arc,Circle,Ellipse,Polyline,Spline,XLine,Ray';
/** Millimetres. */
const [THIN, MAIN, THICK] = [0.18, 0.6, 1];
const AXIAL = [15, 1.5, 1.5, 1.5];
const DASHED = [4, 2];
/** The elements of ISO 128-20, for a line 0.25 mm wide, each with the gap after it. */
const [DOT, SHORT, DASH, LONG] = [0.5, 6, 12, 24].map((length) => [length / 4, 3 / 4]);
const iso = (...elements: number[][]): RuleOptions => ({ weight: THIN, dashes: elements.flat() });

/** The system styles, by number. */
const STYLES: readonly RuleOptions[] = [
  { weight: MAIN, linetype: 'Continuous' },
  { weight: THIN, linetype: 'Continuous' },
  { weight: THIN, dashes: AXIAL },
  { weight: THIN, dashes: DASHED },
  { weight: THICK, linetype: 'Continuous' },
  { weight: THIN, dashes: [15, 1.5, 1, 1.5, 1, 1.5] },
  { weight: MAIN, dashes: AXIAL },
  { weight: MAIN, dashes: DASHED },
  // Construction lines and break lines.
  { weight: THIN, linetype: 'Continuous' },
  { weight: THIN, linetype: 'Continuous' },
  // ISO 02 to ISO 15.
  iso(DASH),
  iso([12 / 4, 18 / 4]),
  iso(LONG, DOT),
  iso(LONG, DOT, DOT),
  iso(LONG, DOT, DOT, DOT),
  iso(DOT),
  iso(LONG, SHORT),
  iso(LONG, SHORT, SHORT),
  iso(DASH, DOT),
  iso(DASH, DASH, DOT),
  iso(DASH, DOT, DOT),
  iso(DASH, DOT, DOT, DOT),
  iso(DASH, DASH, DOT, DOT),
  iso(DASH, DASH, DOT, DOT, DOT),
];

export const readLineMap: Reader = (file) => {
  // A line that names a weight is the more exact, so it comes later and wins.
  const [anyWeight, oneWeight]: RuleOptions[][] = [[], []];
  for (const { number, text } of file.lines) {
    if (text.startsWith('#')) continue;
    const [linetype, color, style, weight = '', library = ''] = text.split('|').map((field) => field.trim());
    if (!linetype || !style) file.fail(number, `expected linetype|colour|style|weight|library|, not "${text}"`);
    file.at(number, () => {
      const terms = [CURVES, `Linetype.${linetype}`, `Color.${numberIn(color, 1, 255)}`];
      if (weight) terms.push(`Weight.${/^default$/i.test(weight) ? 0.25 : numberIn(weight)}`);
      parseSelector(terms.join());
      if (library) return file.ignore(number, `style ${style} of the library ${library}`);
      const pen = STYLES[numberIn(style)];
      if (!pen) throw new Error(`the system styles are 0 to ${STYLES.length - 1}, not ${style}`);
      (weight ? oneWeight : anyWeight).push({ select: terms.join(), ...pen });
    });
  }
  return { rules: [...anyWeight, ...oneWeight] };
};
