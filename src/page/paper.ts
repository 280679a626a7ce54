export const MM_PER_INCH = 25.4;

/** Millimetres. */
export interface Paper {
  readonly width: number;
  readonly height: number;
}

/** One sheet; the smallest of a series that holds the drawing; or a roll of some width, cut to length. */
export type PaperChoice = Paper | { readonly series: readonly Paper[] } | { readonly roll: number };

/** Each size is half of the one before, rounded down. */
function halvings(width: number, height: number): Record<string, Paper> {
  const sizes: Record<string, Paper> = {};
  for (let i = 0; i <= 10; i++, [width, height] = [Math.floor(height / 2), width]) sizes[i] = { width, height };
  return sizes;
}

function inches(width: number, height: number): Paper {
  return { width: width * MM_PER_INCH, height: height * MM_PER_INCH };
}

const SERIES: Record<string, () => Record<string, Paper>> = {
  A: () => halvings(841, 1189),
  B: () => halvings(1000, 1414),
  JISB: () => halvings(1030, 1456),
  ANSI: () => ({ A: inches(8.5, 11), B: inches(11, 17), C: inches(17, 22), D: inches(22, 34), E: inches(34, 44) }),
  ARCH: () => ({
    A: inches(9, 12),
    B: inches(12, 18),
    C: inches(18, 24),
    D: inches(24, 36),
    E1: inches(30, 42),
    E: inches(36, 48),
  }),
};
const ALIASES: Record<string, string> = { LETTER: 'ANSIA', LEGAL: '8.5X14IN', TABLOID: 'ANSIB', AUTO: 'AUTO:A' };
const MM_PER_UNIT: Record<string, number> = { MM: 1, CM: 10, M: 1000, IN: MM_PER_INCH };
/** Square millimetres of A4. Printers take nothing much smaller, so a series ends about there. */
const SMALLEST_CHOSEN = 0.95 * 210 * 297;

/** Reads `A0`, `ARCH-D`, `A3x4`, `841x2400mm`, `auto:ANSI`, `roll:36in` and the like. Undefined if it is none. */
export function parsePaper(text: string): PaperChoice | undefined {
  // A hyphen may stand between letters, but is no sign.
  const plain = text.toUpperCase().replace(/\s|(?<=ISO|JIS|ANSI|ARCH)[-_]/g, '');
  const name = (ALIASES[plain] ?? plain).replace(/ISO(?=[AB])/, '');
  const auto = /^AUTO:(JISB|ANSI|ARCH|A|B)$/.exec(name);
  if (auto) {
    const sizes = Object.values(SERIES[auto[1]]()).filter(({ width, height }) => width * height >= SMALLEST_CHOSEN);
    return { series: sizes.sort((a, b) => a.width - b.width) };
  }
  const named = /^(JISB|ANSI|ARCH|A|B)(\d+|[A-E]1?)(?:X([2-9]|[1-9]\d))?$/.exec(name);
  if (named) {
    const paper: Paper | undefined = SERIES[named[1]]()[named[2]];
    // An elongated size of ISO 5457 is several sheets with their long sides together.
    return paper && named[3] ? { width: paper.height, height: paper.width * Number(named[3]) } : paper;
  }
  const custom = /^(?:ROLL:|([\d.]+)X)([\d.]+)(MM|CM|M|IN)?$/.exec(name);
  if (!custom) return undefined;
  const [width, height] = [custom[1] ?? 1, custom[2]].map((side) => Number(side) * MM_PER_UNIT[custom[3] ?? 'MM']);
  if (!(width > 0 && height > 0)) return undefined;
  return custom[1] ? { width, height } : { roll: height };
}

export const UNIT_SIZES = { mm: 1, cm: 10, m: 1000, km: 1e6, in: MM_PER_INCH, ft: 304.8, yd: 914.4, mi: 1609344 };
