/** Numbers as dimensions show them. The results are MTEXT. */

/** The variables that govern one number: primary or alternate, value or tolerance. */
export interface LengthFormat {
  /** As DIMLUNIT. */
  readonly unit: number;
  /** Decimal places, or for fractions the power of two in the denominator. */
  readonly precision: number;
  /** As DIMZIN. */
  readonly zeros: number;
  /** To a multiple of this; 0 for none. */
  readonly rounding: number;
  readonly separator: string;
  /** As DIMFRAC. */
  readonly fraction: number;
  readonly fractionScale: number;
}

const SCIENTIFIC = 1;
export const ENGINEERING = 3;
const ARCHITECTURAL = 4;
export const FRACTIONAL = 5;

const DIAGONAL = 1;
export const NOT_STACKED = 2;

// DIMZIN. Its two lowest bits are for feet and inches.
const NO_LEADING_ZERO = 4;
const NO_TRAILING_ZEROS = 8;

const MAX_PRECISION = 8;

export function formatLength(value: number, format: LengthFormat): string {
  const { unit, zeros, rounding, separator } = format;
  const places = placesOf(format.precision);
  const size = rounding > 0 ? nearest(Math.abs(value) / rounding) * rounding : Math.abs(value);
  const sign = value < 0 && size > 0 ? '-' : '';
  const decimal = (number: number): string => formatDecimal(number, places, zeros, separator);
  switch (unit) {
    case SCIENTIFIC: {
      const [mantissa, exponent] = size.toExponential(places).split('e');
      return `${sign}${decimal(Number(mantissa))}E${exponent[0]}${exponent.slice(1).padStart(2, '0')}`;
    }
    case ENGINEERING:
      return sign + feetAndInches(size, 10 ** places, zeros, decimal);
    case ARCHITECTURAL:
      return sign + feetAndInches(size, 2 ** places, zeros, (inches, afterFeet) => mixed(inches, format, afterFeet));
    case FRACTIONAL:
      return sign + mixed(size, format, false);
    default:
      return sign + decimal(size);
  }
}

/** `unit` and `zeros` are as DIMAUNIT and DIMAZIN. */
export function formatAngle(
  radians: number,
  unit: number,
  precision: number,
  zeros: number,
  separator: string,
): string {
  if (radians < 0) return `-${formatAngle(-radians, unit, precision, zeros, separator)}`;
  const places = placesOf(precision);
  const degrees = (radians * 180) / Math.PI;
  const decimal = (number: number, digits = places): string => formatDecimal(number, digits, zeros << 2, separator);
  if (unit === 2) return `${decimal(degrees / 0.9)}g`;
  if (unit === 3) return `${decimal(radians)}r`;
  if (unit !== 1 || places === 0) return `${decimal(degrees)}°`;
  // Two places are minutes, four are seconds, and any more their decimals.
  const perMinute = places <= 2 ? 1 : 60 * 10 ** Math.max(places - 4, 0);
  const steps = nearest(degrees * 60 * perMinute);
  const minutes = Math.floor(steps / perMinute);
  const seconds = places <= 2 ? '' : `${decimal(((steps % perMinute) * 60) / perMinute, Math.max(places - 4, 0))}"`;
  return `${Math.floor(minutes / 60)}°${minutes % 60}'${seconds}`;
}

function placesOf(precision: number): number {
  return Math.min(Math.max(Math.trunc(precision), 0), MAX_PRECISION);
}

/** A half rounds up, also when arithmetic has left it a little short. */
function nearest(value: number): number {
  return Math.floor(value + 0.5 + 1e-9);
}

function formatDecimal(value: number, places: number, zeros: number, separator: string): string {
  let text = (nearest(value * 10 ** places) / 10 ** places).toFixed(places);
  if (zeros & NO_TRAILING_ZEROS && places > 0) text = text.replace(/\.?0*$/, '');
  if (zeros & NO_LEADING_ZERO) text = text.replace(/^0\./, '.');
  return text.replace('.', () => separator);
}

function feetAndInches(
  size: number,
  stepsPerInch: number,
  zeros: number,
  formatInches: (inches: number, afterFeet: boolean) => string,
): string {
  const steps = nearest(size * stepsPerInch);
  const feet = Math.floor(steps / (12 * stepsPerInch));
  const inches = steps / stepsPerInch - 12 * feet;
  const showsFeet = feet > 0 || (zeros & 3) === 1 || (zeros & 3) === 2;
  if (!showsFeet) return `${formatInches(inches, false)}"`;
  return inches > 0 || zeros & 1 ? `${feet}'-${formatInches(inches, true)}"` : `${feet}'`;
}

/** A whole number and a fraction. */
function mixed(size: number, { precision, fraction, fractionScale }: LengthFormat, keepsZero: boolean): string {
  let denominator = 2 ** placesOf(precision);
  const steps = nearest(size * denominator);
  const whole = Math.floor(steps / denominator);
  let numerator = steps % denominator;
  if (numerator === 0) return String(whole);
  while (numerator % 2 === 0) [numerator, denominator] = [numerator / 2, denominator / 2];
  const lead = whole > 0 || keepsZero ? String(whole) : '';
  if (fraction === NOT_STACKED) return `${lead} ${numerator}/${denominator}`.trimStart();
  return `${lead}{\\H${fractionScale}x;\\S${numerator}${fraction === DIAGONAL ? '#' : '/'}${denominator};}`;
}
