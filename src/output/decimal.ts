/** Rounded to a fraction with this denominator. It never has an exponent, which PDF lacks. */
export function decimal(value: number, scale = 100): string {
  return String(Math.round(Math.max(-1e15, Math.min(1e15, value || 0)) * scale) / scale);
}
