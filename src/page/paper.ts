export const MM_PER_INCH = 25.4;

/** Millimetres. */
export interface Paper {
  readonly width: number;
  readonly height: number;
}

/** Of each series, the size numbered 0. Each next one is half of it, rounded down. */
const ISO_SERIES: Record<string, Paper> = { A: { width: 841, height: 1189 }, B: { width: 1000, height: 1414 } };
const NAMED: Record<string, string> = { LETTER: '8.5x11in', LEGAL: '8.5x14in', TABLOID: '11x17in' };
const MM_PER_UNIT: Record<string, number> = { MM: 1, CM: 10, M: 1000, IN: MM_PER_INCH };

/** Reads `A0`, `letter`, `841x2400mm` and the like. Undefined if it is none of them. */
export function parsePaper(text: string): Paper | undefined {
  const name = text.trim().toUpperCase();
  const iso = /^([AB])(\d|10)$/.exec(name);
  if (iso) {
    let { width, height } = ISO_SERIES[iso[1]];
    for (let i = 0; i < Number(iso[2]); i++) [width, height] = [Math.floor(height / 2), width];
    return { width, height };
  }
  const custom = /^([\d.]+)\s*X\s*([\d.]+)\s*(MM|CM|M|IN)?$/.exec(NAMED[name]?.toUpperCase() ?? name);
  if (!custom) return undefined;
  const [width, height] = [custom[1], custom[2]].map((side) => Number(side) * MM_PER_UNIT[custom[3] ?? 'MM']);
  return width > 0 && height > 0 ? { width, height } : undefined;
}
